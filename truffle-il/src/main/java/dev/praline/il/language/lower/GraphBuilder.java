package dev.praline.il.language.lower;

import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.Action.Target;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.control.BasicBlockNode;
import dev.praline.il.nodes.control.BlockGraphNode;
import dev.praline.il.nodes.control.BlockStatementNode;
import dev.praline.il.nodes.control.Label;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.runtime.Nothing;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Cuts code with labels into basic blocks. Statements that have no part in the jumps stay whole. */
final class GraphBuilder {
    private static final class Block {
        final List<StatementNode> code = new ArrayList<>();
        final List<ExpressionNode> conditions = new ArrayList<>();
        final List<Block> successors = new ArrayList<>();
        int number;
    }

    private final ProcedureLowering procedure;
    private final Map<Target, Block> targets = new HashMap<>();
    private final List<Block> blocks = new ArrayList<>();

    GraphBuilder(ProcedureLowering procedure) {
        this.procedure = procedure;
    }

    /** No jump enters a try, so its labels belong to a graph of their own. */
    static boolean hasOwnMark(Action action) {
        return action instanceof Action.Mark
                || (!(action instanceof Action.Try) && action.parts().stream().anyMatch(GraphBuilder::hasOwnMark));
    }

    StatementNode build(Action action) {
        findMarks(action);
        blocks.add(new Block());
        flatten(action);
        return new BlockGraphNode(blocks.stream()
                .map(block -> block.successors.isEmpty()
                        ? BasicBlockNode.returning(BlockStatementNode.of(block.code), new ConstantNode(Nothing.VALUE))
                        : BasicBlockNode.branching(
                                BlockStatementNode.of(block.code),
                                block.conditions,
                                block.successors.stream()
                                        .map(next -> new BasicBlockNode.Edge(null, next.number))
                                        .toList()))
                .toList());
    }

    private void findMarks(Action action) {
        if (action instanceof Action.Mark mark) {
            targets.put(mark.target(), new Block());
        } else if (!(action instanceof Action.Try)) {
            action.parts().forEach(this::findMarks);
        }
    }

    /** Ends the present block with a jump, and starts another. */
    private void jump(Block target, Block next) {
        blocks.getLast().successors.add(target);
        next.number = blocks.size();
        blocks.add(next);
    }

    private void jumpIf(ExpressionNode condition, Block target) {
        blocks.getLast().conditions.add(condition);
        blocks.getLast().successors.add(target);
    }

    private void unless(PureExpression condition, Block target) {
        Block next = new Block();
        jumpIf(procedure.formulas.lower(condition), next);
        jump(target, next);
    }

    private boolean jumpsHere(Action action) {
        return action instanceof Action.Goto jump && targets.containsKey(jump.target());
    }

    private void flatten(Action action) {
        if (!hasOwnMark(action) && !action.contains(this::jumpsHere)) {
            blocks.getLast().code.add(procedure.lower(action));
            return;
        }
        Block end = new Block();
        switch (action) {
            case Action.Mark mark -> jump(targets.get(mark.target()), targets.get(mark.target()));
            case Action.Goto jump -> jump(targets.get(jump.target()), end);
            case Action.If branch -> {
                Block otherwise = new Block();
                unless(branch.condition(), otherwise);
                flatten(branch.then());
                jump(end, otherwise);
                flatten(branch.otherwise());
                jump(end, end);
            }
            case Action.Loop loop -> {
                Block header = new Block();
                jump(header, header);
                flatten(loop.header());
                unless(loop.condition(), end);
                flatten(loop.body());
                jump(header, end);
            }
            case Action.Escape escape -> {
                targets.put(escape.end(), end);
                flatten(escape.body());
                jump(end, end);
            }
            case Action.Try attempt -> leaveThroughFlag(attempt, end);
            default -> action.parts().forEach(this::flatten);
        }
    }

    /** A jump out of a try notes its goal and ends the try; the graph then goes there. */
    private void leaveThroughFlag(Action.Try attempt, Block end) {
        Local goal = procedure.formulas.local(null, ScalarType.I32);
        Label left = new Label();
        List<Block> goals = new ArrayList<>();
        targets.forEach((target, block) -> procedure.jumps.put(target, () -> {
            goals.add(block);
            return BlockStatementNode.of(goal.assign(new ConstantNode(goals.size())), left.jump());
        }));
        blocks.getLast().code.addAll(List.of(goal.assign(new ConstantNode(0)), left.around(procedure.lower(attempt))));
        for (int i = 0; i < goals.size(); i++) {
            jumpIf(Operators.compare(Comparison.EQ, goal.read(), new ConstantNode(i + 1)), goals.get(i));
        }
        jump(end, end);
    }
}
