package dev.praline.sac.arrays;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.arrays.Layout;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.variables.Local;

/** The nodes that move values into and out of variables. */
public final class Ownership {
    private Ownership() {}

    /** Gives a value that stays where it is, with one more holder. */
    public static ExpressionNode share(ExpressionNode borrowed, Layout layout) {
        return new ShareNode(borrowed, layout);
    }

    /** The last use of a variable, which gives its value away. */
    public static ExpressionNode move(Local.Reference local) {
        return new MoveNode(local.slot());
    }

    public static StatementNode release(ExpressionNode owned, Layout layout) {
        return new ReleaseNode(owned, layout);
    }

    private static final class ShareNode extends ExpressionNode {
        private final Layout layout;

        @Child
        private ExpressionNode borrowed;

        ShareNode(ExpressionNode borrowed, Layout layout) {
            this.borrowed = borrowed;
            this.layout = layout;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            Object value = borrowed.executeGeneric(frame);
            layout.retain(value);
            return value;
        }
    }

    private static final class MoveNode extends ExpressionNode {
        private final int slot;

        MoveNode(int slot) {
            this.slot = slot;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            Object value = frame.getObject(slot);
            frame.setObject(slot, null);
            return value;
        }
    }

    private static final class ReleaseNode extends StatementNode {
        private final Layout layout;

        @Child
        private ExpressionNode owned;

        ReleaseNode(ExpressionNode owned, Layout layout) {
            this.owned = owned;
            this.layout = layout;
        }

        @Override
        public void executeVoid(VirtualFrame frame) {
            layout.release(owned.executeGeneric(frame));
        }
    }
}
