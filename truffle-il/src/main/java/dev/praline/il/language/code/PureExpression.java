package dev.praline.il.language.code;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.util.List;

/** An expression without effects, other than errors. Operations mean what they do in the kernel IR. */
public sealed interface PureExpression {
    /** Null for a reference, or any other value that is not a scalar. */
    default ScalarType type() {
        return switch (this) {
            case Const constant -> constant.scalar;
            case Read read -> read.variable.type();
            case Unary unary -> unary.operand.type();
            case Binary binary -> binary.scalar;
            case Compare _ -> ScalarType.BOOL;
            case Convert convert -> convert.scalar;
            case Choice choice -> choice.then.type();
            case Load load -> load.scalar;
            case Foreign foreign -> foreign.scalar;
            case Index _, AddressOf _, Entry _ -> ScalarType.I64;
            case Offset _, Resolve _, Home _, Static _ -> null;
        };
    }

    default List<PureExpression> parts() {
        return switch (this) {
            case Const _, Read _, Entry _, Home _, Static _ -> List.of();
            case Unary unary -> List.of(unary.operand);
            case Binary binary -> List.of(binary.left, binary.right);
            case Compare compare -> List.of(compare.left, compare.right);
            case Convert convert -> List.of(convert.operand);
            case Choice choice -> List.of(choice.condition, choice.then, choice.otherwise);
            case Load load -> List.of(load.position);
            case Foreign foreign -> List.of(foreign.value);
            case Index index -> List.of(index.fromZero, index.lower, index.extent);
            case AddressOf address -> List.of(address.position);
            case Offset offset -> List.of(offset.position, offset.distance);
            case Resolve resolve -> List.of(resolve.address);
        };
    }

    record Const(ScalarType scalar, long bits) implements PureExpression {}

    record Read(Variable variable) implements PureExpression {}

    record Unary(UnaryOp op, PureExpression operand) implements PureExpression {}

    record Binary(ScalarType scalar, BinaryOp op, PureExpression left, PureExpression right, SourceSection place)
            implements PureExpression {}

    record Compare(Comparison op, PureExpression left, PureExpression right) implements PureExpression {}

    record Convert(ScalarType scalar, PureExpression operand, boolean unsigned) implements PureExpression {}

    /** Evaluates only the value that is chosen. */
    record Choice(PureExpression condition, PureExpression then, PureExpression otherwise) implements PureExpression {}

    record Load(ScalarType scalar, PureExpression position, SourceSection place) implements PureExpression {}

    /** Another language's value as a scalar. The role names it in an error. */
    record Foreign(ScalarType scalar, PureExpression value, String role) implements PureExpression {}

    /** An index counted from 0, which must be below the extent. The lower bound is for the message. */
    record Index(PureExpression fromZero, PureExpression lower, PureExpression extent, SourceSection place)
            implements PureExpression {}

    record AddressOf(PureExpression position) implements PureExpression {}

    /** The address of a procedure. */
    record Entry(Procedure procedure) implements PureExpression {}

    record Offset(PureExpression position, PureExpression distance) implements PureExpression {}

    record Resolve(PureExpression address, long size, SourceSection place) implements PureExpression {}

    /** The position of a scalar variable, which therefore lives in memory. */
    record Home(Variable variable) implements PureExpression {}

    record Static(Storage storage) implements PureExpression {}
}
