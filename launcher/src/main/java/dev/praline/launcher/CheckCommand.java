package dev.praline.launcher;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "check", description = "Report errors, and run nothing.")
final class CheckCommand implements Callable<Integer> {
    @ParentCommand
    private Praline praline;

    @Mixin
    private ProgramOptions options;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The programs, or - for standard input.")
    private List<String> files;

    @Override
    public Integer call() {
        Terminal terminal = praline.terminal;
        int status = 0;
        try (Context context = options.open(terminal, List.of(), Map.of())) {
            for (String file : files) {
                try {
                    context.parse(options.read(terminal, file));
                } catch (PolyglotException | CommandFailure failure) {
                    status = new ErrorReport(terminal.errWriter(), file).print(failure);
                }
            }
        }
        return status;
    }
}
