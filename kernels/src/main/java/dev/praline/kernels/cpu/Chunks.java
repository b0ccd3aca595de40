package dev.praline.kernels.cpu;

import dev.praline.kernels.ir.Box;

/**
 * An index space cut into chunks that follow each other in row-major order. The cut depends on the space alone, never
 * on the number of threads, and so does the grouping of a reduction.
 */
final class Chunks {
    /** Some microseconds of vector code: enough to be worth handing to another thread. */
    private static final double LEAST_WORK = 1 << 17;

    static final int CAUTIOUS_CHUNKS = 16;

    private static final int WANTED_CHUNKS = 256;
    /** A cut through the innermost axis leaves whole vectors, unless that would leave too few chunks. */
    private static final int WHOLE_VECTORS = 4 * Frame.MOST_LANES;

    private final Box box;
    private final int dividedAxes;
    /** The axis that is cut. A chunk has one index of each axis before it, and all of those after it. */
    private final int axis;

    private final long step;
    private final int perRow;
    private final int count;
    private final boolean looksSmall;

    /** The box is not empty, and not {@linkplain #isOne one chunk}. With {@code cautious}, it is cut even if it looks like little work. */
    Chunks(Box box, int dividedAxes, int rowsTogether, boolean cautious) {
        this.box = box;
        this.dividedAxes = dividedAxes;
        looksSmall = box.work() < 2 * LEAST_WORK;
        double work = cautious ? Math.max(box.work(), CAUTIOUS_CHUNKS * LEAST_WORK) : box.work();
        double wanted = Math.max(LEAST_WORK, work / WANTED_CHUNKS);
        int cut = 0;
        long rows = 1;
        double slice = work / (double) box.extent(0);
        int lastCut = rowsTogether > 1 ? Math.max(0, dividedAxes - 2) : dividedAxes - 1;
        while (cut < dividedAxes - 1 && slice > 4 * wanted && (cut < lastCut || box.extent(cut) < rowsTogether)) {
            rows *= box.extent(cut++);
            slice /= (double) box.extent(cut);
        }
        axis = cut;
        long extent = box.extent(axis);
        long granule = axis < dividedAxes - 1 ? rowsTogether : WHOLE_VECTORS;
        while (granule > 1 && rows * extent < 8 * granule) {
            granule /= 2;
        }
        step = Math.ceilDiv(Math.clamp((long) (wanted / slice), 1, extent), granule) * granule;
        perRow = (int) Math.ceilDiv(extent, step);
        count = (int) (rows * perRow);
    }

    /** Whether the box stays whole. */
    static boolean isOne(Box box, int dividedAxes, boolean cautious) {
        return dividedAxes == 0 || (!cautious && box.work() < 2 * LEAST_WORK);
    }

    /** As {@link #bounds}, for a box that stays whole. */
    static void wholeBounds(Box box, int dividedAxes, long[] scalars) {
        int first = scalars.length - 2 * dividedAxes;
        for (int position = 0; position < dividedAxes; position++) {
            scalars[first + 2 * position] = box.lower()[position];
            scalars[first + 2 * position + 1] = box.upper()[position];
        }
    }

    /** Whether other threads should be called only if the launch turns out to take long. */
    boolean looksSmall() {
        return looksSmall;
    }

    int count() {
        return count;
    }

    /** Writes the lower and upper bound of each divided axis at the end of the scalars. */
    void bounds(int chunk, long[] scalars) {
        int first = scalars.length - 2 * dividedAxes;
        long row = chunk / perRow;
        for (int position = dividedAxes - 1; position >= 0; position--) {
            long lower = box.lower()[position];
            long upper = box.upper()[position];
            if (position == axis) {
                lower += chunk % perRow * step;
                upper = Math.min(upper, lower + step);
            } else if (position < axis) {
                lower += row % box.extent(position);
                upper = lower + 1;
                row /= box.extent(position);
            }
            scalars[first + 2 * position] = lower;
            scalars[first + 2 * position + 1] = upper;
        }
    }
}
