package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.ir.Expr;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * One copy of a block in the program as it will be after fusion. The cell of a fused loop has a copy for each place
 * that reads it.
 */
final class Visit {
    /** An operation of a visit. */
    record Point(Visit visit, int position) {}

    /** How a block is reached from the point around it. */
    enum Kind {
        FUNCTION,
        ARM,
        LOOP,
        /** The cell of a fused loop, in the place of a read. */
        FUSED
    }

    /**
     * A number that stands for an int of the fused program. Equal terms are the same object.
     *
     * @param indices the loop indices that it depends on
     * @param isShift whether it is one index, plus or minus something fixed
     */
    record Term(int number, Set<Integer> indices, boolean isShift) {
        @Override
        public boolean equals(Object other) {
            return this == other;
        }

        @Override
        public int hashCode() {
            return number;
        }
    }

    final Kind kind;
    final Block block;

    /** The visit that defines the names from outside the block; null for the function. */
    final Visit lexicalParent;

    /** Null for the function. */
    final Point entry;

    final Map<Expr, Term> terms = new HashMap<>();

    Visit(Kind kind, Block block, Visit lexicalParent, Point entry) {
        this.kind = kind;
        this.block = block;
        this.lexicalParent = lexicalParent;
        this.entry = entry;
    }

    /** The operation whose block this is, or the read that it replaces. */
    Op owner() {
        return entry.visit.block.ops().get(entry.position);
    }

    /** The visit whose scope this one is built in. */
    Visit scope() {
        return kind == Kind.FUSED ? entry.visit.scope() : this;
    }

    /** Whether what is computed here can be used there. */
    boolean encloses(Visit other) {
        Visit inner = other.scope();
        while (inner != scope() && inner.entry != null) {
            inner = inner.entry.visit.scope();
        }
        return inner == scope();
    }
}
