package dev.praline.kernels.cpu;

/** One thread's way through a {@link Gate}: it says how far each call of a vector loop may go. */
final class Pacer {
    private static final int VECTORS_PER_REHEARSAL = 16;
    /** HotSpot counts calls, so these cheap ones after each rehearsal bring the compilation forward. */
    private static final int EMPTY_CALLS = 200;
    /** Without this many, HotSpot would first compile an entry into the middle of an inner loop. */
    private static final int EMPTY_CALLS_AROUND_LOOPS = 1000;

    /** Where the call that was just admitted must start. */
    int start;
    /** Where it must stop: a whole number of vectors further on. */
    int limit;

    /** What this thread's rehearsals have allocated, which is no sign of trouble in the other loops. */
    long rehearsedBytes;

    private final Gate gate;
    private final Vectors policy;
    private final boolean rehearses;
    private boolean measuring;
    /** The next call is one vector that ends with the loop, in place of a few scalar iterations. */
    private boolean overlaps;

    private int emptyCalls;
    private long startNanos;
    private long startBytes;

    Pacer(Gate gate, Vectors policy, boolean rehearses) {
        this.gate = gate;
        this.policy = policy;
        this.rehearses = rehearses;
    }

    boolean admits(int from, int end) {
        start = overlaps ? end - gate.lanes : from;
        if (overlaps || gate.open || policy == Vectors.ALWAYS) {
            emptyCalls = 0;
            limit = start + ((end - start) & -gate.lanes);
            overlaps = gate.repeatable && end - limit > 1;
            return true;
        }
        return rehearses && policy == Vectors.WHEN_FASTER && admitsRehearsal(from, end);
    }

    private boolean admitsRehearsal(int from, int end) {
        if (emptyCalls > 0) {
            limit = from;
            return true;
        }
        if (end - from < gate.lanes || !gate.wantsRehearsal(end - from)) {
            return false;
        }
        int most = gate.hasInnerLoops ? gate.lanes : VECTORS_PER_REHEARSAL * gate.lanes;
        limit = from + Math.min(most, (end - from) & -gate.lanes);
        measuring = true;
        startNanos = System.nanoTime();
        startBytes = Allocations.ofThisThread();
        return true;
    }

    /** Whether to ask for another call, after one that stopped at the given index. */
    boolean continuesAt(int index) {
        overlaps &= index == limit;
        return overlaps || ((measuring || emptyCalls > 0) && judge(index));
    }

    private boolean judge(int index) {
        if (!measuring) {
            return --emptyCalls > 0 || gate.wantsRehearsal(0);
        }
        measuring = false;
        if (index != limit) {
            return false;
        }
        long allocated = Allocations.ofThisThread() - startBytes;
        rehearsedBytes += allocated;
        if (allocated == 0) {
            gate.open = true;
        } else {
            gate.rehearsed(startNanos, System.nanoTime());
            emptyCalls = gate.hasInnerLoops ? EMPTY_CALLS_AROUND_LOOPS : EMPTY_CALLS;
        }
        return true;
    }
}
