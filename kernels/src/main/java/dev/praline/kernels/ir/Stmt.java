package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Var;
import java.util.List;

/** A statement. What it declares is visible to the end of its block. */
public sealed interface Stmt {
    /** Declares a variable, mutable or not. */
    record Let(Var variable, Expr value) implements Stmt {}

    record Assign(Var variable, Expr value) implements Stmt {}

    /**
     * {@code variable = variable op value}, for an associative and commutative {@code op}. The steps may be regrouped
     * with their neighbours, and across the enclosing independent loops that lie inside the variable's scope, which do not otherwise use it.
     */
    record Accumulate(Var variable, BinaryOp op, Expr value) implements Stmt {}

    /** Declares an array whose elements are unspecified until stored. */
    record Allocate(ArrayVar array, Expr length) implements Stmt {}

    record Store(ArrayVar array, Expr index, Expr value) implements Stmt {}

    record If(Expr condition, List<Stmt> then, List<Stmt> otherwise) implements Stmt {}

    /**
     * Counts an {@code I32} index from {@code lower} up to but excluding {@code upper}; both are evaluated once.
     *
     * @param independent no iteration sees the effects of another, except through {@link Accumulate}
     */
    record For(Var index, Expr lower, Expr upper, boolean independent, List<Stmt> body) implements Stmt {}

    /** Runs {@code header}, ends unless {@code condition} holds, runs {@code body}, and repeats. */
    record While(List<Stmt> header, Expr condition, List<Stmt> body) implements Stmt {}

    /**
     * Stops the kernel unless the condition holds.
     *
     * @param site the front end's number for this check, handed back with the failure
     * @param details integers that the front end needs for its message
     */
    record Check(Expr condition, int site, List<Expr> details) implements Stmt {}
}
