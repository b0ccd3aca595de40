package dev.praline.il.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.dsl.TypeSystemReference;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;

/**
 * Code with a value. The {@code execute} methods speculate on its type; the {@code as} methods are for callers that
 * know the type, and make any other a located error.
 */
@TypeSystemReference(ScalarTypes.class)
@GenerateWrapper
public abstract class ExpressionNode extends StatementNode {
    @GenerateWrapper.OutgoingConverter
    final Object forTools(Object value) {
        return value == null || InteropLibrary.isValidValue(value) ? value : null;
    }

    public abstract Object executeGeneric(VirtualFrame frame);

    @Override
    public void executeVoid(VirtualFrame frame) {
        executeGeneric(frame);
    }

    public boolean executeBoolean(VirtualFrame frame) throws UnexpectedResultException {
        return ScalarTypesGen.expectBoolean(executeGeneric(frame));
    }

    public byte executeByte(VirtualFrame frame) throws UnexpectedResultException {
        return ScalarTypesGen.expectByte(executeGeneric(frame));
    }

    public short executeShort(VirtualFrame frame) throws UnexpectedResultException {
        return ScalarTypesGen.expectShort(executeGeneric(frame));
    }

    public int executeInt(VirtualFrame frame) throws UnexpectedResultException {
        return ScalarTypesGen.expectInteger(executeGeneric(frame));
    }

    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        return ScalarTypesGen.expectLong(executeGeneric(frame));
    }

    public float executeFloat(VirtualFrame frame) throws UnexpectedResultException {
        return ScalarTypesGen.expectFloat(executeGeneric(frame));
    }

    public double executeDouble(VirtualFrame frame) throws UnexpectedResultException {
        return ScalarTypesGen.expectDouble(executeGeneric(frame));
    }

    public final boolean asBoolean(VirtualFrame frame) {
        try {
            return executeBoolean(frame);
        } catch (UnexpectedResultException other) {
            throw mistyped(ScalarType.BOOL, other);
        }
    }

    public final byte asByte(VirtualFrame frame) {
        try {
            return executeByte(frame);
        } catch (UnexpectedResultException other) {
            throw mistyped(ScalarType.I8, other);
        }
    }

    public final short asShort(VirtualFrame frame) {
        try {
            return executeShort(frame);
        } catch (UnexpectedResultException other) {
            throw mistyped(ScalarType.I16, other);
        }
    }

    public final int asInt(VirtualFrame frame) {
        try {
            return executeInt(frame);
        } catch (UnexpectedResultException other) {
            throw mistyped(ScalarType.I32, other);
        }
    }

    public final long asLong(VirtualFrame frame) {
        try {
            return executeLong(frame);
        } catch (UnexpectedResultException other) {
            throw mistyped(ScalarType.I64, other);
        }
    }

    public final float asFloat(VirtualFrame frame) {
        try {
            return executeFloat(frame);
        } catch (UnexpectedResultException other) {
            throw mistyped(ScalarType.F32, other);
        }
    }

    public final double asDouble(VirtualFrame frame) {
        try {
            return executeDouble(frame);
        } catch (UnexpectedResultException other) {
            throw mistyped(ScalarType.F64, other);
        }
    }

    /** A scalar of a known type, in the form of a constant of the kernel IR. */
    public final long asBits(VirtualFrame frame, ScalarType type) {
        return switch (type) {
            case BOOL -> asBoolean(frame) ? 1 : 0;
            case I8 -> asByte(frame);
            case I16 -> asShort(frame);
            case I32 -> asInt(frame);
            case I64 -> asLong(frame);
            case F32 -> Double.doubleToRawLongBits(asFloat(frame));
            case F64 -> Double.doubleToRawLongBits(asDouble(frame));
        };
    }

    private GuestError mistyped(ScalarType wanted, UnexpectedResultException other) {
        CompilerDirectives.transferToInterpreter();
        return GuestError.at(
                this,
                "expected a scalar of type " + Scalars.name(wanted) + " but found "
                        + Scalars.describe(other.getResult()));
    }

    /** The values of a node's children, from left to right. */
    @ExplodeLoop
    public static Object[] evaluateAll(ExpressionNode[] nodes, VirtualFrame frame) {
        Object[] values = new Object[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            values[i] = nodes[i].executeGeneric(frame);
        }
        return values;
    }

    @Override
    public final ExpressionNode at(SourceSection section) {
        super.at(section);
        return this;
    }

    @Override
    public final ExpressionNode statementAt(SourceSection section) {
        super.statementAt(section);
        return this;
    }

    @Override
    public WrapperNode createWrapper(ProbeNode probe) {
        return new ExpressionNodeWrapper(this, probe);
    }
}
