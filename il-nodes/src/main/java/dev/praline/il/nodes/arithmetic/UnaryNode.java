package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.Scalars;

/** An operation on one scalar. */
@NodeChild("operand")
abstract class UnaryNode extends ExpressionNode {
    @Fallback
    @TruffleBoundary
    final Object mismatch(Object operand) {
        throw GuestError.at(this, "this operation is not defined on " + Scalars.describe(operand));
    }
}
