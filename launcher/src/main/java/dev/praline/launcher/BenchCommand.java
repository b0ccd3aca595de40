package dev.praline.launcher;

import dev.praline.bench.BenchFailure;
import dev.praline.bench.Chart;
import dev.praline.bench.Harness;
import dev.praline.bench.PolyglotCalls;
import dev.praline.bench.Program;
import dev.praline.bench.Report;
import dev.praline.bench.Result;
import dev.praline.il.runtime.Platform;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(name = "bench", description = "Time programs against their C twins, and against sac2c if it is installed.")
final class BenchCommand implements Callable<Integer> {
    private static final String START = "start";
    private static final String CALLS = "polyglot";

    @ParentCommand
    private Praline praline;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "NAME",
            description = "Programs (default: all), 'start' for the start-up, or 'polyglot' for JMH.")
    List<String> names = new ArrayList<>();

    @Option(names = "--device", split = ",", paramLabel = "DEVICE", description = "Devices to compare (default: auto).")
    List<String> devices = List.of("auto");

    @Option(
            names = "--threads",
            split = ",",
            paramLabel = "N",
            description = "Thread counts to compare (default: all cores).")
    List<Integer> threads = List.of(Runtime.getRuntime().availableProcessors());

    @Option(names = "--rounds", paramLabel = "N", description = "Rounds in each run (default: 30).")
    int rounds = 30;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "The longest run (default: 300).")
    int timeout = 300;

    @Option(names = "--folder", paramLabel = "DIR", description = "Other programs, with their twins and sizes.json.")
    Path folder;

    @Option(names = "--json", paramLabel = "FILE", description = "Write the results as JSON.")
    Path json;

    @Option(names = "--svg", paramLabel = "FILE", description = "Write a chart.")
    Path svg;

    @Override
    public Integer call() {
        String installation = System.getProperty("praline.home");
        if (rounds < 2 || timeout < 1 || threads.stream().anyMatch(count -> count < 1)) {
            throw new ParameterException(spec.commandLine(), "bench needs at least 2 rounds, 1 second and 1 thread");
        } else if (installation == null) {
            throw new CommandFailure("bench must be run through bin/praline, which knows the installation");
        }
        Path home = Path.of(installation);
        List<String> launcher = Platform.isWindows()
                ? List.of("cmd", "/c", home.resolve("bin/praline.cmd").toString())
                : List.of("sh", home.resolve("bin/praline").toString());
        Harness.Settings settings = new Harness.Settings(
                launcher, rounds, Duration.ofSeconds(timeout), devices, threads, praline.terminal.interactive());
        try (Harness harness = new Harness(settings, praline.terminal.errWriter())) {
            return run(harness, home.resolve("benchmarks"));
        } catch (IOException failure) {
            throw new CommandFailure("cannot use " + failure.getMessage());
        } catch (BenchFailure failure) {
            throw new CommandFailure(failure.getMessage());
        }
    }

    private int run(Harness harness, Path own) throws IOException {
        List<Program> programs = chosen(
                Program.in(folder == null ? own : praline.terminal.directory().resolve(folder)));
        int status = programs.isEmpty() ? 0 : compare(harness, programs);
        if (names.isEmpty() || names.contains(START)) {
            List<Double> seconds = harness.start(List.of(own.resolve("start.bbae"), own.resolve("start.sac")));
            praline.terminal
                    .outWriter()
                    .printf(
                            Locale.ROOT,
                            "start: empty BBAE %.2f s, SaC with Array and StdIO %.2f s, ratio %.2f%n",
                            seconds.getFirst(),
                            seconds.getLast(),
                            seconds.getLast() / seconds.getFirst());
        }
        if (names.contains(CALLS)) {
            PolyglotCalls.measure();
        }
        return status;
    }

    private List<Program> chosen(List<Program> all) {
        for (String name : names) {
            if (!name.equals(START)
                    && !name.equals(CALLS)
                    && all.stream().noneMatch(program -> isCalled(program, name))) {
                List<String> known = all.stream().map(Program::name).distinct().toList();
                throw new ParameterException(
                        spec.commandLine(),
                        "there is no benchmark '" + name + "'; there are " + String.join(", ", known)
                                + ", start and polyglot");
            }
        }
        return all.stream()
                .filter(program -> names.isEmpty() || names.stream().anyMatch(name -> isCalled(program, name)))
                .toList();
    }

    private static boolean isCalled(Program program, String name) {
        return program.name().equals(name) || program.title().equals(name);
    }

    private int compare(Harness harness, List<Program> programs) throws IOException {
        PrintWriter out = praline.terminal.outWriter();
        if (!Harness.hasCompiler()) {
            praline.terminal
                    .errWriter()
                    .println("praline: warning: with no gcc there are no baselines, and results go unchecked");
        }
        out.println(Report.HEADING);
        List<Result> results = new ArrayList<>();
        int status = 0;
        for (Program program : programs) {
            try {
                harness.measure(program, result -> {
                    results.add(result);
                    out.println(Report.row(result));
                });
            } catch (BenchFailure failure) {
                out.println(program.title() + " FAILED: " + failure.getMessage());
                status = Praline.FAILURE;
            }
        }
        Report.summary(results).forEach(out::println);
        if (json != null) {
            Files.writeString(praline.terminal.directory().resolve(json), Report.json(results));
        }
        if (svg != null) {
            Files.writeString(praline.terminal.directory().resolve(svg), Chart.of(results));
        }
        return status;
    }
}
