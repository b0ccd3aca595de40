package dev.praline.lepix.kernel;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.lepix.tree.Type;
import java.util.List;

/** What a variable or a term stands for while a kernel is built. */
sealed interface Symbol {
    /** A scalar that does not change. */
    record Atom(Expr value) implements Symbol {}

    record Mutable(Expr.Var variable) implements Symbol {}

    /** A column of an array of the host. */
    record Outer(Origin.Column column, ScalarType type) implements Symbol {}

    /** A column of an array that belongs to one iteration. */
    record Private(ArrayVar array) implements Symbol {}

    /** A value of the host that no code has asked for yet. */
    record Pending(Origin origin, Type type) implements Symbol {}

    /** A string, or an array inside an array. */
    record Opaque(Type type) implements Symbol {}

    /**
     * An array or a struct.
     *
     * @param position where it starts in those of its leaves that are columns
     * @param extents innermost first
     * @param path the indices that led here from the whole array
     */
    record View(List<Symbol> leaves, Expr position, List<Expr> extents, List<Expr> path) implements Symbol {
        static View whole(List<Symbol> leaves, List<Expr> extents) {
            return new View(leaves, Expr.Const.of(0), extents, List.of());
        }
    }
}
