package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.Scalars;

/** An operation on two scalars of one type. */
@NodeChild("left")
@NodeChild("right")
abstract class BinaryNode extends ExpressionNode {
    final void checkDivisor(long divisor) {
        if (divisor == 0) {
            CompilerDirectives.transferToInterpreter();
            throw GuestError.at(this, Operators.DIVISION_BY_ZERO);
        }
    }

    @Fallback
    @TruffleBoundary
    final Object mismatch(Object left, Object right) {
        throw GuestError.at(
                this, "this operation is not defined on " + Scalars.describe(left) + " and " + Scalars.describe(right));
    }
}
