package dev.praline.lepix.lower;

import com.oracle.truffle.api.nodes.RootNode;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.nodes.calls.TupleElementNode;
import dev.praline.il.nodes.calls.TupleNode;
import dev.praline.il.nodes.control.BlockStatementNode;
import dev.praline.il.nodes.variables.ArgumentNode;
import dev.praline.il.nodes.variables.CellNodes;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.offload.Neighbours;
import dev.praline.il.offload.OperandsNode;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.lepix.kernel.ParallelKernels;
import dev.praline.lepix.nodes.AtomicNode;
import dev.praline.lepix.nodes.ParallelNode;
import dev.praline.lepix.tree.Effects;
import dev.praline.lepix.tree.Flow;
import dev.praline.lepix.tree.ParallelPlan;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Lowers a parallel loop: its body becomes a function of its own, and the variables that it writes move into cells. */
record ParallelLowering(FunctionLowering outer, ParallelPlan plan) {
    StatementNode lower() {
        Storage storage = outer.storage;
        List<StatementNode> before = new ArrayList<>();
        List<StatementNode> after = new ArrayList<>();
        List<ExpressionNode> captured = new ArrayList<>();
        Set<Variable> inCells = new HashSet<>();
        for (Variable variable : plan.captured()) {
            Optional<ExpressionNode> cell = storage.cell(variable);
            if (cell.isEmpty() && plan.written().contains(variable)) {
                ScalarType type = variable.type().scalar();
                Local holder = storage.layout.reference(null);
                before.add(holder.assign(CellNodes.create()));
                before.add(CellNodes.write(type, holder.read(), storage.read(variable)));
                after.add(storage.write(variable, CellNodes.read(type, holder.read())));
                cell = Optional.of(holder.read());
            }
            cell.ifPresent(found -> inCells.add(variable));
            captured.add(cell.orElseGet(() -> storage.read(variable)));
        }
        Local results = storage.layout.reference(null);
        for (int i = 0; i < plan.reductions().size(); i++) {
            Variable variable = plan.reductions().get(i).variable();
            ExpressionNode total = Operators.binary(
                    plan.reductions().get(i).op(), storage.read(variable), new TupleElementNode(results.read(), i));
            after.add(new AtomicNode(outer.linker.team, storage.write(variable, total)));
        }
        Stmt.Parallel source = plan.source();
        before.add(results.assign(new ParallelNode(
                        plan,
                        outer.linker.team,
                        outer.neighbours.offload(source, ParallelLowering::needsResult, this::operands),
                        new GuestFunction(outer.name, () -> piece(inCells)),
                        outer.terms.lower(Flow.trips(source.loop())),
                        outer.terms.lower(source.threads()),
                        captured.toArray(ExpressionNode[]::new))
                .at(source.place())));
        before.addAll(after);
        return BlockStatementNode.of(before);
    }

    /** Whether a later loop reads a variable that an earlier one reduces into. Both may reduce into the same one. */
    private static boolean needsResult(Neighbours.Successor<Stmt, Stmt.Parallel> later, Stmt.Parallel earlier) {
        Set<Variable> read = new HashSet<>(Effects.of(later.loop()).used());
        ParallelPlan.of(later.loop()).reductions().forEach(reduction -> read.remove(reduction.variable()));
        read.addAll(Effects.of(new Stmt.Block(later.setup())).used());
        return ParallelPlan.of(earlier).reductions().stream()
                .anyMatch(reduction -> read.contains(reduction.variable()));
    }

    private OperandsNode operands(List<Stmt> setup, Stmt.Parallel loop) {
        ParallelPlan offered = ParallelPlan.of(loop);
        Linker linker = outer.linker;
        return new OperandsNode(
                ParallelKernels.offer(offered, global -> linker.global(global).get(null)),
                outer.lower(setup),
                Stream.concat(
                                Stream.of(outer.terms.lower(Flow.trips(loop.loop()))),
                                offered.captured().stream().map(outer.storage::read))
                        .toArray(ExpressionNode[]::new));
    }

    private RootNode piece(Set<Variable> inCells) {
        FunctionLowering body = new FunctionLowering(outer.linker, outer.name, plan);
        Variable first = Variable.temporary(Basic.INT64);
        Variable count = Variable.temporary(Basic.INT);
        List<StatementNode> steps = new ArrayList<>();
        for (Variable variable :
                Stream.concat(Stream.of(first, count), plan.captured().stream()).toList()) {
            Local slot = inCells.contains(variable) ? body.storage.shareInCell(variable) : body.storage.slot(variable);
            steps.add(slot.assign(new ArgumentNode(steps.size())));
        }
        List<ExpressionNode> partials = new ArrayList<>();
        for (ParallelPlan.Reduction reduction : plan.reductions()) {
            Local partial = body.storage.slot(reduction.variable());
            steps.add(partial.assign(body.terms.lower(reduction.neutral())));
            partials.add(partial.read());
        }
        Stmt.Range loop = plan.source().loop();
        Type type = loop.variable().type();
        Stmt.Range counted = Flow.counting(new Term.Var(count), index -> {
            Term iteration =
                    Terms.binary(BinaryOp.ADD, Terms.convert(type, new Term.Var(first)), Terms.convert(type, index));
            return new Stmt.Block(
                    List.of(new Stmt.Declare(loop.variable(), Flow.valueAt(loop, iteration)), loop.body()));
        });
        steps.add(body.lower(new Stmt.Range(
                counted.variable(),
                true,
                counted.from(),
                counted.to(),
                counted.step(),
                counted.body(),
                loop.exit(),
                loop.next())));
        return body.root(plan.source().place(), steps, new TupleNode(partials.toArray(ExpressionNode[]::new)));
    }
}
