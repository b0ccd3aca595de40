package dev.praline.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/** What one process printed, and when. */
record Run(List<Double> ends, List<Double> checksums, double whole) {
    private static final String MARK = "round ";
    private static final double TOLERANCE = 1e-5;

    /** @param progress hears the number of rounds so far */
    static Run of(List<String> command, Map<String, String> environment, Duration limit, IntConsumer progress)
            throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().putAll(environment);
        long start = System.nanoTime();
        Process process = builder.start();
        CompletableFuture<Void> watchdog = CompletableFuture.runAsync(
                process::destroyForcibly, CompletableFuture.delayedExecutor(limit.toMillis(), TimeUnit.MILLISECONDS));
        List<Double> ends = new ArrayList<>();
        List<Double> checksums = new ArrayList<>();
        String complaint = "";
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith(MARK)) {
                    ends.add((System.nanoTime() - start) / 1e9);
                    checksums.add(number(line.substring(MARK.length())));
                    progress.accept(ends.size());
                } else if (complaint.isEmpty()) {
                    complaint = line;
                }
            }
        }
        int status = process.onExit().join().exitValue();
        if (!watchdog.cancel(false)) {
            throw new BenchFailure("no end after " + limit.toSeconds() + " s");
        } else if (status != 0) {
            throw new BenchFailure("exit status " + status + ": " + complaint);
        }
        return new Run(ends, checksums, (System.nanoTime() - start) / 1e9);
    }

    private static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException other) {
            return Double.NaN;
        }
    }

    /** The times, once it is sure that the run has the rounds and the checksums of a reference, which may be itself. */
    Timing checkedAgainst(Run reference, int rounds) {
        if (ends.size() != rounds) {
            throw new BenchFailure(ends.size() + " of " + rounds + " rounds were reported");
        }
        for (int i = 0; i < rounds; i++) {
            double expected = reference.checksums.get(i);
            if (!(Math.abs(checksums.get(i) - expected) <= TOLERANCE * Math.abs(expected))) {
                throw new BenchFailure("round " + (i + 1) + " gave " + checksums.get(i) + ", not " + expected);
            }
        }
        return Timing.of(ends, whole);
    }
}
