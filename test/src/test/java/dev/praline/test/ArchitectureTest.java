package dev.praline.test;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.praline");

    @Test
    void dependenciesPointTowardsTheKernels() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("kernels")
                .definedBy("dev.praline.kernels..")
                .layer("core")
                .definedBy("dev.praline.il..")
                .optionalLayer("sac")
                .definedBy("dev.praline.sac..")
                .optionalLayer("lepix")
                .definedBy("dev.praline.lepix..")
                .optionalLayer("bbae")
                .definedBy("dev.praline.bbae..")
                .optionalLayer("caiman")
                .definedBy("dev.praline.caiman..")
                .layer("launcher")
                .definedBy("dev.praline.launcher..")
                .whereLayer("kernels")
                .mayNotAccessAnyLayer()
                .whereLayer("core")
                .mayOnlyAccessLayers("kernels")
                .whereLayer("sac")
                .mayOnlyAccessLayers("core", "kernels")
                .whereLayer("lepix")
                .mayOnlyAccessLayers("core", "kernels")
                .whereLayer("bbae")
                .mayOnlyAccessLayers("core", "kernels")
                .whereLayer("caiman")
                .mayOnlyAccessLayers("core", "kernels")
                .whereLayer("launcher")
                .mayOnlyAccessLayers("core", "kernels")
                .check(PRODUCT);
    }

    @Test
    void kernelsKnowNothingOfTruffle() {
        noClasses()
                .that()
                .resideInAPackage("dev.praline.kernels..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.oracle.truffle..", "org.graalvm..")
                .check(PRODUCT);
    }
}
