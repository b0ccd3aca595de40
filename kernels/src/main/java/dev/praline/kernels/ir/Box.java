package dev.praline.kernels.ir;

/**
 * The index space of one launch.
 *
 * @param workPerPoint an estimate in the units of {@link Work}
 */
public record Box(int[] lower, int[] upper, double workPerPoint) {
    public int rank() {
        return lower.length;
    }

    public long extent(int axis) {
        return Math.max(0, (long) upper[axis] - lower[axis]);
    }

    /** The number of points, as a double because it need not fit a long. */
    public double points() {
        double points = 1;
        for (int axis = 0; axis < lower.length; axis++) {
            points *= (double) extent(axis);
        }
        return points;
    }

    public double work() {
        return points() * workPerPoint;
    }
}
