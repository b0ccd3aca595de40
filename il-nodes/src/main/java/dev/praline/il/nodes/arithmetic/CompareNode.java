package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;
import dev.praline.kernels.ir.Comparison;

/** IL's {@code eq neq lt le}, and with the operands swapped {@code gt ge}. */
abstract class CompareNode extends BinaryNode {
    private final Comparison op;
    private final boolean swapped;

    CompareNode(Comparison op, boolean swapped) {
        this.op = op;
        this.swapped = swapped;
    }

    @Specialization
    boolean doInt(int first, int second) {
        int a = swapped ? second : first;
        int b = swapped ? first : second;
        return switch (op) {
            case EQ -> a == b;
            case NE -> a != b;
            case LT -> a < b;
            case LE -> a <= b;
            case UNSIGNED_LT -> Integer.compareUnsigned(a, b) < 0;
            case UNSIGNED_LE -> Integer.compareUnsigned(a, b) <= 0;
        };
    }

    @Specialization
    boolean doLong(long first, long second) {
        long a = swapped ? second : first;
        long b = swapped ? first : second;
        return switch (op) {
            case EQ -> a == b;
            case NE -> a != b;
            case LT -> a < b;
            case LE -> a <= b;
            case UNSIGNED_LT -> Long.compareUnsigned(a, b) < 0;
            case UNSIGNED_LE -> Long.compareUnsigned(a, b) <= 0;
        };
    }

    @Specialization
    boolean doDouble(double first, double second) {
        double a = swapped ? second : first;
        double b = swapped ? first : second;
        return switch (op) {
            case EQ -> a == b;
            case NE -> a != b;
            case LT, UNSIGNED_LT -> a < b;
            case LE, UNSIGNED_LE -> a <= b;
        };
    }

    @Specialization
    boolean doFloat(float first, float second) {
        return doDouble(first, second);
    }

    // Sign extension keeps the unsigned order too.
    @Specialization
    boolean doShort(short first, short second) {
        return doInt(first, second);
    }

    @Specialization
    boolean doByte(byte first, byte second) {
        return doInt(first, second);
    }

    @Specialization
    boolean doBoolean(boolean first, boolean second) {
        return doInt(first ? 1 : 0, second ? 1 : 0);
    }
}
