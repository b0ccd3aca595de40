package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.praline.il.nodes.StatementNode;
import java.util.Collection;

/** Empties slots whose values are dead, so that the compiler need not keep them for a deoptimisation. */
public final class ClearNode extends StatementNode {
    @CompilationFinal(dimensions = 1)
    private final int[] slots;

    public ClearNode(Collection<? extends Local> locals) {
        this.slots = locals.stream().mapToInt(Local::slot).toArray();
    }

    @Override
    @ExplodeLoop
    public void executeVoid(VirtualFrame frame) {
        for (int slot : slots) {
            frame.clear(slot);
        }
    }
}
