package dev.praline.launcher;

import dev.praline.il.runtime.Emit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that runs one program with its arguments. */
abstract class ProgramCommand implements Callable<Integer> {
    @Mixin
    private ProgramOptions options;

    @Parameters(index = "0", paramLabel = "FILE", description = "The program, or - for standard input.")
    private String file;

    @Parameters(index = "1..*", paramLabel = "ARG", description = "The program's own arguments.")
    List<String> arguments = new ArrayList<>();

    final int run(Terminal terminal, Emit emit) {
        return run(terminal, options, file, arguments, emit);
    }

    static int run(Terminal terminal, ProgramOptions options, String file, List<String> arguments, Emit emit) {
        Source source = options.read(terminal, file);
        Map<String, String> mode = Map.of("praline.entry", source.getName(), "praline.emit", emit.name());
        try (Context context = options.open(terminal, arguments, mode);
                var _ = ShutdownGuard.of(context)) {
            try {
                options.link(terminal, context);
                Value status = context.eval(source);
                return status.fitsInInt() && emit == Emit.NOTHING ? status.asInt() : 0;
            } catch (PolyglotException failure) {
                return new ErrorReport(terminal.errWriter(), source.getName()).print(failure);
            }
        }
    }
}
