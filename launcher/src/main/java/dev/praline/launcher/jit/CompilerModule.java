package dev.praline.launcher.jit;

import com.oracle.truffle.compiler.TruffleCompilationSupport;
import com.oracle.truffle.runtime.ModulesSupport;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Function;

/** Adds Graal's module to a running JVM, in the platform class loader, where JVMCI expects it. */
final class CompilerModule {
    private static final String NAME = "jdk.graal.compiler";
    private static final String ENTRY_PACKAGE = NAME + ".truffle.hotspot";

    private CompilerModule() {}

    /** The interfaces between Truffle and a compiler, which are on the module path from the start. */
    static Module protocol() {
        return ModuleLayer.boot().findModule("org.graalvm.truffle.compiler").orElseThrow();
    }

    static TruffleCompilationSupport load(Path folder) {
        try {
            Module graal = define(ModuleFinder.of(folder).find(NAME).orElseThrow());
            grantAccess(graal);
            ModulesSupport.addExports(graal, ENTRY_PACKAGE, CompilerModule.class.getModule());
            return Class.forName(graal, ENTRY_PACKAGE + ".HotSpotTruffleCompilationSupport")
                    .asSubclass(TruffleCompilationSupport.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("the Graal compiler in " + folder + " cannot be loaded", failure);
        }
    }

    private static Module define(ModuleReference reference) throws ReflectiveOperationException {
        Configuration configuration = ModuleLayer.boot()
                .configuration()
                .resolve(ModuleFinder.of(Path.of(reference.location().orElseThrow())), ModuleFinder.of(), Set.of(NAME));
        // A layer may use the platform loader only by the JDK's own mapping.
        Method mapping = internal("jdk.internal.module", "ModuleLoaderMap", "mappingFunction", Configuration.class);
        @SuppressWarnings("unchecked")
        Function<String, ClassLoader> loaders = (Function<String, ClassLoader>) mapping.invoke(null, configuration);
        ModuleLayer layer = ModuleLayer.boot().defineModules(configuration, loaders);
        internal("jdk.internal.loader", "BuiltinClassLoader", "loadModule", ModuleReference.class)
                .invoke(loaders.apply(NAME), reference);
        return layer.findModule(NAME).orElseThrow();
    }

    private static Method internal(String packageName, String type, String name, Class<?> parameter)
            throws ReflectiveOperationException {
        ModulesSupport.addOpens(Object.class.getModule(), packageName, CompilerModule.class.getModule());
        Method method = Class.forName(packageName + "." + type).getDeclaredMethod(name, parameter);
        method.setAccessible(true);
        return method;
    }

    /** Exports to a named module take effect by themselves only within one layer. */
    private static void grantAccess(Module graal) {
        for (Module module : ModuleLayer.boot().modules()) {
            module.getDescriptor().exports().stream()
                    .filter(exports -> exports.targets().contains(NAME))
                    .forEach(exports -> ModulesSupport.addExports(module, exports.source(), graal));
        }
        Module jvmci = ModuleLayer.boot().findModule("jdk.internal.vm.ci").orElseThrow();
        jvmci.getPackages().forEach(name -> ModulesSupport.addOpens(jvmci, name, graal));
        ModulesSupport.addExports(Object.class.getModule(), "jdk.internal.misc", graal);
    }
}
