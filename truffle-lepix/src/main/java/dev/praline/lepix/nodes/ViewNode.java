package dev.praline.lepix.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.values.Aggregate;

/** A row, or a struct inside an array or another struct. */
public final class ViewNode extends ExpressionNode {
    private final Type type;
    private final int leaf;

    @Child
    private LocatorNode locator;

    public ViewNode(Type type, int leaf, LocatorNode locator) {
        this.type = type;
        this.leaf = leaf;
        this.locator = locator;
    }

    @Override
    public Aggregate executeGeneric(VirtualFrame frame) {
        Aggregate whole = locator.whole(frame);
        return new Aggregate(type, whole, leaf, locator.position(frame, whole));
    }
}
