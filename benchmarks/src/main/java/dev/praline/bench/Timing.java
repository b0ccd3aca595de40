package dev.praline.bench;

import java.util.ArrayList;
import java.util.List;

/**
 * The times of one run, in seconds.
 *
 * @param firstRound from the start of the process to the end of the first round
 * @param warmedUp from the start to the end of the first round that is within a quarter of the steady time
 * @param steady the median of the later half of the rounds
 * @param low the lower quartile of that half
 * @param high its upper quartile
 */
public record Timing(double firstRound, double warmedUp, double steady, double low, double high, double whole) {
    private static final double NEARLY_STEADY = 1.25;

    /** @param ends when each round ended; there are at least two */
    static Timing of(List<Double> ends, double whole) {
        List<Double> gaps = new ArrayList<>();
        for (int i = 1; i < ends.size(); i++) {
            gaps.add(ends.get(i) - ends.get(i - 1));
        }
        List<Double> later =
                gaps.subList(gaps.size() / 2, gaps.size()).stream().sorted().toList();
        double steady = quantile(later, 0.5);
        int warm = 0;
        while (gaps.get(warm) > NEARLY_STEADY * steady) {
            warm++;
        }
        return new Timing(
                ends.getFirst(), ends.get(warm + 1), steady, quantile(later, 0.25), quantile(later, 0.75), whole);
    }

    static double quantile(List<Double> sorted, double fraction) {
        double position = fraction * (sorted.size() - 1);
        int below = (int) position;
        return sorted.get(below) + (position - below) * (sorted.get((int) Math.ceil(position)) - sorted.get(below));
    }
}
