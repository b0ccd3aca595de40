package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Specialization;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;

/** An elementary function of one float. */
abstract class UnaryFunctionNode extends UnaryNode {
    private final UnaryOp op;

    UnaryFunctionNode(UnaryOp op) {
        this.op = op;
    }

    @Specialization
    double doDouble(double x) {
        return switch (op) {
            case SQRT -> Math.sqrt(x);
            case FLOOR -> Math.floor(x);
            case CEIL -> Math.ceil(x);
            case RINT -> Math.rint(x);
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case LOG10 -> Math.log10(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case EXPM1, LOG1P, CBRT, ASIN, ACOS, ATAN, SINH, COSH, TANH, NEG, ABS, NOT -> withoutIntrinsic(x);
        };
    }

    @Specialization
    float doFloat(float x) {
        // The test keeps x in a register. Graal's widening from memory would make each call wait for the one before.
        return Float.isNaN(x) ? x : (float) doDouble(x);
    }

    @TruffleBoundary(allowInlining = true)
    private double withoutIntrinsic(double x) {
        return Operations.toDouble(Operations.unary(op, ScalarType.F64, Double.doubleToRawLongBits(x)));
    }
}
