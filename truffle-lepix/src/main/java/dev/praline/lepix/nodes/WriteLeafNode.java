package dev.praline.lepix.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.lepix.values.Aggregate;

/** Stores a scalar or a string in an element or a field. The value is evaluated first. */
public final class WriteLeafNode extends StatementNode {
    /** Null for a string. */
    private final ScalarType type;

    private final int leaf;

    @Child
    private ExpressionNode value;

    @Child
    private LocatorNode locator;

    public WriteLeafNode(ScalarType type, int leaf, LocatorNode locator, ExpressionNode value) {
        this.type = type;
        this.leaf = leaf;
        this.locator = locator;
        this.value = value;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        Object stored = value.executeGeneric(frame);
        Aggregate whole = locator.whole(frame);
        int position = locator.position(frame, whole);
        try {
            if (type == null) {
                whole.references(leaf)[position] = stored;
            } else {
                Elements.write(type, whole.numbers(leaf), position, stored);
            }
        } catch (ArrayIndexOutOfBoundsException shortened) {
            CompilerDirectives.transferToInterpreter();
            throw locator.replaced();
        }
    }
}
