package dev.praline.lepix.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.lepix.values.Aggregate;

/** Finds a position in the columns of an array or struct, checking each index against its own axis. */
public final class LocatorNode extends Node {
    private final int rank;

    @Child
    private ExpressionNode whole;

    @Children
    private final ExpressionNode[] indices;

    /** The indices are outermost first, and may be fewer than the rank. */
    public LocatorNode(ExpressionNode whole, int rank, ExpressionNode[] indices) {
        this.whole = whole;
        this.rank = rank;
        this.indices = indices;
    }

    Aggregate whole(VirtualFrame frame) {
        return (Aggregate) whole.executeGeneric(frame);
    }

    @ExplodeLoop
    int position(VirtualFrame frame, Aggregate array) {
        int flat = 0;
        for (int i = 0; i < rank; i++) {
            int index = i < indices.length ? indices[i].asInt(frame) : 0;
            int extent = array.extent(rank - 1 - i);
            if (i < indices.length && Integer.compareUnsigned(index, extent) >= 0) {
                CompilerDirectives.transferToInterpreter();
                throw GuestError.format(this, Aggregate.OUT_OF_RANGE, index, extent);
            }
            flat = flat * extent + index;
        }
        return array.offset() + flat;
    }

    /** For a position that was in range until another thread, or an index, assigned the whole array. */
    GuestError replaced() {
        return GuestError.at(this, "the array was replaced by a shorter one while this element was in use");
    }
}
