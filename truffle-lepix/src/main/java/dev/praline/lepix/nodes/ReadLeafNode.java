package dev.praline.lepix.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.lepix.values.Aggregate;

/** Reads an element or a field that is not itself made of leaves. */
public final class ReadLeafNode extends ExpressionNode {
    /** Null for a string or an array. */
    private final ScalarType type;

    private final int leaf;

    @Child
    private LocatorNode locator;

    public ReadLeafNode(ScalarType type, int leaf, LocatorNode locator) {
        this.type = type;
        this.leaf = leaf;
        this.locator = locator;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Aggregate whole = locator.whole(frame);
        int position = locator.position(frame, whole);
        try {
            return type == null ? whole.references(leaf)[position] : Elements.read(type, whole.numbers(leaf), position);
        } catch (ArrayIndexOutOfBoundsException shortened) {
            CompilerDirectives.transferToInterpreter();
            throw locator.replaced();
        }
    }
}
