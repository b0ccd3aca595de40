package dev.praline.il.language.code;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.util.List;

/** An expression without effects, other than errors. Operations mean what they do in the kernel IR. */
public sealed interface Formula {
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

    default List<Formula> parts() {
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

    record Const(ScalarType scalar, long bits) implements Formula {}

    record Read(Variable variable) implements Formula {}

    record Unary(UnaryOp op, Formula operand) implements Formula {}

    record Binary(ScalarType scalar, BinaryOp op, Formula left, Formula right, SourceSection place)
            implements Formula {}

    record Compare(Comparison op, Formula left, Formula right) implements Formula {}

    record Convert(ScalarType scalar, Formula operand, boolean unsigned) implements Formula {}

    /** Evaluates only the value that is chosen. */
    record Choice(Formula condition, Formula then, Formula otherwise) implements Formula {}

    record Load(ScalarType scalar, Formula position, SourceSection place) implements Formula {}

    /** Another language's value as a scalar. The role names it in an error. */
    record Foreign(ScalarType scalar, Formula value, String role) implements Formula {}

    /** An index counted from 0, which must be below the extent. The lower bound is for the message. */
    record Index(Formula fromZero, Formula lower, Formula extent, SourceSection place) implements Formula {}

    record AddressOf(Formula position) implements Formula {}

    /** The address of a procedure. */
    record Entry(Procedure procedure) implements Formula {}

    record Offset(Formula position, Formula distance) implements Formula {}

    record Resolve(Formula address, long size, SourceSection place) implements Formula {}

    /** The position of a scalar variable, which therefore lives in memory. */
    record Home(Variable variable) implements Formula {}

    record Static(Storage storage) implements Formula {}
}
