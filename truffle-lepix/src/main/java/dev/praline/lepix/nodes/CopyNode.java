package dev.praline.lepix.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.BranchProfile;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.lepix.values.Aggregate;

/** A copy of an array or struct: always, or for an argument, only if the call could change it by another way. */
public final class CopyNode extends ExpressionNode {
    private final BranchProfile copied = BranchProfile.create();
    private final boolean nested;

    @Child
    private ExpressionNode original;

    /** Null if the copy is made in any case. */
    @Children
    private final ExpressionNode[] endangered;

    private CopyNode(ExpressionNode original, ExpressionNode[] endangered, boolean nested) {
        this.original = original;
        this.endangered = endangered;
        this.nested = nested;
    }

    public static CopyNode always(ExpressionNode original) {
        return new CopyNode(original, null, false);
    }

    /** {@code nested} says whether any of the values has a field that is an array. */
    public static CopyNode ifPartOf(ExpressionNode original, ExpressionNode[] endangered, boolean nested) {
        return new CopyNode(original, endangered, nested);
    }

    @Override
    public Aggregate executeGeneric(VirtualFrame frame) {
        Aggregate value = (Aggregate) original.executeGeneric(frame);
        if (endangered != null && !overlaps(frame, value)) {
            return value;
        }
        copied.enter();
        return value.copy();
    }

    @ExplodeLoop
    private boolean overlaps(VirtualFrame frame, Aggregate value) {
        boolean found = false;
        for (ExpressionNode candidate : endangered) {
            Aggregate other = (Aggregate) candidate.executeGeneric(frame);
            found |= value.sharesColumnsWith(other) || (nested && (value.holds(other) || other.holds(value)));
        }
        return found;
    }
}
