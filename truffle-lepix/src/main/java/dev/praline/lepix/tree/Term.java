package dev.praline.lepix.tree;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.lepix.tree.Type.Basic;
import java.util.List;

/** A typed expression. Operations on scalars mean what they do in the kernel IR. */
public sealed interface Term extends Tree {
    Type type();

    /**
     * A scalar in the form of a kernel constant, or the one value of {@code void}.
     *
     * @param written the exact value of a literal, which may still take another size; null for any other constant
     */
    record Const(Type type, long bits, Number written) implements Term {}

    record Text(String value) implements Term {
        @Override
        public Type type() {
            return Basic.STRING;
        }
    }

    record Var(Variable variable) implements Term {
        @Override
        public Type type() {
            return variable.type();
        }
    }

    /** An element, or a row that is not copied. */
    record Element(Type type, Term array, Term index, SourceSection place) implements Term {}

    record Field(Term struct, Struct.Member member) implements Term {
        @Override
        public Type type() {
            return member.type();
        }
    }

    /** The length of an axis. Axis 0 is the innermost, the width. */
    record Extent(Term array, int axis) implements Term {
        @Override
        public Type type() {
            return Basic.INT;
        }
    }

    record Unary(Type type, UnaryOp op, Term operand) implements Term {}

    /** An integer division by zero is an error at {@code place}. */
    record Binary(Type type, BinaryOp op, Term left, Term right, SourceSection place) implements Term {}

    /** {@code right op left} if swapped, with {@code left} still evaluated first. */
    record Compare(Comparison op, boolean swapped, Term left, Term right) implements Term {
        @Override
        public Type type() {
            return Basic.BOOL;
        }
    }

    record Convert(Type type, Term operand) implements Term {}

    /** Evaluates only the scalar that is chosen. */
    record Choice(Type type, Term condition, Term then, Term otherwise) implements Term {}

    record Sequence(List<Stmt> effects, Term value) implements Term {
        @Override
        public Type type() {
            return value.type();
        }
    }

    /** A new array or struct, all zero. The extents are innermost first; a struct has none. */
    record Zeros(Type type, List<Term> extents, SourceSection place) implements Term {}

    /** A new array. The shape is outermost first, and is followed by that of the elements if they are arrays. */
    record Literal(Type.Array type, List<Integer> shape, List<Term> elements, SourceSection place) implements Term {
        public boolean isConstant() {
            return type.element().scalar() != null && elements.stream().allMatch(Const.class::isInstance);
        }
    }

    /** A new array with the same elements. */
    record Copy(Term original) implements Term {
        @Override
        public Type type() {
            return original.type();
        }
    }

    /** Arrays and structs among the arguments are not copied; see {@link Variable.Kind#PARAMETER}. */
    record Call(Procedure callee, List<Term> arguments, SourceSection place) implements Term {
        @Override
        public Type type() {
            return callee.result();
        }
    }

    record Library(Type type, Service service, List<Term> arguments, SourceSection place) implements Term {}
}
