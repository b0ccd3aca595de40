package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.dsl.Specialization;
import dev.praline.kernels.ir.BinaryOp;

/** Division, remainder, minimum and maximum of integers read as unsigned. */
abstract class UnsignedNode extends BinaryNode {
    private final BinaryOp op;

    UnsignedNode(BinaryOp op) {
        this.op = op;
    }

    @Specialization
    long doLong(long a, long b) {
        if (op == BinaryOp.UNSIGNED_DIV || op == BinaryOp.UNSIGNED_REM) {
            checkDivisor(b);
        }
        return switch (op) {
            case UNSIGNED_DIV -> Long.divideUnsigned(a, b);
            case UNSIGNED_REM -> Long.remainderUnsigned(a, b);
            case UNSIGNED_MIN -> Long.compareUnsigned(a, b) <= 0 ? a : b;
            case UNSIGNED_MAX -> Long.compareUnsigned(a, b) >= 0 ? a : b;
            default -> throw CompilerDirectives.shouldNotReachHere();
        };
    }

    @Specialization
    int doInt(int a, int b) {
        return (int) doLong(Integer.toUnsignedLong(a), Integer.toUnsignedLong(b));
    }

    @Specialization
    short doShort(short a, short b) {
        return (short) doLong(Short.toUnsignedLong(a), Short.toUnsignedLong(b));
    }

    @Specialization
    byte doByte(byte a, byte b) {
        return (byte) doLong(Byte.toUnsignedLong(a), Byte.toUnsignedLong(b));
    }
}
