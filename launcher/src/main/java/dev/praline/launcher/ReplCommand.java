package dev.praline.launcher;

import dev.praline.il.source.SourceFiles;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.TerminalBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "repl", description = "Type programs at a prompt.")
final class ReplCommand implements Callable<Integer> {
    @ParentCommand
    private Praline praline;

    @Mixin
    private ProgramOptions options;

    @Parameters(arity = "0..1", paramLabel = "LANGUAGE", description = "${COMPLETION-CANDIDATES} (default: lepix).")
    Language language = Language.LEPIX;

    private int inputs;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = praline.terminal;
        try (Context context = options.open(terminal, List.of(), Map.of("praline.prompt", "true"))) {
            options.link(terminal, context);
            if (!terminal.interactive()) {
                Iterator<String> lines =
                        SourceFiles.decode(terminal.in().readAllBytes()).lines().iterator();
                return converse(context, prompt -> lines.hasNext() ? lines.next() : null);
            }
            try (org.jline.terminal.Terminal console =
                    TerminalBuilder.builder().dumb(true).build()) {
                LineReader editor = LineReaderBuilder.builder()
                        .terminal(console)
                        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                        .build();
                return converse(context, prompt -> {
                    try {
                        return editor.readLine(prompt);
                    } catch (EndOfFileException end) {
                        return null;
                    }
                });
            }
        }
    }

    /** The reader shows a prompt and gives a line, or null at the end. */
    private int converse(Context context, UnaryOperator<String> reader) {
        StringBuilder input = new StringBuilder();
        for (boolean ended = false; !ended; ) {
            try {
                String line = reader.apply(
                        input.isEmpty()
                                ? language + "> "
                                : " ".repeat(language.toString().length() - 2) + "..> ");
                ended = line == null;
                input.append(ended || (input.isEmpty() && line.isBlank()) ? "" : line + "\n");
                if (!input.isEmpty() && (ended || line.isBlank() || language == Language.LEPIX)) {
                    show(context.eval(
                            Source.newBuilder(language.toString(), input.toString(), "<input " + (inputs + 1) + ">")
                                    .buildLiteral()));
                    inputs++;
                    input.setLength(0);
                }
            } catch (UserInterruptException cancelled) {
                input.setLength(0);
            } catch (PolyglotException failure) {
                if (failure.isExit()) {
                    return failure.getExitStatus();
                }
                if (ended || !failure.isIncompleteSource()) {
                    new ErrorReport(praline.terminal.errWriter(), "<input " + ++inputs + ">").print(failure);
                    input.setLength(0);
                }
            }
        }
        return 0;
    }

    private void show(Value result) {
        if (!result.isNull()) {
            praline.terminal.outWriter().println(result);
        }
    }
}
