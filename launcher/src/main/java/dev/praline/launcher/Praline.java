package dev.praline.launcher;

import dev.praline.il.runtime.Emit;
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
        return PlainRun.of(List.of(args))
                .map(plain -> run(terminal, plain))
                .orElseGet(() -> parseAndExecute(terminal, args));
    }

    private static int run(Terminal terminal, PlainRun plain) {
        try {
            return ProgramCommand.run(terminal, plain.options(), plain.file(), plain.arguments(), Emit.NOTHING);
        } catch (RuntimeException failure) {
            return report(failure, "praline run", terminal.errWriter());
        }
    }

    private static int parseAndExecute(Terminal terminal, String... args) {
        CommandLine top = new CommandLine(new Praline(terminal));
        commandsFor(args).forEach(top::addSubcommand);
        return top.setOut(terminal.outWriter())
                .setErr(terminal.errWriter())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setStopAtPositional(args.length == 0 || !args[0].equals("bench"))
                .setParameterExceptionHandler(Praline::reportUsage)
                .setExecutionExceptionHandler((failure, command, parsed) ->
                        report(failure, command.getCommandSpec().qualifiedName(), command.getErr()))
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

    private static int report(Exception failure, String command, PrintWriter err) {
        if (failure instanceof UsageError) {
            err.println("praline: error: " + failure.getMessage());
            pointToHelp(command, err);
            return CommandLine.ExitCode.USAGE;
        }
        return new ErrorReport(err, "praline").print(failure);
    }

    private static void pointToHelp(String command, PrintWriter err) {
        err.println("Try '" + command + " --help'.");
    }

    private static int reportUsage(ParameterException wrong, String[] args) {
        CommandLine command = wrong.getCommandLine();
        PrintWriter err = command.getErr();
        if (args.length == 0) {
            command.usage(err);
        } else {
            err.println("praline: error: " + wrong.getMessage());
            UnmatchedArgumentException.printSuggestions(wrong, err);
            pointToHelp(command.getCommandSpec().qualifiedName(), err);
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
