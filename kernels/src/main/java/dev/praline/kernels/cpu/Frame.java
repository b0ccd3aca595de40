package dev.praline.kernels.cpu;

import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Outcome;
import java.util.Arrays;
import java.util.List;

/** What one thread needs to run a kernel's code. Generated code uses the fields and methods by name. */
final class Frame {
    static final double UNKNOWN_WORK = Double.POSITIVE_INFINITY;
    static final int MOST_LANES = 16;
    static final int[] LANE_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    static final List<ScalarType> SPILLED_TYPES =
            List.of(ScalarType.BOOL, ScalarType.I32, ScalarType.I64, ScalarType.F32, ScalarType.F64);

    /** Room for two operands and a result. */
    private static final int SPILL_LENGTH = 3 * MOST_LANES;

    private static final int LARGEST_KEPT_LOCAL = 1 << 16;

    final long[] scalars;
    final long[] results;
    /** Carries what an outlined loop has changed back to its caller. */
    final long[] folded;

    final Pacer[] pacers;
    /** The Java arrays of the launch's buffers. */
    Object[] arrays;

    final boolean[] spilledBOOL = new boolean[SPILL_LENGTH];
    final int[] spilledI32 = new int[SPILL_LENGTH];
    final long[] spilledI64 = new long[SPILL_LENGTH];
    final float[] spilledF32 = new float[SPILL_LENGTH];
    final double[] spilledF64 = new double[SPILL_LENGTH];

    private final Compiled compiled;
    private final Object[] locals;
    private final int[] localLengths;
    private final AllocationWatch watch;
    private Supervisor supervisor;
    private int chunk;
    private Outcome.Failed failure;

    /** Only the launching thread's frame rehearses vector loops. */
    Frame(Compiled compiled, Vectors policy, boolean rehearses) {
        this.compiled = compiled;
        scalars = new long[compiled.layout().nest.scalars().size()];
        results = new long[compiled.layout().nest.reductions().size()];
        locals = new Object[compiled.layout().locals.size()];
        folded = new long[compiled.layout().mostChanged];
        localLengths = new int[locals.length];
        pacers = new Pacer[compiled.gates().size()];
        for (int i = 0; i < pacers.length; i++) {
            pacers[i] = new Pacer(compiled.gates().get(i), policy, rehearses);
        }
        watch = new AllocationWatch(compiled.gates(), pacers);
    }

    /** Runs the chunk whose bounds are in the scalars, and returns the check that failed, or null. */
    Outcome.Failed run(Supervisor owner, int number, Object[] arguments, double work) {
        supervisor = owner;
        chunk = number;
        arrays = arguments;
        failure = null;
        watch.start(work);
        try {
            compiled.code().run(this);
            watch.check();
            return failure;
        } finally {
            supervisor = null;
            arrays = null;
        }
    }

    /** Lets go of large local arrays, so that an idle kernel holds little memory. */
    void trim() {
        for (int i = 0; i < locals.length; i++) {
            if (localLengths[i] > LARGEST_KEPT_LOCAL) {
                locals[i] = null;
            }
        }
    }

    /** The array of an {@code Allocate}, which is the same each time if it is long enough. */
    Object local(int number, ScalarType element, int length) {
        if (locals[number] == null || localLengths[number] < length) {
            grow(number, element, Math.max(length, 0));
        }
        return locals[number];
    }

    private void grow(int number, ScalarType element, int length) {
        localLengths[number] = length;
        locals[number] = JavaArrays.of(Buffer.allocate(element, length), true);
    }

    void fail(int site, long[] details) {
        failure = new Outcome.Failed(site, Arrays.stream(details).boxed().toList());
    }

    void poll() {
        watch.check();
        supervisor.poll(chunk);
    }
}
