package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.IntValueProfile;
import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.FlatLayout;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.tree.RunErrors;
import dev.praline.sac.tree.ScalarOp;

/** An operation, element by element, on vectors of one length and scalars. */
public final class VectorApplyNode extends ExpressionNode {
    private final ScalarOp op;
    private final FlatLayout operands;
    private final FlatLayout result;
    private final Metering meter;
    private final IntValueProfile lengths = IntValueProfile.create();

    @Child
    private ExpressionNode left;

    @Child
    private ExpressionNode right;

    /** @param right null for a unary operation */
    public VectorApplyNode(
            ScalarOp op,
            FlatLayout operands,
            FlatLayout result,
            Metering meter,
            ExpressionNode left,
            ExpressionNode right) {
        this.op = op;
        this.operands = operands;
        this.result = result;
        this.meter = meter;
        this.left = left;
        this.right = right;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Object first = left.executeGeneric(frame);
        Object second = right == null ? first : right.executeGeneric(frame);
        int length = lengths.profile(Shapes.of(first instanceof ArrayValue ? first : second)[0]);
        if (second instanceof ArrayValue && Shapes.of(second)[0] != length) {
            throw Shapes.error(this, RunErrors.SHAPES_DIFFER, Shapes.of(first), Shapes.of(second));
        }
        meter.count(this, length);
        Buffer elements = result.newBuffer(length, this);
        if (Shapes.unrolls(length)) {
            applyUnrolled(first, second, elements, length);
        } else {
            for (int i = 0; i < length; i++) {
                applyAt(i, first, second, elements);
            }
        }
        operands.release(first);
        if (right != null) {
            operands.release(second);
        }
        return new ArrayValue(new int[] {length}, elements);
    }

    @ExplodeLoop
    private void applyUnrolled(Object first, Object second, Buffer elements, int length) {
        for (int i = 0; i < length; i++) {
            applyAt(i, first, second, elements);
        }
    }

    private void applyAt(int position, Object first, Object second, Buffer elements) {
        elements.setBits(position, apply(bits(first, position), bits(second, position)));
    }

    private long bits(Object operand, int position) {
        return operand instanceof ArrayValue ? operands.bitsAt(operand, position) : Scalars.toBits(operand);
    }

    private long apply(long x, long y) {
        ScalarType type = operands.type();
        if (op instanceof ScalarOp.Binary binary) {
            if (y == 0 && binary.op() == BinaryOp.FLOOR_MOD) {
                return x;
            } else if (y == 0 && Operations.divides(binary.op(), type)) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                throw GuestError.at(this, Operators.DIVISION_BY_ZERO);
            }
            return Operations.binary(binary.op(), type, x, y);
        } else if (op instanceof ScalarOp.Compare compare) {
            return Operations.compare(compare.op(), type, compare.swapped() ? y : x, compare.swapped() ? x : y) ? 1 : 0;
        } else if (op instanceof ScalarOp.Convert convert) {
            return Operations.convert(convert.type(), type, x, convert.unsigned());
        }
        return Operations.unary(((ScalarOp.Unary) op).op(), type, x);
    }
}
