package dev.praline.launcher.jit;

import com.oracle.truffle.compiler.TruffleCompilationSupport;
import com.oracle.truffle.compiler.TruffleCompiler;
import com.oracle.truffle.compiler.TruffleCompilerOptionDescriptor;
import com.oracle.truffle.compiler.TruffleCompilerRuntime;
import com.oracle.truffle.runtime.OptimizedCallTarget;
import com.oracle.truffle.runtime.OptimizedTruffleRuntime;
import com.oracle.truffle.runtime.OptimizedTruffleRuntimeListener;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;

/** Stands in for Graal, and loads it at the first request that needs it. */
final class DeferredCompiler implements TruffleCompilationSupport {
    private final Path folder;
    private final CountDownLatch wanted = new CountDownLatch(1);
    private OptimizedTruffleRuntime runtime;
    private TruffleCompilationSupport graal;

    DeferredCompiler(Path folder) {
        this.folder = folder;
    }

    @Override
    public void registerRuntime(TruffleCompilerRuntime registered) {
        runtime = (OptimizedTruffleRuntime) registered;
        runtime.addListener(new OptimizedTruffleRuntimeListener() {
            @Override
            public void onCompilationQueued(OptimizedCallTarget target, int tier) {
                wanted.countDown();
            }
        });
    }

    /** Truffle would set the compiler up as soon as a program is loaded, so its threads wait here for hot code. */
    @Override
    public AutoCloseable openCompilerThreadScope() {
        for (OptimizedCallTarget target : runtime.getCompileQueue().getAllTargets(null)) {
            // Such an engine waits for the set-up before it runs anything.
            if (!target.engine.backgroundCompilation) {
                wanted.countDown();
            }
        }
        try {
            wanted.await();
        } catch (InterruptedException shutdown) {
            Thread.currentThread().interrupt();
        }
        return null;
    }

    @Override
    public TruffleCompiler createCompiler(TruffleCompilerRuntime client) {
        return graal().createCompiler(client);
    }

    @Override
    public TruffleCompilerOptionDescriptor[] listCompilerOptions() {
        return graal().listCompilerOptions();
    }

    @Override
    public boolean compilerOptionExists(String key) {
        return graal().compilerOptionExists(key);
    }

    @Override
    public String validateCompilerOption(String key, String value) {
        return graal().validateCompilerOption(key, value);
    }

    /** The only configuration that the distribution's compiler has. */
    @Override
    public String getCompilerConfigurationName(TruffleCompilerRuntime client) {
        return "community";
    }

    private synchronized TruffleCompilationSupport graal() {
        if (graal == null) {
            graal = CompilerModule.load(folder);
            graal.registerRuntime(runtime);
        }
        return graal;
    }
}
