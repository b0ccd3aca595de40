package dev.praline.sac.lower;

import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.calls.FunctionRootNode;
import dev.praline.il.nodes.calls.TupleElementNode;
import dev.praline.il.nodes.control.BlockExpressionNode;
import dev.praline.il.nodes.control.BlockStatementNode;
import dev.praline.il.nodes.control.IfExpressionNode;
import dev.praline.il.nodes.control.IfNode;
import dev.praline.il.nodes.control.LoopStatementNode;
import dev.praline.il.nodes.variables.ArgumentNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.sac.arrays.Ownership;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.tree.Walker;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lowers functions and their statements. */
final class StepLowering {
    private final Activation activation;
    private final TermLowering terms;
    private final RegionLowering regions;

    StepLowering(Activation activation) {
        this.activation = activation;
        this.regions = new RegionLowering(activation);
        this.terms = new TermLowering(activation, this, regions);
    }

    RootNode root(Routine routine, PralineLanguage<?> language) {
        terms.markExit(routine.body().result(), routine.exit());
        ExpressionNode body = terms.lower(routine.body());
        List<StatementNode> entry = new ArrayList<>();
        for (Variable parameter : routine.parameters()) {
            entry.add(activation.local(parameter).assign(new ArgumentNode(entry.size())));
        }
        body = regions.wrapFunction(routine, Activation.after(activation.releaseUnread(routine.parameters()), body));
        StatementNode start = BlockStatementNode.of(entry);
        SourceSection place = routine.place() == null ? null : routine.place().section();
        return new FunctionRootNode(
                language, activation.frame(), routine.name(), place, new BlockExpressionNode(start, body));
    }

    /** @param mayGroup runs of steps may become regions */
    StatementNode steps(List<Step> written, boolean mayGroup) {
        List<Step> steps = mayGroup ? Hoisting.spread(written, regions) : written;
        List<StatementNode> nodes = new ArrayList<>();
        int end = steps.size();
        while (end > 0) {
            int start = mayGroup ? regions.startOfRun(steps, end, false) : end;
            StatementNode node = start < end ? run(steps.subList(start, end)) : step(steps.get(end - 1));
            end = Math.min(start, end - 1);
            if (node != null) {
                nodes.add(node);
            }
        }
        return BlockStatementNode.of(nodes.reversed());
    }

    private StatementNode run(List<Step> steps) {
        List<Variable> outputs = new ArrayList<>(Walker.targets(steps));
        outputs.retainAll(activation.live());
        return assign(outputs, new Term.Block(steps, RegionLowering.reads(outputs)));
    }

    private StatementNode step(Step step) {
        if (step instanceof Step.Assign assign) {
            boolean isUnused = assign.place() == null
                    && assign.targets().size() == 1
                    && !activation.live().contains(assign.targets().getFirst());
            return isUnused && isHarmless(assign.value())
                    ? null
                    : located(assign.place(), assign(assign.targets(), assign.value()));
        } else if (step instanceof Step.If branch) {
            return located(branch.place(), branch(branch));
        } else if (step instanceof Step.Loop loop) {
            Set<Variable> after = new HashSet<>(activation.live());
            return located(loop.place(), regions.wrap(loop, after, loop.testFirst() ? whileLoop(loop) : doLoop(loop)));
        }
        Step.WriteGlobal write = (Step.WriteGlobal) step;
        return activation.program().slot(write.global()).write(terms.lower(write.value()));
    }

    private static StatementNode located(Place place, StatementNode node) {
        if (place == null || place.isInLibrary()) {
            return node;
        }
        // An expression keeps its own place for its errors.
        return (node.getSourceSection() == null ? node : new BlockExpressionNode(node, new ConstantNode(Nothing.VALUE)))
                .statementAt(place.section());
    }

