package dev.praline.kernels.cpu;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.optimise.Shapes;
import java.lang.classfile.CodeBuilder;

/**
 * Tables for loads with a small stride. Such a load is covered by as many whole vectors, its parts, as its stride. Each
 * part is merged into what the earlier ones gave, by a vector of positions from these tables.
 */
final class Permutations {
    private static final int STRIDES = Shapes.WIDEST_DENSE_STRIDE + 1;

    // Generated code finds these by the name of a type.
    static final int[] I32 = positions();
    static final long[] I64 = new long[I32.length];
    static final float[] F32 = new float[I32.length];
    static final double[] F64 = new double[I32.length];

    static {
        for (int at = 0; at < I32.length; at++) {
            I64[at] = I32[at];
            F32[at] = I32[at];
            F64[at] = I32[at];
        }
    }

    private Permutations() {}

    /** Where a part starts, from the element of lane zero. No part reaches beyond the elements of the lanes. */
    static int start(int lanes, int stride, int part) {
        return stride < 0 ? 1 - lanes : Math.min(part * lanes, (stride - 1) * (lanes - 1));
    }

    /** Pushes the array and the offset of a part's positions. */
    static Runnable place(CodeBuilder code, ScalarType type, int lanes, int stride, int part) {
        return () -> code.getstatic(JvmTypes.of(Permutations.class), type.name(), JvmTypes.array(type))
                .loadConstant(offset(lanes, stride, part));
    }

    private static int offset(int lanes, int stride, int part) {
        return ((Integer.numberOfTrailingZeros(lanes) * STRIDES + Math.max(0, stride)) * STRIDES + part)
                * Frame.MOST_LANES;
    }

    private static int[] positions() {
        int[] table = new int[offset(2 * Frame.MOST_LANES, 0, 0)];
        for (int lanes = 2; lanes <= Frame.MOST_LANES; lanes *= 2) {
            for (int lane = 0; lane < lanes; lane++) {
                table[offset(lanes, -1, 0) + lane] = lanes - 1 - lane;
                for (int stride = 2; stride < STRIDES; stride++) {
                    for (int part = 1; part < stride; part++) {
                        int inPart = lane * stride - start(lanes, stride, part);
                        int earlier = part == 1 ? Math.min(lane * stride, lanes - 1) : lane;
                        table[offset(lanes, stride, part) + lane] =
                                inPart >= 0 && inPart < lanes ? lanes + inPart : earlier;
                    }
                }
            }
        }
        return table;
    }
}
