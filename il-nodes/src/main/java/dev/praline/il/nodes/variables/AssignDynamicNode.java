package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;

@NodeChild(value = "value", type = ExpressionNode.class)
abstract class AssignDynamicNode extends StatementNode {
    private final int slot;

    AssignDynamicNode(int slot) {
        this.slot = slot;
    }

    @Specialization(guards = "claimsInt(frame)")
    void doInt(VirtualFrame frame, int value) {
        frame.setInt(slot, value);
    }

    @Specialization(guards = "claimsDouble(frame)")
    void doDouble(VirtualFrame frame, double value) {
        frame.setDouble(slot, value);
    }

    @Specialization(guards = "claimsBoolean(frame)")
    void doBoolean(VirtualFrame frame, boolean value) {
        frame.setBoolean(slot, value);
    }

    @Specialization(guards = "claimsLong(frame)")
    void doLong(VirtualFrame frame, long value) {
        frame.setLong(slot, value);
    }

    @Specialization(guards = "claimsFloat(frame)")
    void doFloat(VirtualFrame frame, float value) {
        frame.setFloat(slot, value);
    }

    @Specialization(guards = "claimsByte(frame)")
    void doByte(VirtualFrame frame, byte value) {
        frame.setByte(slot, value);
    }

    @Specialization(replaces = {"doInt", "doDouble", "doBoolean", "doLong", "doFloat", "doByte"})
    void doObject(VirtualFrame frame, Object value) {
        frame.getFrameDescriptor().setSlotKind(slot, FrameSlotKind.Object);
        frame.setObject(slot, value);
    }

    final boolean claimsInt(VirtualFrame frame) {
        return claims(frame, FrameSlotKind.Int);
    }

    final boolean claimsDouble(VirtualFrame frame) {
        return claims(frame, FrameSlotKind.Double);
    }

    final boolean claimsBoolean(VirtualFrame frame) {
        return claims(frame, FrameSlotKind.Boolean);
    }

    final boolean claimsLong(VirtualFrame frame) {
        return claims(frame, FrameSlotKind.Long);
    }

    final boolean claimsFloat(VirtualFrame frame) {
        return claims(frame, FrameSlotKind.Float);
    }

    final boolean claimsByte(VirtualFrame frame) {
        return claims(frame, FrameSlotKind.Byte);
    }

    /** The first assignment decides the kind of the slot. */
    private boolean claims(VirtualFrame frame, FrameSlotKind kind) {
        if (frame.getFrameDescriptor().getSlotKind(slot) == FrameSlotKind.Illegal) {
            frame.getFrameDescriptor().setSlotKind(slot, kind);
        }
        return frame.getFrameDescriptor().getSlotKind(slot) == kind;
    }
}
