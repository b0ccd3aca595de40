package dev.praline.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top command, which only chooses another. */
@Command(
        name = "praline",
        description = "Runs SaC, LéPiX, BBAE, Caiman assembly and IL.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Praline.Version.class)
public final class Praline {
    static final int FAILURE = 1;

    final Terminal terminal;

    private Praline(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Runs a command line and gives its exit status. */
    public static int execute(Terminal terminal, String... args) {
        CommandLine top = new CommandLine(new Praline(terminal));
        commandsFor(args).forEach(top::addSubcommand);
        return top.setOut(terminal.outWriter())
                .setErr(terminal.errWriter())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setStopAtPositional(args.length == 0 || !args[0].equals("bench"))
                .setParameterExceptionHandler(Praline::reportUsage)
                .setExecutionExceptionHandler(
                        (failure, command, parsed) -> new ErrorReport(command.getErr(), "praline").print(failure))
                .execute(args);
    }

    /** Picocli studies each command by reflection, and a run should not wait for the others. */
    private static List<Class<?>> commandsFor(String... args) {
        if (args.length > 0 && args[0].equals("run")) {
            return List.of(RunCommand.class);
        }
        return List.of(
                RunCommand.class,
                CheckCommand.class,
                EmitCommand.class,
                DevicesCommand.class,
                BenchCommand.class,
                ReplCommand.class,
                JvmArgsCommand.class,
                AutoComplete.GenerateCompletion.class);
    }

    private static int reportUsage(ParameterException wrong, String[] args) {
        CommandLine command = wrong.getCommandLine();
        PrintWriter err = command.getErr();
        if (args.length == 0) {
            command.usage(err);
        } else {
            err.println("praline: error: " + wrong.getMessage());
            UnmatchedArgumentException.printSuggestions(wrong, err);
            err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return CommandLine.ExitCode.USAGE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream version = Praline.class.getResourceAsStream("version.txt")) {
                return new String[] {
                    new String(version.readAllBytes(), StandardCharsets.UTF_8).strip() + ", Java " + Runtime.version()
                };
            }
        }
    }
}
