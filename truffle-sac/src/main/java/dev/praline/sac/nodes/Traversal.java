package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;

/** How a with-loop goes through its indices. It never changes back. */
sealed interface Traversal {
    /** It has not run yet. */
    record Untried() implements Traversal {}

    /** Many loops never run again, so they are not planned yet. */
    record RunOnce() implements Traversal {}

    /** Its indices are many, or they vary. */
    record Looped() implements Traversal {}

    /**
     * It keeps the same few indices. They were checked when it was planned, and compiled code has a copy of the
     * cells for each. Without a loop, escape analysis can remove the arrays that it reads and makes.
     *
     * @param bounds the values of each generator's bounds
     * @param ownShape what {@link OperationNode#begin} gave
     * @param shape that of the result's frame; empty for a fold
     * @param work what the meter counts
     * @param isCovered the first generator has every index
     */
    record Unrolled(
            @CompilationFinal(dimensions = 3) int[][][] bounds,
            @CompilationFinal(dimensions = 1) int[] ownShape,
            @CompilationFinal(dimensions = 1) int[] shape,
            int rank,
            long work,
            boolean isCovered,
            @CompilationFinal(dimensions = 1) Visit[] visits)
            implements Traversal {}

    /** One index of one generator. */
    record Visit(
            int generator, @CompilationFinal(dimensions = 1) int[] index) {}
}
