package dev.praline.bench;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Builds the baselines, and times programs against them. */
public final class Harness implements AutoCloseable {
    private static final int STARTS = 7;

    /**
     * How to run.
     *
     * @param launcher the command that starts Praline
     * @param showsProgress whether a line may be rewritten as rounds end
     */
    public record Settings(
            List<String> launcher,
            int rounds,
            Duration limit,
            List<String> devices,
            List<Integer> threads,
            boolean showsProgress) {}

    private final Settings settings;
    private final PrintWriter progress;
    private final Path scratch;

    public Harness(Settings settings, PrintWriter progress) throws IOException {
        this.settings = settings;
        this.progress = progress;
        this.scratch = Files.createTempDirectory("praline-bench");
    }

    /** Whether the baselines can be built. */
    public static boolean hasCompiler() {
        return tool("CC", "gcc").isPresent();
    }

    private static Optional<String> tool(String variable, String name) {
        return Optional.ofNullable(System.getenv(variable))
                .or(() -> Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                        .map(folder -> Path.of(folder, name))
                        .filter(Files::isExecutable)
                        .map(Path::toString)
                        .findFirst());
    }

    /** Hands over a result for each number of threads and each device. */
    public void measure(Program program, Consumer<Result> receiver) throws IOException {
        Optional<String> twin = build(tool("CC", "gcc"), program.language().twinFlags, program.twin(), List.of("-lm"));
        Optional<String> peer = program.language() == Program.Language.SAC
                ? build(tool("SAC2C", "sac2c"), List.of("-t", "mt_pth"), program.file(), List.of())
                : Optional.empty();
        for (int threads : settings.threads()) {
            Run c = twin.isEmpty() ? null : run(program, "C", List.of(twin.get()), threads);
            Timing baseline = c == null ? null : c.checkedAgainst(c, settings.rounds());
            Run sac2c = peer.isEmpty() ? null : run(program, "sac2c", List.of(peer.get()), threads);
            Run reference = c;
            for (String device : settings.devices()) {
                Run ours = run(
                        program,
                        device,
                        praline(
                                "--device=" + device,
                                "--threads=" + threads,
                                program.file().toString()),
                        threads);
                reference = reference == null ? ours : reference;
                Timing timing = ours.checkedAgainst(reference, settings.rounds());
                Timing theirs = sac2c == null ? null : sac2c.checkedAgainst(reference, settings.rounds());
                receiver.accept(new Result(program.title(), program.size(), device, threads, timing, baseline, theirs));
            }
        }
    }

    /** The median seconds of whole runs of each file, which take turns. */
    public List<Double> start(List<Path> files) throws IOException {
        List<List<Double>> times =
                files.stream().<List<Double>>map(file -> new ArrayList<>()).toList();
        for (int turn = 0; turn < STARTS * files.size(); turn++) {
            Path file = files.get(turn % files.size());
            show("start: run " + (turn + 1) + " of " + STARTS * files.size());
            times.get(turn % files.size())
                    .add(Run.of(praline(file.toString()), Map.of(), settings.limit(), round -> {})
                            .whole());
        }
        show("");
        return times.stream()
                .map(each -> Timing.quantile(each.stream().sorted().toList(), 0.5))
                .toList();
    }

    private List<String> praline(String... arguments) {
        return Stream.of(settings.launcher(), List.of("run"), List.of(arguments))
                .flatMap(List::stream)
                .toList();
    }

    private Optional<String> build(Optional<String> compiler, List<String> flags, Path source, List<String> libraries)
            throws IOException {
        if (compiler.isEmpty()) {
            return compiler;
        }
        String binary = scratch.resolve(source.getFileName() + ".bin").toString();
        show("building " + source.getFileName());
        List<String> command = Stream.of(
                        List.of(compiler.get()), flags, List.of(source.toString(), "-o", binary), libraries)
                .flatMap(List::stream)
                .toList();
        Run.of(command, Map.of(), settings.limit(), round -> {});
        return Optional.of(binary);
    }

    private Run run(Program program, String who, List<String> start, int threads) throws IOException {
        List<String> command = new ArrayList<>(start);
        command.addAll(List.of(Integer.toString(settings.rounds()), Long.toString(program.size())));
        // Praline writes each line as it comes only if it believes that a person is watching.
        String options = System.getenv().getOrDefault("PRALINE_OPTS", "") + " -Dpraline.terminal=true";
        Map<String, String> environment = Map.of(
                "OMP_NUM_THREADS",
                Integer.toString(threads),
                "SAC_PARALLEL",
                Integer.toString(threads),
                "PRALINE_OPTS",
                options);
        try {
            return Run.of(
                    command,
                    environment,
                    settings.limit(),
                    round -> show(program.title() + " on " + who + ": round " + round + " of " + settings.rounds()));
        } catch (BenchFailure failure) {
            throw new BenchFailure("on " + who + ": " + failure.getMessage());
        } finally {
            show("");
        }
    }

    private void show(String state) {
        if (settings.showsProgress()) {
            progress.print("\r\033[K" + state);
            progress.flush();
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