    /** Whether it is one of the terms that bind the names of type patterns, which cannot fail. */
    private static boolean isHarmless(Term term) {
        if (term instanceof Term.Select select && select.array() instanceof Term.ShapeOf shape) {
            return select.index() instanceof Term.Constant axis
                    && axis.bits() >= 0
                    && axis.bits() < shape.array().type().shape().rank()
                    && isHarmless(shape);
        }
        return term instanceof Term.Read
                || term instanceof Term.Constant
                || (term instanceof Term.ShapeOf shape && shape.array() instanceof Term.Read)
                || (term instanceof Term.RankOf rank && rank.array() instanceof Term.Read);
    }

    private StatementNode assign(List<Variable> targets, Term value) {
        boolean[] isRead = new boolean[targets.size()];
        for (int i = targets.size() - 1; i >= 0; i--) {
            isRead[i] = activation.live().remove(targets.get(i));
        }
        ExpressionNode values = terms.lower(value);
        if (targets.size() < 2) {
            return targets.isEmpty() ? values : store(targets.getFirst(), isRead[0], values);
        }
        Local.Reference tuple = activation.frame().reference(null);
        List<StatementNode> nodes = new ArrayList<>(List.of(tuple.assign(values)));
        for (int i = 0; i < targets.size(); i++) {
            ExpressionNode all = i == targets.size() - 1 ? Ownership.move(tuple) : tuple.read();
            nodes.add(store(targets.get(i), isRead[i], new TupleElementNode(all, i)));
        }
        return BlockStatementNode.of(nodes);
    }

    private StatementNode store(Variable target, boolean isRead, ExpressionNode value) {
        return isRead || target.isPrimitiveScalar()
                ? activation.local(target).assign(value)
                : Ownership.release(value, activation.layout(target.element()));
    }

    private StatementNode branch(Step.If branch) {
        Set<Variable> after = activation.live();
        activation.setLive(after);
        StatementNode otherwise = steps(branch.otherwise(), true);
        Set<Variable> inOtherwise = activation.live();
        activation.setLive(after);
        StatementNode then = steps(branch.then(), true);
        Set<Variable> inThen = activation.live();
        then = Activation.sequence(activation.releaseUnread(inOtherwise), then);
        activation.setLive(inOtherwise);
        otherwise = Activation.sequence(activation.releaseUnread(inThen), otherwise);
        activation.live().addAll(inThen);
        return new IfNode(terms.lower(branch.condition()), then, otherwise);
    }

    private StatementNode whileLoop(Step.Loop loop) {
        Set<Variable> after = activation.live();
        Set<Variable> head = Walker.inputs(List.of(loop));
        head.addAll(after);
        activation.setLive(head);
        StatementNode body = steps(loop.body(), true);
        Set<Variable> inBody = activation.live();
        body = Activation.sequence(activation.releaseUnread(after), body);
        activation.setLive(after);
        StatementNode exit = activation.releaseUnread(inBody);
        activation.live().addAll(inBody);
        ExpressionNode condition = terms.lower(loop.condition());
        condition = Activation.after(regions.turn(loop), Activation.after(activation.releaseUnread(head), condition));
        activation.setLive(head);
        return Activation.sequence(LoopStatementNode.whileLoop(condition, body), exit);
    }

    private StatementNode doLoop(Step.Loop loop) {
        Set<Variable> after = activation.live();
        List<Code> withRest = new ArrayList<>(List.of(loop));
        for (Variable variable : after) {
            withRest.add(new Term.Read(variable, null));
        }
        Set<Variable> head = Walker.inputs(withRest);
        StatementNode exit = activation.releaseUnread(head);
        activation.setLive(head);
        StatementNode again = activation.releaseUnread(after);
        activation.live().addAll(after);
        ExpressionNode condition = terms.lower(loop.condition());
        if (again != null) {
            condition = new IfExpressionNode(
                    condition, Activation.after(again, new ConstantNode(true)), new ConstantNode(false));
        }
        StatementNode body = steps(loop.body(), true);
        body = Activation.sequence(regions.turn(loop), activation.releaseUnread(head), body);
        activation.setLive(head);
        return Activation.sequence(LoopStatementNode.doWhile(body, condition), exit);
    }
}
