package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Specialization;
import dev.praline.kernels.ir.BinaryOp;

/** An elementary function of two floats. */
abstract class BinaryFunctionNode extends BinaryNode {
    private final BinaryOp op;

    BinaryFunctionNode(BinaryOp op) {
        this.op = op;
    }

    @Specialization
    double doDouble(double a, double b) {
        return op == BinaryOp.POW ? Math.pow(a, b) : withoutIntrinsic(a, b);
    }

    @Specialization
    float doFloat(float a, float b) {
        return (float) doDouble(a, b);
    }

    @TruffleBoundary(allowInlining = true)
    private double withoutIntrinsic(double a, double b) {
        return op == BinaryOp.ATAN2 ? Math.atan2(a, b) : Math.hypot(a, b);
    }
}
