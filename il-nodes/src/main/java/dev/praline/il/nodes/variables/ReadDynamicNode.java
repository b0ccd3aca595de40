package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;

abstract class ReadDynamicNode extends ExpressionNode {
    final int slot;

    ReadDynamicNode(int slot) {
        this.slot = slot;
    }

    @Specialization(guards = "frame.isInt(slot)")
    int doInt(VirtualFrame frame) {
        return frame.getInt(slot);
    }

    @Specialization(guards = "frame.isDouble(slot)")
    double doDouble(VirtualFrame frame) {
        return frame.getDouble(slot);
    }

    @Specialization(guards = "frame.isBoolean(slot)")
    boolean doBoolean(VirtualFrame frame) {
        return frame.getBoolean(slot);
    }

    @Specialization(guards = "frame.isLong(slot)")
    long doLong(VirtualFrame frame) {
        return frame.getLong(slot);
    }

    @Specialization(guards = "frame.isFloat(slot)")
    float doFloat(VirtualFrame frame) {
        return frame.getFloat(slot);
    }

    @Specialization(guards = "frame.isByte(slot)")
    byte doByte(VirtualFrame frame) {
        return frame.getByte(slot);
    }

    @Specialization(guards = "frame.isObject(slot)")
    Object doObject(VirtualFrame frame) {
        return frame.getObject(slot);
    }
}
