package dev.praline.kernels.array;

import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.build.ArrayBuilder.OpenLoop;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Builds small array programs over one vector of ints, {@code a} of length {@code n}, and one int {@code k}. */
final class Sketch {
    private record Named(String position) implements Origin {}

    final ArrayBuilder builder = new ArrayBuilder();
    final Var n = builder.name(ScalarType.I32);
    final Var k = builder.name(ScalarType.I32);
    final Array a = builder.name(ScalarType.I32, List.of(n));

    static Const of(int value) {
        return Const.of(value);
    }

    static Expr length(Array vector) {
        return vector.shape().getFirst();
    }

    Array vector(Expr length, UnaryOperator<Expr> element) {
        return builder.generate(
                List.of(length), List.of(new Named("vector")), index -> element.apply(index.getFirst()));
    }

    Array map(Array source, UnaryOperator<Expr> change) {
        return vector(length(source), i -> change.apply(at(source, i)));
    }

    /** For an index that is known to be in bounds. */
    Expr at(Array vector, Expr index) {
        return builder.read(vector, List.of(index));
    }

    /** For one that is not. The error has the name and the index. */
    Expr checkedAt(Array vector, Expr index, String name) {
        Fault fault = new Fault(new Named(name), name + " %d", Fault.Kind.ERROR);
        builder.check(builder.within(index, of(0), length(vector)), fault, List.of(index));
        return at(vector, index);
    }

    Expr sum(Expr length, UnaryOperator<Expr> term) {
        OpenLoop loop = builder.openCells(List.of(length), List.of(new Named("sum")));
        Expr value = term.apply(loop.index().getFirst());
        return builder.reduce(loop, List.of(BinaryOp.ADD), List.of(of(0)), List.of(value))
                .getFirst();
    }

    Expr sum(Array vector) {
        return sum(length(vector), i -> at(vector, i));
    }

    Expr choose(Expr condition, Supplier<Expr> then, Supplier<Expr> otherwise) {
        return Operand.atoms(builder.branch(
                        condition, () -> List.of(new Scalar(then.get())), () -> List.of(new Scalar(otherwise.get()))))
                .getFirst();
    }

    Expr less(Expr left, Expr right) {
        return builder.compare(Comparison.LT, left, right);
    }

    /** Work that is worth sparing. */
    Expr costly(Expr value) {
        Expr real = builder.convert(ScalarType.F64, value);
        return builder.convert(ScalarType.I32, builder.unary(UnaryOp.SQRT, builder.multiply(real, real)));
    }

    Array rotate(Array source) {
        return vector(
                length(source),
                i -> at(source, builder.binary(BinaryOp.FLOOR_MOD, builder.add(i, of(1)), length(source))));
    }

    Array dropFirst(Array source) {
        return vector(builder.count(of(1), length(source)), i -> checkedAt(source, builder.add(i, of(1)), "drop"));
    }

    Array reverse(Array source) {
        return vector(length(source), i -> at(source, builder.subtract(builder.subtract(length(source), of(1)), i)));
    }

    Array append(Array source, Expr element) {
        return vector(
                builder.add(length(source), of(1)),
                i -> choose(less(i, length(source)), () -> at(source, i), () -> element));
    }

    /** Replaces the elements from an index on, which is not negative. */
    Array update(Array source, Expr from, UnaryOperator<Expr> element) {
        OpenLoop loop = builder.openCells(List.of(from), source.shape(), List.of(new Named("update")));
        return builder.update(
                loop, source, loop.index(), element.apply(loop.index().getFirst()));
    }

    /** A loop over vectors, whose lengths may change. */
    List<Array> repeat(Expr turns, List<Array> initial, BiFunction<Expr, List<Array>, List<Array>> body) {
        OpenLoop loop = builder.openTurns(List.of(of(0)), List.of(turns), List.of());
        List<Array> carried = new ArrayList<>();
        for (Array model : initial) {
            carried.add(builder.name(model.element(), List.of(builder.name(ScalarType.I32))));
        }
        List<Array> next = body.apply(loop.index().getFirst(), carried);
        return builder.count(loop, withLengths(carried), withLengths(initial), withLengths(next)).stream()
                .filter(Array.class::isInstance)
                .map(Array.class::cast)
                .toList();
    }

    private static List<Operand> withLengths(List<Array> vectors) {
        return vectors.stream()
                .flatMap(vector -> Stream.<Operand>of(new Scalar(length(vector)), vector))
                .toList();
    }

    ArrayProgram giving(Expr result) {
        return program(List.of(new Scalar(result)));
    }

    /** The results are the length of each vector, and the vector. */
    ArrayProgram giving(Array... results) {
        return program(withLengths(List.of(results)));
    }

    private ArrayProgram program(List<Operand> results) {
        List<Operand> parameters = List.of(new Scalar(n), new Scalar(k), a);
        return ArrayProgram.of(
                new ArrayFunction("sketch", parameters, builder.finish(results), Map.of(n, 1000L, k, 3L)));
    }
}
