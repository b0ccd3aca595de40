package dev.praline.kernels.host;

import dev.praline.kernels.array.External;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.runtime.Buffer;
import java.util.List;

/**
 * A step of a host program. An {@link ArrayVar} is here a variable that holds a buffer, and counts as one of its
 * holders until it is moved or released. What a step declares is visible to the end of its list.
 */
public sealed interface HostStep {
    /** Scalar code, with no launch and no change of any buffer variable in it. */
    record Plain(Stmt statement) implements HostStep {}

    record Branch(Expr condition, List<HostStep> then, List<HostStep> otherwise) implements HostStep {}

    /** As {@link Stmt.For}. */
    record Count(Var index, Expr lower, Expr upper, List<HostStep> body) implements HostStep {}

    /** As {@link Stmt.While}. */
    record Repeat(List<HostStep> header, Expr condition, List<HostStep> body) implements HostStep {}

    /** An independent loop that may run as a kernel. */
    record Parallel(Stmt.For loop, List<Origin> origins) implements HostStep {}

    /** Declares a variable that has no buffer yet. */
    record Declare(ArrayVar variable) implements HostStep {}

    /** Declares a variable with a new buffer, whose elements are unspecified. */
    record Allocate(ArrayVar variable, Expr length) implements HostStep {}

    /** Declares a variable as one more holder of a buffer. */
    record Share(ArrayVar variable, ArrayVar source) implements HostStep {}

    /** Declares a variable as one more holder of a buffer that the program keeps. */
    record Constant(ArrayVar variable, Buffer buffer) implements HostStep {}

    /** Hands buffers from some variables to others, all at once. This is how a time loop swaps its arrays. */
    record Move(List<ArrayVar> targets, List<ArrayVar> sources) implements HostStep {}

    record Release(ArrayVar variable) implements HostStep {}

    /**
     * Makes a variable the only holder of a buffer with room for {@code needed} elements from {@code start} on, of which
     * the first {@code used} are kept.
     *
     * @param isMoved declared here: whether the elements are now at the front of another buffer
     */
    record Reserve(Var isMoved, ArrayVar variable, Expr start, Expr used, Expr needed) implements HostStep {}

    /** Makes a variable the only holder of a buffer, in which every element keeps its position. */
    record Unshare(ArrayVar variable) implements HostStep {}

    /**
     * Narrows a variable to a part of its buffer. The part is copied if it is short, or if sharing would get in the
     * way of updates.
     *
     * @param isMoved as in {@link Reserve}
     */
    record Narrow(Var isMoved, ArrayVar variable, Expr start, Expr length) implements HostStep {}

    /** Declares its results. */
    record Call(Bindings<Var> results, int function, Bindings<Expr> arguments, Origin origin) implements HostStep {}

    /** Declares its results. The arrays are only lent. */
    record Effect(List<Var> results, External callee, Bindings<Expr> arguments) implements HostStep {}
}
