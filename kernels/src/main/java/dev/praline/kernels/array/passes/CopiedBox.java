package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Kernel.Axis;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A loop whose first rows copy a box out of other arrays, as long as some conditions on the index hold. Each int in it
 * moves by one with one axis, so a condition that holds at the two far corners holds in between.
 *
 * @param reads for each result, the read that gives its element
 * @param lets the operations that indices and conditions need, in order
 * @param moving how each int that depends on the index moves
 * @param rowLimits bounds on the first axis, beyond which the cells are something else
 */
record CopiedBox(
        List<Op.Read> reads, List<Op> lets, Map<Expr, Motion> moving, List<Expr> conditions, List<Expr> rowLimits) {
    /** @param step 1 or -1 */
    record Motion(int axis, int step) {}

    static Optional<CopiedBox> of(Op.Generate generate) {
        CopiedBox box = new CopiedBox(
                new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
        for (Axis axis : generate.axes()) {
            box.moving.put(axis.index(), new Motion(box.moving.size(), 1));
        }
        Matcher matcher = new Matcher(box, generate, new HashMap<>());
        return matcher.matches(generate.body()) ? Optional.of(box) : Optional.empty();
    }

    /** The direction in the source of each axis of a result. */
    List<Integer> steps(Op.Read read) {
        List<Integer> steps = new ArrayList<>();
        for (Expr component : read.index()) {
            if (moving.containsKey(component)) {
                steps.add(moving.get(component).step);
            }
        }
        return steps;
    }

    /** @param inner what the cell defines */
    private record Matcher(CopiedBox box, Op.Generate generate, Map<Expr, Op> inner) {
        boolean matches(Block block) {
            for (Op op : block.ops()) {
                if (op instanceof Op.Let let) {
                    inner.put(let.result(), op);
                    noteMotion(let);
                } else if (op instanceof Op.Read read) {
                    inner.put(read.result(), op);
                } else if (op instanceof Op.If branch) {
                    return op == block.ops().getLast()
                            && branch.results().equals(block.results())
                            && isCondition(branch.condition())
                            && matches(branch.then());
                } else if (!(op instanceof Op.Check check && isCondition(check.condition()))) {
                    return false;
                }
            }
            for (Operand value : block.results()) {
                if (!(value instanceof Scalar scalar
                        && inner.get(scalar.atom()) instanceof Op.Read read
                        && isBox(read))) {
                    return false;
                }
                box.reads.add(read);
            }
            return true;
        }

        private void noteMotion(Op.Let let) {
            if (let.value() instanceof Expr.Binary sum && (sum.op() == BinaryOp.ADD || sum.op() == BinaryOp.SUB)) {
                boolean isLeft = isFixed(sum.right());
                Motion motion = box.moving.get(isLeft ? sum.left() : sum.right());
                if (motion != null && (isLeft || isFixed(sum.left()))) {
                    boolean turns = !isLeft && sum.op() == BinaryOp.SUB;
                    box.moving.put(let.result(), turns ? new Motion(motion.axis, -motion.step) : motion);
                    box.lets.add(let);
                }
            }
        }

        private boolean isFixed(Expr atom) {
            return !inner.containsKey(atom) && !box.moving.containsKey(atom);
        }

        private boolean isCondition(Expr atom) {
            Expr definition = inner.get(atom) instanceof Op.Let let ? let.value() : atom;
            if (definition instanceof Expr.Binary both) {
                return both.op() == BinaryOp.AND && isCondition(both.left()) && isCondition(both.right());
            } else if (definition instanceof Expr.Compare(Comparison op, Expr left, Expr right)) {
                if (op == Comparison.LT
                        && left.equals(generate.axes().getFirst().index())
                        && isFixed(right)) {
                    return box.rowLimits.add(right);
                }
                return (op == Comparison.LT || op == Comparison.LE)
                        && (isFixed(left)
                                ? box.moving.containsKey(right)
                                : isFixed(right) && box.moving.containsKey(left))
                        && box.lets.add(inner.get(atom))
                        && box.conditions.add(atom);
            }
            return isFixed(atom) && box.conditions.add(atom);
        }

        /** Whether the axes of the loop are the last axes of the source, in order. */
        private boolean isBox(Op.Read read) {
            int fixedAxes = read.index().size() - generate.axes().size();
            boolean isBox = fixedAxes >= 0;
            for (int axis = 0; isBox && axis < read.index().size(); axis++) {
                Expr component = read.index().get(axis);
                isBox = axis < fixedAxes
                        ? isFixed(component)
                        : box.moving.containsKey(component) && box.moving.get(component).axis == axis - fixedAxes;
            }
            return isBox;
        }
    }
}
