package dev.praline.kernels.array;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.runtime.Buffer;
import java.util.List;

/**
 * An operation of an array program. Its scalar operands are atoms. Every index is in bounds, which the checks and
 * conditions before it have made sure of. Loops visit their indices in row-major order, as far as a failed check or an
 * effect can tell.
 */
public sealed interface Op {
    /** An operation with a block that runs any number of times. */
    sealed interface Loop extends Op {
        List<Axis> axes();

        Block body();

        /** Where the loop comes from, and then the loops that have become part of it. */
        List<Origin> origins();
    }

    /** A loop whose turns do not see each other. Its body is called its cell. */
    sealed interface Parallel extends Loop {}

    /** A loop whose body gives the next values of those that it carries. Its results are their last values. */
    sealed interface Sequential extends Loop {
        List<Operand> results();

        List<Operand> carried();

        List<Operand> initial();
    }

    /** One scalar operation, other than a load. */
    record Let(Var result, Expr value) implements Op {}

    record Read(Var result, Array array, List<Expr> index) implements Op {}

    /** Stops the program unless the condition holds. */
    record Check(Expr condition, Fault fault, List<Expr> details) implements Op {}

    /**
     * What the program takes for granted about its scalar parameters. Only lets come before it, so a program whose
     * requirement is not met has done nothing.
     */
    record Require(Expr condition) implements Op {}

    /** An array of a constant shape, from its elements in row-major order. */
    record Literal(Array result, List<Expr> elements) implements Op {}

    /** An array of a constant shape, whose buffer nobody changes. Only the host can reach one. */
    record Table(Array result, Buffer elements) implements Op {}

    /** The fold of a few terms, which may be regrouped. */
    record Combine(Var result, BinaryOp combiner, List<Expr> terms) implements Op {}

    /** An array for each value of the cell. The axes start at zero, and are the first axes of every result. */
    record Generate(List<Array> results, List<Axis> axes, Block body, List<Origin> origins) implements Parallel {}

    /** A fold for each scalar of the cell, which may be regrouped. With no results it runs only for its checks. */
    record Reduce(
            List<Var> results,
            List<BinaryOp> combiners,
            List<Expr> initial,
            List<Axis> axes,
            Block body,
            List<Origin> origins)
            implements Parallel {}

    /**
     * An array with some elements replaced. Each cell gives an index of its own, which lets compute from the axes, and
     * then the new element.
     */
    record Update(Array result, Array source, List<Axis> axes, Block body, List<Origin> origins) implements Parallel {}

    /** An array with one element replaced. */
    record Put(Array result, Array source, List<Expr> index, Expr value) implements Op {}

    /** The same elements in another shape. */
    record Reshape(Array result, Array source) implements Op {}

    /**
     * A box of another array, which shares its memory. The axes of the result are the last axes of the source.
     *
     * @param corner the index in the source of the first element
     * @param steps for each axis of the result, 1 or -1
     * @param layout how the box lies in the source
     */
    record View(Array result, Array source, List<Expr> corner, List<Integer> steps, Layout layout) implements Op {
        /** Whether the elements follow each other in the row-major order of the source. */
        public enum Layout {
            CONTIGUOUS,
            STRIDED
        }
    }

    /** An array with more rows at the end, whose elements are unspecified. */
    record Grow(Array result, Array source) implements Op {}

    record If(List<Operand> results, Expr condition, Block then, Block otherwise) implements Op {}

    record For(
            List<Operand> results,
            Axis axis,
            List<Operand> carried,
            List<Operand> initial,
            Block body,
            List<Origin> origins)
            implements Sequential {
        @Override
        public List<Axis> axes() {
            return List.of(axis);
        }
    }

    /** The header gives the condition. The body sees the scalars that the header defines. */
    record While(
            List<Operand> results,
            List<Operand> carried,
            List<Operand> initial,
            Block header,
            Block body,
            List<Origin> origins)
            implements Sequential {
        @Override
        public List<Axis> axes() {
            return List.of();
        }
    }

    record Call(List<Operand> results, int function, List<Operand> arguments, Origin origin) implements Op {}

    /** A call back into the language. Effects keep their order, among each other and with errors. */
    record Effect(List<Var> results, External callee, List<Operand> arguments) implements Op {}
}
