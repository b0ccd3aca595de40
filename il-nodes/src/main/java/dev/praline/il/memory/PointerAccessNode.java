package dev.praline.il.memory;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.RunContext;

/** Turns an address into a reference. While a site stays within one region of one context, that region is a constant of its code. */
final class PointerAccessNode extends ExpressionNode {
    private final Memory memory;
    private final long size;

    @Child
    private ExpressionNode address;

    @CompilationFinal
    private volatile Known known;

    @CompilationFinal
    private boolean wanders = RunContext.current().sharesCode();

    private record Known(ByteRegion region, long base, Assumption alive) {}

    PointerAccessNode(Memory memory, long size, ExpressionNode address) {
        this.memory = memory;
        this.size = size;
        this.address = address;
    }

    @Override
    public Reference executeGeneric(VirtualFrame frame) {
        long pointer = address.asLong(frame);
        Known only = known;
        if (only != null && only.alive.isValid()) {
            long offset = pointer - only.base;
            if (offset >= 0 && offset <= only.region.size() - size) {
                return new Reference(only.region, offset);
            }
        }
        if (wanders) {
            return memory.resolve(pointer, size, this);
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        Reference position = memory.resolve(pointer, size, this);
        wanders = only != null;
        known = wanders ? null : new Known(position.region, position.region.base, memory.watch(position.region));
        return position;
    }
}
