package dev.praline.bench;

import java.util.List;
import java.util.Locale;

/** Results as an SVG chart: a bar from the time of C to ours, on a scale of doublings, with a whisker for the spread. */
public final class Chart {
    private static final int WIDTH = 720;
    private static final int LABELS = 220;
    private static final int MARGIN = 50;
    private static final int ROW = 22;

    private final StringBuilder svg = new StringBuilder();
    private final int least;
    private final int most;

    private Chart(List<Result.Ratio> ratios) {
        least = (int) Math.floor(
                ratios.stream().mapToDouble(ratio -> doublings(ratio.value())).reduce(-1, Math::min));
        most = (int) Math.ceil(
                ratios.stream().mapToDouble(ratio -> doublings(ratio.value())).reduce(1, Math::max));
    }

    /** Results that have no baseline are left out. */
    public static String of(List<Result> all) {
        List<Result> results = all.stream().filter(result -> result.c() != null).toList();
        return new Chart(results.stream()
                        .map(result -> result.against(result.c()))
                        .toList())
                .draw(results);
    }

    private static double doublings(double ratio) {
        return Math.log(ratio) / Math.log(2);
    }

    private double x(double ratio) {
        return LABELS
                + (Math.clamp(doublings(ratio), least, most) - least) * (WIDTH - LABELS - MARGIN) / (most - least);
    }

    private String draw(List<Result> results) {
        int bottom = MARGIN + ROW * results.size();
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='13'>",
                WIDTH, bottom + 30);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        add(
                "<text x='%d' y='28' text-anchor='middle' font-weight='bold'>Steady time as a multiple of hand-written C (less is faster)</text>",
                WIDTH / 2);
        for (int power = least; power <= most; power++) {
            double x = x(Math.pow(2, power));
            add("<path d='M%.1f %dV%d' stroke='%s'/>", x, MARGIN - 6, bottom, power == 0 ? "#333" : "#ddd");
            add(
                    "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
                    x, bottom + 16, power < 0 ? "1/" + (1L << -power) : Long.toString(1L << power));
        }
        boolean hasVariants = results.stream()
                        .map(result -> List.of(result.device(), result.threads()))
                        .distinct()
                        .count()
                > 1;
        for (int i = 0; i < results.size(); i++) {
            Result result = results.get(i);
            bar(
                    result.program() + (hasVariants ? ", " + result.device() + ", " + result.threads() : ""),
                    result.against(result.c()),
                    MARGIN + ROW * i);
        }
        return svg.append("</svg>\n").toString();
    }

    private void bar(String label, Result.Ratio ratio, int top) {
        double from = Math.min(x(1), x(ratio.value()));
        add(
                "<text x='%d' y='%d' text-anchor='end'>%s</text>",
                LABELS - MARGIN, top + 12, label.replace("&", "&amp;").replace("<", "&lt;"));
        add(
                "<rect x='%.1f' y='%d' width='%.1f' height='14' fill='%s'/>",
                from, top, Math.abs(x(ratio.value()) - x(1)), ratio.value() <= 1 ? "#2a7ab0" : "#d9822b");
        add("<path d='M%.1f %dH%.1f' stroke='#333'/>", x(ratio.low()), top + 7, x(ratio.high()));
        add("<text x='%d' y='%d' text-anchor='end'>%.2f</text>", LABELS - 10, top + 12, ratio.value());
    }

    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
