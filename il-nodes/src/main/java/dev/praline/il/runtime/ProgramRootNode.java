package dev.praline.il.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import dev.praline.il.errors.GuestError;
import dev.praline.il.errors.GuestExit;
import dev.praline.il.source.CompileError;
import dev.praline.kernels.runtime.DeviceException;
import java.util.Map;

/** Evaluates a source: makes its functions known, and runs its entry point. */
final class ProgramRootNode extends RootNode {
    private final PralineLanguage<?> language;
    private final Source source;
    private final PerContext<Translations.Translation> translation;

    /** Checks the source for the current context. Another that gets this node from the engine's cache does so on running it. */
    ProgramRootNode(PralineLanguage<?> language, Source source) {
        super(language);
        this.language = language;
        this.source = source;
        this.translation = PerContext.lazy(new Translations(language, source)::findOrCompile);
        translation.get(null);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return evaluate();
    }

    @TruffleBoundary
    private Object evaluate() {
        HostFlags.warnIfMissing();
        RunState run = RunState.get(null);
        Program program = translation.get(null).program;
        String entry = run.option(PralineOptions.ENTRY);
        boolean isMain = entry.equals(source.getName());
        run.programIsRunning = true;
        try {
            if (run.option(PralineOptions.EMIT) == Emit.IL) {
                if (isMain || entry.isEmpty()) {
                    run.emitted.print(
                            program.asIl().orElseThrow(() -> error("only IL and LéPiX can be printed as IL")));
                }
                return Nothing.VALUE;
            }
            if (isMain && !program.hasEntryPoint()) {
                throw error("there is nothing to run: the program has no 'main'");
            }
            Map<String, Object> exports = translation.get(null).exports();
            language.context().bindings().putAll(exports);
            if (!isMain) {
                run.linked.putAll(exports);
            }
            run.kernels.requireDevice();
            program.initialize();
            if (isMain) {
                return runMain(program, run);
            }
            return entry.isEmpty() && program.hasEntryPoint() ? program.run() : Nothing.VALUE;
        } catch (StackOverflowError overflow) {
            throw GuestError.atPlace(source.createSection(0, 0), CallDepth.OVERFLOW);
        } catch (DeviceException failure) {
            throw GuestError.at(null, failure.getMessage());
        } finally {
            run.programIsRunning = false;
            run.flush();
        }
    }

    private static Object runMain(Program program, RunState run) {
        try {
            Object status = program.conclude(program.run(), run.out);
            run.explainEmptyEmit();
            return status;
        } catch (GuestExit exit) {
            run.explainEmptyEmit();
            throw exit;
        }
    }

    private CompileError error(String message) {
        return new CompileError(source.createSection(0, 0), message);
    }

    @Override
    public boolean isInternal() {
        return true;
    }
}
