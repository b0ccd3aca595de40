package dev.praline.bench;

import java.util.Locale;

/**
 * One program on one device and number of threads, with its baselines from the same session.
 *
 * @param c null if there is no C compiler
 * @param sac2c null if sac2c is not installed, or the program is not SaC
 */
public record Result(String program, long size, String device, int threads, Timing praline, Timing c, Timing sac2c) {
    /** Our steady time over another's, with the range that the quartiles of both allow. */
    public record Ratio(double value, double low, double high) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.2f (%.2f-%.2f)", value, low, high);
        }
    }

    /** Null for null. */
    Ratio against(Timing other) {
        return other == null
                ? null
                : new Ratio(
                        praline.steady() / other.steady(), praline.low() / other.high(), praline.high() / other.low());
    }
}
