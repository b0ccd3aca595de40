package dev.praline.sac.lower;

import dev.praline.il.arrays.Layout;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.control.BlockExpressionNode;
import dev.praline.il.nodes.control.BlockStatementNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.sac.arrays.IndexNode;
import dev.praline.sac.arrays.Ownership;
import dev.praline.sac.nodes.BoundsNode;
import dev.praline.sac.nodes.GeneratorNode;
import dev.praline.sac.nodes.OperationNode;
import dev.praline.sac.nodes.WithLoopNode;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.tree.Walker;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Lowers one with-loop. What its cells read stays held until it ends. */
final class WithLowering {
    private final Activation activation;
    private final TermLowering terms;
    private final Term.With with;
    private final Set<Variable> held;

    WithLowering(Activation activation, TermLowering terms, Term.With with) {
        this.activation = activation;
        this.terms = terms;
        this.with = with;
        this.held = Walker.cellInputs(with);
    }

    ExpressionNode lower() {
        StatementNode afterwards = activation.releaseUnread(held);
        held.addAll(activation.live());
        Local.Reference running = activation.frame().reference(null);
        int count = with.generators().size();
        GeneratorNode[] generators = new GeneratorNode[count];
        for (int i = 0; i < count; i++) {
            generators[i] = generator(i, running);
        }
        activation.setLive(held);
        OperationNode[] operations = new OperationNode[with.operations().size()];
        for (int i = operations.length - 1; i >= 0; i--) {
            operations[i] = operation(
                    with.operations().get(i),
                    activation.layout(with.types().get(i).element()));
        }
        BoundsNode[] bounds = new BoundsNode[count];
        for (int i = count - 1; i >= 0; i--) {
            bounds[i] = bounds(with.generators().get(i));
        }
        Runnable explanation = activation.program().regions().explainer().forTruffle(with);
        ExpressionNode loop = Activation.at(
                with.place(),
                new WithLoopNode(
                        running,
                        activation.metering(),
                        bounds,
                        generators,
                        operations,
                        activation.traits(with),
                        explanation));
        if (afterwards == null) {
            return loop;
        }
        Local.Reference result = activation.frame().reference(null);
        return new BlockExpressionNode(BlockStatementNode.of(result.assign(loop), afterwards), Ownership.move(result));
    }

    private GeneratorNode generator(int position, Local.Reference running) {
        Term.Generator generator = with.generators().get(position);
        activation.setLive(held);
        ExpressionNode cells = terms.lower(generator.cells());
        cells = Activation.after(activation.releaseUnread(held), cells);
        List<Local> components = new ArrayList<>();
        for (Variable component : generator.components().orElse(List.of())) {
            components.add(ifRead(component));
        }
        return new GeneratorNode(
                position, running, new GeneratorNode.Index(ifRead(generator.index()), components), cells);
    }

    private Local ifRead(Variable variable) {
        return activation.live().contains(variable) ? activation.local(variable) : null;
    }

    private BoundsNode bounds(Term.Generator generator) {
        IndexNode width =
                terms.index(generator.stride().flatMap(Term.Stride::width).orElse(null));
        IndexNode step = terms.index(generator.stride().map(Term.Stride::step).orElse(null));
        IndexNode upper = terms.index(generator.upper().vector().orElse(null));
        IndexNode[] parts = {terms.index(generator.lower().vector().orElse(null)), upper, step, width};
        return new BoundsNode(generator, parts);
    }

    private OperationNode operation(Term.Operation operation, Layout layout) {
        if (operation instanceof Term.Genarray genarray) {
            ExpressionNode filler = genarray.filler() == null ? null : terms.lower(genarray.filler());
            return new OperationNode.Genarray(
                    layout,
                    activation.frame().reference(null),
                    terms.index(genarray.shape()),
                    filler,
                    genarray.cell().shape());
        } else if (operation instanceof Term.Modarray modarray) {
            return new OperationNode.Modarray(
                    layout, activation.frame().reference(null), terms.lower(modarray.array()));
        }
        Term.Fold fold = (Term.Fold) operation;
        Local total = activation.local(fold.accumulator());
        Set<Variable> beforeLoop = activation.live();
        activation.setLive(held);
        ExpressionNode next = terms.lower(fold.combine());
        next = Activation.after(activation.releaseUnread(List.of(fold.accumulator(), fold.cell())), next);
        activation.setLive(held);
        activation.live().add(fold.accumulator());
        ExpressionNode isFinal = fold.isFinal() == null ? null : terms.lower(fold.isFinal());
        activation.setLive(beforeLoop);
        StatementNode start = total.assign(terms.lower(fold.neutral()));
        Layout cellLayout = activation.layout(fold.cell().element());
        return new OperationNode.Fold(
                layout, total, activation.local(fold.cell()), cellLayout, start, total.assign(next), isFinal);
    }
}
