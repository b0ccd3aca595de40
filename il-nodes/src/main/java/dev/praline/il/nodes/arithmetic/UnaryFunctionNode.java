package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Specialization;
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
            default -> withoutIntrinsic(x);
        };
    }

    @Specialization
    float doFloat(float x) {
        // The test keeps x in a register. Graal's widening from memory would make each call wait for the one before.
        return Float.isNaN(x) ? x : (float) doDouble(x);
    }

    @TruffleBoundary(allowInlining = true)
    private double withoutIntrinsic(double x) {
        return switch (op) {
            case EXPM1 -> Math.expm1(x);
            case LOG1P -> Math.log1p(x);
            case CBRT -> Math.cbrt(x);
            case ASIN -> Math.asin(x);
            case ACOS -> Math.acos(x);
            case ATAN -> Math.atan(x);
            case SINH -> Math.sinh(x);
            case COSH -> Math.cosh(x);
            case TANH -> Math.tanh(x);
            default -> throw CompilerDirectives.shouldNotReachHere();
        };
    }
}
