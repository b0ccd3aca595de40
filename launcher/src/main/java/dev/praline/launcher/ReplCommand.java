package dev.praline.launcher;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "repl", description = "Type programs at a prompt.")
final class ReplCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    @ParentCommand
    private Praline praline;

    @Mixin
    private ProgramOptions options;

    @Parameters(arity = "0..1", paramLabel = "LANGUAGE", description = "${COMPLETION-CANDIDATES} (default: sac).")
    Language language = Language.SAC;

    private int inputs;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = praline.terminal;
        try (Context context = options.open(terminal, List.of(), Map.of("praline.prompt", "true"))) {
            options.link(terminal, context);
            if (!terminal.interactive()) {
                Iterator<String> lines = new BufferedReader(
                                new InputStreamReader(terminal.in(), StandardCharsets.UTF_8))
                        .lines()
                        .iterator();
                return converse(context, prompt -> lines.hasNext() ? lines.next() : null);
            }
            try (org.jline.terminal.Terminal console =
                    TerminalBuilder.builder().dumb(true).build()) {
                // While a line is being edited, the editor has the signal.
                console.handle(Signal.INT, _ -> interrupt(context));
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

    private void interrupt(Context context) {
        try {
            context.interrupt(PATIENCE);
        } catch (TimeoutException stuck) {
            praline.terminal.errWriter().println("praline: warning: the program has not stopped yet");
        }
    }

    /** The reader shows a prompt and gives a line, or null at the end. */
    private int converse(Context context, UnaryOperator<String> reader) {
        Session session = Session.of(language, context);
        boolean takesLines = language == Language.SAC || language == Language.LEPIX;
        StringBuilder input = new StringBuilder();
        for (boolean ended = false; !ended; ) {
            try {
                String line = reader.apply(
                        input.isEmpty()
                                ? language + "> "
                                : " ".repeat(language.toString().length() - 2) + "..> ");
                ended = line == null;
                input.append(ended || (input.isEmpty() && line.isBlank()) ? "" : line + "\n");
                if (!input.isEmpty() && (ended || line.isBlank() || takesLines)) {
                    session.enter("<input " + (inputs + 1) + ">", input.toString())
                            .forEach(praline.terminal.outWriter()::println);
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
}
