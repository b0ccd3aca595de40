package dev.praline.il.language.lower;

import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.Variable;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.offload.LoopKernel;
import dev.praline.il.offload.Neighbours;
import dev.praline.il.offload.OfferedLoop;
import dev.praline.il.offload.OperandsNode;
import dev.praline.il.offload.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lowers the forall assignments of one procedure, each of which is offered as a kernel along with its neighbours. */
final class ForallLowering {
    private final ProcedureLowering outer;
    private final Neighbours<Action, Action.Forall> neighbours;
    private final Map<Variable, Integer> timesAssigned = new HashMap<>();

    ForallLowering(ProcedureLowering outer, Action code) {
        this.outer = outer;
        neighbours = new Neighbours<>(outer.formulas.layout, Action.Forall.class);
        if (code.contains(Action.Forall.class::isInstance)) {
            countAssignments(code);
            findNeighbours(code);
        }
    }

    private void countAssignments(Action action) {
        if (action instanceof Action.Assign assign) {
            timesAssigned.merge(assign.variable(), 1, Integer::sum);
        }
        action.parts().forEach(this::countAssignments);
    }

    private void findNeighbours(Action action) {
        List<Action> sequence = flatten(action).toList();
        neighbours.find(sequence, this::isSetup);
        sequence.forEach(statement -> statement.parts().forEach(this::findNeighbours));
    }

    private static Stream<Action> flatten(Action action) {
        return action instanceof Action.Block || action instanceof Action.Step
                ? action.parts().stream().flatMap(ForallLowering::flatten)
                : Stream.of(action);
    }

    /** What the checker puts before a forall: temporaries that hold its bounds, and the test that its step is not 0. */
    private boolean isSetup(Action action) {
        return switch (action) {
            case Action.Assign assign ->
                assign.variable().name() == null
                        && !assign.variable().isAddressed()
                        && timesAssigned.get(assign.variable()) == 1
                        && !reads(assign.value(), assign.variable());
            case Action.If test ->
                test.parts().stream().flatMap(ForallLowering::flatten).allMatch(Action.Fail.class::isInstance);
            default -> false;
        };
    }

    private static boolean reads(PureExpression formula, Variable variable) {
        return formula.equals(variable.read()) || formula.parts().stream().anyMatch(part -> reads(part, variable));
    }

    StatementNode lower(Action.Forall forall) {
        // A forall assigns no variables. What it does to memory is looked at when the addresses are known.
        ExpressionNode offload = neighbours.offload(forall, (later, earlier) -> false, this::operands);
        return new ForallNode(offload, outer.lower(forall.fallback())).at(forall.place());
    }

    private OperandsNode operands(List<Action> setup, Action.Forall forall) {
        try {
            ForallTranslation translation =
                    switch (forall.candidate()) {
                        case Action.Unsuitable unsuitable -> throw new Refusal(unsuitable.reason());
                        case Action.Sweep sweep -> new ForallTranslation(sweep);
                    };
            List<PureExpression> operands = translation.operands();
            Stream<PureExpression> positionsRead = Stream.concat(
                            setup.stream().map(ForallLowering::evaluatedBy), operands.stream())
                    .flatMap(ForallLowering::positionsRead)
                    .distinct();
            return node(
                    forall,
                    translation::kernel,
                    setup,
                    Stream.concat(operands.stream(), positionsRead).toList());
        } catch (Refusal refusal) {
            Supplier<LoopKernel> refusing = () -> {
                throw refusal;
            };
            return node(forall, refusing, setup, List.of());
        }
    }

    private OperandsNode node(
            Action.Forall forall, Supplier<LoopKernel> kernel, List<Action> setup, List<PureExpression> operands) {
        return new OperandsNode(
                new OfferedLoop(forall.place(), "forall", kernel),
                outer.lower(new Action.Block(setup)),
                outer.formulas.lower(operands));
    }

    private static PureExpression evaluatedBy(Action setup) {
        return setup instanceof Action.If test ? test.condition() : ((Action.Assign) setup).value();
    }

    /** The positions in memory that evaluating a formula loads from. */
    private static Stream<PureExpression> positionsRead(PureExpression formula) {
        Stream<PureExpression> own =
                switch (formula) {
                    case PureExpression.Load load -> Stream.of(load.position());
                    case PureExpression.Read read
                    when read.variable().isAddressed() -> Stream.of(new PureExpression.Home(read.variable()));
                    default -> Stream.empty();
                };
        return Stream.concat(own, formula.parts().stream().flatMap(ForallLowering::positionsRead));
    }
}
