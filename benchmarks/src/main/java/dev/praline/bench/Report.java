package dev.praline.bench;

import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Results as a table and as JSON. */
public final class Report {
    private static final String ROW = "%-16s %-8s %7s %9s %8s %10s %9s  %-18s %s";
    public static final String HEADING =
            ROW.formatted("program", "device", "threads", "first s", "warm s", "steady ms", "C ms", "/ C", "/ sac2c");

    private record Document(String system, int processors, String java, List<Result> results) {}

    private Report() {}

    public static String row(Result result) {
        return ROW.formatted(
                result.program(),
                result.device(),
                result.threads(),
                decimal("%.2f", result.praline().firstRound()),
                decimal("%.2f", result.praline().warmedUp()),
                decimal("%.1f", 1000 * result.praline().steady()),
                result.c() == null ? "-" : decimal("%.1f", 1000 * result.c().steady()),
                Objects.toString(result.against(result.c()), "-"),
                Objects.toString(result.against(result.sac2c()), "-"));
    }

    /** A line for each device and number of threads that has ratios. */
    public static List<String> summary(List<Result> results) {
        Map<String, List<Double>> ratios = new LinkedHashMap<>();
        results.stream()
                .filter(result -> result.c() != null)
                .forEach(result -> ratios.computeIfAbsent(
                                result.device() + " on " + result.threads()
                                        + (result.threads() == 1 ? " thread" : " threads"),
                                key -> new ArrayList<>())
                        .add(result.against(result.c()).value()));
        return ratios.entrySet().stream()
                .map(entry -> entry.getKey() + ": geometric mean "
                        + decimal(
                                "%.2f",
                                Math.exp(entry.getValue().stream().collect(Collectors.averagingDouble(Math::log))))
                        + " of C's time, worst " + decimal("%.2f", Collections.max(entry.getValue())))
                .toList();
    }

    public static String json(List<Result> results) {
        String system = System.getProperty("os.name") + " " + System.getProperty("os.arch");
        Document document = new Document(
                system,
                Runtime.getRuntime().availableProcessors(),
                Runtime.version().toString(),
                results);
        return new GsonBuilder().setPrettyPrinting().create().toJson(document) + "\n";
    }

    static String decimal(String format, double value) {
        return String.format(Locale.ROOT, format, value);
    }
}
