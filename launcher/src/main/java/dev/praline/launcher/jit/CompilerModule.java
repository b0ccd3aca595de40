package dev.praline.launcher.jit;

import com.oracle.truffle.compiler.TruffleCompilationSupport;
import com.oracle.truffle.runtime.ModulesSupport;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Finds Graal's module, or else adds it to the running JVM, in the platform class loader. */
public final class CompilerModule {
    public static final String NAME = "jdk.graal.compiler";

    /** The name of the copy that a JVM with a cache has on its module path. */
    public static final String NAME_OF_COPY = "dev.praline.graal";

    private static final String ENTRY_PACKAGE = NAME + ".truffle.hotspot";

    private CompilerModule() {}

    /** The interfaces between Truffle and a compiler, which are on the module path from the start. */
    static Module protocol() {
        return ModuleLayer.boot().findModule("org.graalvm.truffle.compiler").orElseThrow();
    }

    static TruffleCompilationSupport load(Path folder) {
        try {
            Optional<Module> cached = ModuleLayer.boot().findModule(NAME_OF_COPY);
            Module graal = cached.isPresent()
                    ? cached.get()
                    : define(ModuleFinder.of(folder).find(NAME).orElseThrow());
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

    /** Exports to a named module take effect by themselves only within one layer, and under that name. */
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
