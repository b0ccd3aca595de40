package dev.praline.test;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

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
                .definedBy(
                        resideInAPackage("dev.praline.il..").and(resideOutsideOfPackage("dev.praline.il.language..")))
                .layer("il")
                .definedBy("dev.praline.il.language..")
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
                .whereLayer("il")
                .mayOnlyAccessLayers("core", "kernels")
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
    void packagesFormNoCycles() {
        slices().matching("dev.praline.(**)").should().beFreeOfCycles().check(PRODUCT);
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
