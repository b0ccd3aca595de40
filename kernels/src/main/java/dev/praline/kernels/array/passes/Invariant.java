package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.ir.Kernel.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A loop inside other loops that computes the same for many of their indices.
 *
 * @param way from the outermost loop that it leaves to the block that holds it
 * @param tableAxes the axes on the way that it does depend on
 * @param operands the operations on the way that it needs
 * @param conditions the operations on the way that tell whether it is reached
 * @param needsFirstRow whether it may fail, and has to keep its order with other checks of the cell
 */
record Invariant(
        Op op, List<Step> way, List<Axis> tableAxes, Set<Op> operands, Set<Op> conditions, boolean needsFirstRow) {
    /** A block of a loop or a branch, and the position in it at which the way goes on. */
    record Step(Op owner, Block block, int position) {
        List<Op> before() {
            return block.ops().subList(0, position);
        }

        List<Axis> axes() {
            return owner instanceof Op.Loop loop ? loop.axes() : List.of();
        }
    }

    Op outermost() {
        return way.getFirst().owner;
    }

    /** The axes of a step that it does not depend on. */
    List<Axis> freeAxes(Step step) {
        List<Axis> free = new ArrayList<>(step.axes());
        free.removeAll(tableAxes);
        return free;
    }
}
