package dev.praline.launcher;

import dev.praline.il.source.SourceFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The options of every command that loads a program, and the polyglot context that they describe. */
final class ProgramOptions {
    private static final String STANDARD_INPUT = "-";
    private static final String BARE_MACRO = "1";
    private static final int MOST_THREADS = 1024;
    private static final Pattern ENGINE_OPTION =
            Pattern.compile("--((?:engine|compiler|log|cpusampler|cputracer|inspect|dap)(?:\\.[^=]+)?)(?:=(.*))?");

    /** The tools that have to see every statement or call. */
    private static final Pattern STEPPING_TOOL = Pattern.compile("(inspect|dap|cputracer)(\\..*)?");

    private enum Device {
        AUTO,
        TRUFFLE,
        CPU,
        OPENCL,
        TORNADO;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Empty if picocli has not seen the command line. */
    private Optional<CommandSpec> command = Optional.empty();

    @Option(names = "-D", paramLabel = "NAME[=VALUE]", mapFallbackValue = BARE_MACRO, description = "Define a macro.")
    Map<String, String> defines = new LinkedHashMap<>();

    @Option(names = "-I", paramLabel = "DIR", description = "Look for modules and includes here too.")
    List<String> includePath = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "Worker threads (default: all cores).")
    private Integer threads;

    @Option(names = "--device", paramLabel = "DEVICE", description = "Where array loops run: ${COMPLETION-CANDIDATES}.")
    Device device = Device.AUTO;

    @Option(names = "--explain", description = "Say where each array loop ran, and why.")
    private boolean explain;

    @Option(names = "--link", paramLabel = "FILE", description = "Load FILE first, to serve external functions.")
    List<String> links = new ArrayList<>();

    @Option(names = "--pipeline", paramLabel = "NAME", description = "The Caiman pipeline to run.")
    String pipeline = "";

    @Option(names = "--strict", description = "Make Caiman's warnings errors.")
    private boolean strict;

    @Option(names = "--allow-native", description = "Let BBAE run 'bytes' and 'asm', and SaC build and call C.")
    private boolean allowNative;

    @Option(
            names = "--language",
            paramLabel = "ID",
            description = "The language of '-' or of a file with no known extension: ${COMPLETION-CANDIDATES}.")
    private Language language;

    /** The options of the engine are too many to declare, so they arrive unmatched. */
    @Spec(Spec.Target.MIXEE)
    void mixInto(CommandSpec owner) {
        command = Optional.of(owner);
        owner.parser().unmatchedArgumentsAllowed(true);
    }

    /** Takes an option of a {@link PlainRun}, or says that it is not one. */
    boolean takePlain(String word) {
        for (Device named : Device.values()) {
            if (word.equals("--device=" + named)) {
                device = named;
                return true;
            }
        }
        if (word.equals("--explain")) {
            explain = true;
        } else if (word.matches("--threads=[1-9][0-9]{0,3}")) {
            threads = Integer.valueOf(word.substring(word.indexOf('=') + 1));
        } else if (word.matches("-D\\w+(=[\\w.]+)?")) {
            String[] parts = word.substring(2).split("=", 2);
            defines.put(parts[0], parts.length > 1 ? parts[1] : BARE_MACRO);
        } else {
            return false;
        }
        return true;
    }

    /** Opens a context, with further polyglot options. */
    Context open(Terminal terminal, List<String> arguments, Map<String, String> more) {
        if (threads != null && (threads < 1 || threads > MOST_THREADS)) {
            throw new UsageError("--threads must be from 1 to " + MOST_THREADS + ", not " + threads);
        }
        Context.Builder builder = Context.newBuilder()
                .allowAllAccess(true)
                .in(terminal.in())
                .out(terminal.out())
                .err(terminal.err())
                .currentWorkingDirectory(terminal.directory())
                .arguments("praline", arguments.toArray(String[]::new))
                .option("praline.device", device.toString())
                .option("praline.threads", String.valueOf(threads == null ? 0 : threads))
                .option("praline.explain", String.valueOf(explain))
                .option("praline.include-path", String.join(File.pathSeparator, includePath))
                .option("praline.allow-native", String.valueOf(allowNative))
                .option("praline.pipeline", pipeline)
                .option("praline.strict", String.valueOf(strict))
                .option("praline.line-buffered", String.valueOf(terminal.interactive()))
                .options(more);
        defines.forEach((name, value) -> builder.option("praline.define." + name, value));
        if (unmatched().isEmpty()) {
            terminal.engine().ifPresent(builder::engine);
        } else {
            // Without a handler, the first line of a log comes with advice on how to set one.
            builder.logHandler(terminal.err());
        }
        try {
            Map<String, String> engineOptions = parsedEngineOptions();
            if (engineOptions.keySet().stream()
                    .anyMatch(name -> STEPPING_TOOL.matcher(name).matches())) {
                builder.option("praline.compile-sequential", "false");
            }
            return builder.options(engineOptions).build();
        } catch (IllegalArgumentException wrong) {
            throw new UsageError(wrong.getMessage());
        }
    }

    private List<String> unmatched() {
        return command.map(spec -> spec.commandLine().getUnmatchedArguments()).orElse(List.of());
    }

    private Map<String, String> parsedEngineOptions() {
        Map<String, String> options = new HashMap<>();
        for (String option : unmatched()) {
            Matcher parts = ENGINE_OPTION.matcher(option);
            if (!parts.matches()) {
                throw new UnmatchedArgumentException(command.orElseThrow().commandLine(), List.of(option));
            }
            options.put(parts.group(1), parts.group(2) == null ? "true" : parts.group(2));
        }
        return options;
    }

    /** Evaluates the files of {@code --link}, whose entry points do not run. */
    void link(Terminal terminal, Context context) {
        links.forEach(file -> context.eval(read(terminal, file)));
    }

    /** Reads a file, or standard input for {@code -}. The source has the name that the user gave. */
    Source read(Terminal terminal, String file) {
        String id = Language.ofFile(file)
                .or(() -> Optional.ofNullable(language))
                .orElseThrow(() -> new UsageError("cannot tell the language of '" + file
                        + "': use .sac, .lepix, .bbae, .cair or .il, or give --language"))
                .toString();
        try {
            if (file.equals(STANDARD_INPUT)) {
                return Source.newBuilder(id, SourceFiles.decode(terminal.in().readAllBytes()), "<stdin>")
                        .build();
            }
            Path path = terminal.directory().resolve(file).normalize();
            return Source.newBuilder(id, path.toFile())
                    .name(file)
                    .content(SourceFiles.decode(Files.readAllBytes(path)))
                    .build();
        } catch (IOException | InvalidPathException failure) {
            throw new CommandFailure("cannot read '" + file + "': " + SourceFiles.reason(failure));
        }
    }
}
