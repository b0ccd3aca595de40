package dev.praline.launcher.jit;

import com.oracle.truffle.api.TruffleRuntime;
import com.oracle.truffle.api.TruffleRuntimeAccess;
import com.oracle.truffle.runtime.ModulesSupport;
import com.oracle.truffle.runtime.hotspot.HotSpotTruffleRuntime;
import java.lang.reflect.Method;
import java.nio.file.Path;

/**
 * Makes Truffle's optimising runtime with a {@link DeferredCompiler}, if the system property {@code praline.compiler}
 * names the folder of Graal's jars. Otherwise it leaves the job to Truffle's own provider.
 */
public final class DeferredRuntime implements TruffleRuntimeAccess {
    static final String FOLDER_PROPERTY = "praline.compiler";

    private final String folder = System.getProperty(FOLDER_PROPERTY);

    /** Called by the service loader. */
    public DeferredRuntime() {}

    @Override
    public int getPriority() {
        return folder == null ? -1 : 1;
    }

    @Override
    public TruffleRuntime getRuntime() {
        if (folder == null) {
            return null;
        }
        String obstacle = ModulesSupport.exportJVMCI(DeferredRuntime.class);
        if (obstacle != null) {
            throw new IllegalStateException(obstacle);
        }
        Module protocol = CompilerModule.protocol();
        ModulesSupport.exportJVMCI(protocol);
        for (String name : protocol.getPackages()) {
            ModulesSupport.addExports(protocol, name, DeferredRuntime.class.getModule());
        }
        setUp("HotSpotThreadLocalHandshake", "initializePendingOffset");
        setUp("HotSpotFastThreadLocal", "ensureLoaded");
        DeferredCompiler compiler = new DeferredCompiler(Path.of(folder));
        HotSpotTruffleRuntime runtime = new HotSpotTruffleRuntime(compiler);
        compiler.registerRuntime(runtime);
        return runtime;
    }

    /** Takes a step that Truffle's own provider takes, and that is not public. */
    private static void setUp(String type, String step) {
        try {
            Method method = Class.forName(HotSpotTruffleRuntime.class
                            .getPackageName()
                            .concat(".")
                            .concat(type))
                    .getDeclaredMethod(step);
            method.setAccessible(true);
            method.invoke(null);
        } catch (ReflectiveOperationException mismatch) {
            throw new IllegalStateException("this version of Truffle has no " + type + "." + step, mismatch);
        }
    }
}
