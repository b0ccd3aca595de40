package dev.praline.lepix.lower;

import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.calls.FunctionRootNode;
import dev.praline.il.nodes.control.BlockExpressionNode;
import dev.praline.il.nodes.control.BlockStatementNode;
import dev.praline.il.nodes.control.FailNode;
import dev.praline.il.nodes.control.IfExpressionNode;
import dev.praline.il.nodes.control.IfNode;
import dev.praline.il.nodes.control.Label;
import dev.praline.il.nodes.control.LoopStatementNode;
import dev.praline.il.nodes.control.ReturnNode;
import dev.praline.il.nodes.variables.ArgumentNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.offload.Neighbours;
import dev.praline.il.runtime.Nothing;
import dev.praline.lepix.kernel.ParallelKernels;
import dev.praline.lepix.nodes.AtomicNode;
import dev.praline.lepix.tree.Flow;
import dev.praline.lepix.tree.ParallelPlan;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lowers the statements of one function, or of the body of one parallel loop. */
final class FunctionLowering {
    final Linker linker;
    final String name;
    final Storage storage;
    final Neighbours<Stmt, Stmt.Parallel> neighbours;
    final TermLowering terms = new TermLowering(this);
    /** That of the loop whose body this is, or null. */
    private final ParallelPlan plan;

    private final Map<Stmt.Target, Label> labels = new HashMap<>();
    private boolean returnsEarly;
    private boolean locked;

    FunctionLowering(Linker linker, String name, ParallelPlan plan) {
        this.linker = linker;
        this.name = name;
        this.plan = plan;
        this.storage = new Storage(linker);
        this.neighbours = new Neighbours<>(storage.layout, Stmt.Parallel.class);
    }

    RootNode function(Procedure procedure) {
        List<StatementNode> entry = new ArrayList<>();
        for (Variable parameter : procedure.parameters()) {
            entry.add(storage.write(parameter, new ArgumentNode(entry.size())));
        }
        findNeighbours(procedure.body().orElseThrow());
        ExpressionNode value = result(procedure.body().orElseThrow().statements());
        return root(procedure.place(), entry, returnsEarly ? ReturnNode.catching(value) : value);
    }

    private void findNeighbours(Stmt code) {
        List<Stmt> sequence = Flow.flatten(code);
        neighbours.find(sequence, ParallelKernels::isSetup);
        for (Stmt statement : sequence) {
            // Loops inside parallel code run in order, and are never kernels of their own.
            if (!(statement instanceof Stmt.Parallel)) {
                statement.parts().stream().filter(Stmt.class::isInstance).forEach(part -> findNeighbours((Stmt) part));
            }
        }
    }

    RootNode root(SourceSection place, List<StatementNode> steps, ExpressionNode value) {
        return new FunctionRootNode(
                linker.language,
                storage.layout,
                name,
                place,
                new BlockExpressionNode(BlockStatementNode.of(steps), value));
    }

    /** Statements that end in a return, as an expression. Where it can, this spares the interpreter an exception. */
    private ExpressionNode result(List<Stmt> statements) {
        List<StatementNode> before = new ArrayList<>();
        ExpressionNode value = null;
        for (int i = 0; value == null; i++) {
            Stmt statement = statements.get(i);
            List<Stmt> rest = statements.subList(i + 1, statements.size());
            Stmt inner = statement instanceof Stmt.Step step ? step.body() : statement;
            if (inner instanceof Stmt.Return leave) {
                value = terms.lower(leave.value());
            } else if (inner instanceof Stmt.If branch && !Flow.completes(branch.then())) {
                List<Stmt> otherwise = Stream.concat(Stream.of(branch.otherwise()), rest.stream())
                        .toList();
                value = new IfExpressionNode(
                        terms.lower(branch.condition()), result(List.of(branch.then())), result(otherwise));
            } else if (inner instanceof Stmt.Block block && !Flow.completes(block)) {
                value = result(block.statements());
            } else {
                before.add(lower(statement));
                value = Flow.completes(statement) ? null : new ConstantNode(Nothing.VALUE);
                continue;
            }
            if (statement instanceof Stmt.Step step) {
                value = new BlockExpressionNode(BlockStatementNode.of(), value).statementAt(step.place());
            }
        }
        return before.isEmpty() ? value : new BlockExpressionNode(BlockStatementNode.of(before), value);
    }

    StatementNode lower(List<Stmt> statements) {
        return statements.size() == 1
                ? lower(statements.getFirst())
                : BlockStatementNode.of(statements.stream().map(this::lower).toList());
    }

    StatementNode lower(Stmt statement) {
        return switch (statement) {
            case Stmt.Declare declaration -> storage.write(declaration.variable(), terms.lower(declaration.value()));
            case Stmt.Assign assignment -> terms.assign(assignment);
            case Stmt.Evaluate evaluation -> terms.lower(evaluation.term());
            case Stmt.Block block -> lower(block.statements());
            case Stmt.Step step -> step(step);
            case Stmt.If branch ->
                new IfNode(
                        terms.lower(branch.condition()),
                        lower(branch.then()),
                        branch.otherwise() == Stmt.NOTHING ? null : lower(branch.otherwise()));
            case Stmt.Loop loop -> {
                StatementNode body = lower(loop.body());
                yield label(loop.exit())
                        .around(LoopStatementNode.forLoop(
                                terms.lower(loop.condition()),
                                label(loop.next()).around(body),
                                lower(loop.step())));
            }
            case Stmt.Range range -> lower(Flow.expand(range));
            case Stmt.Jump jump -> label(jump.target()).jump();
            case Stmt.Return leave -> {
                returnsEarly = true;
                yield new ReturnNode(terms.lower(leave.value()));
            }
            case Stmt.Require check ->
                new IfNode(
                        terms.lower(check.condition()),
                        BlockStatementNode.of(),
                        new FailNode(check.message()).at(check.place()));
            case Stmt.Atomic atomic ->
                plan != null && plan.onlyReduces(atomic.body()) ? lower(atomic.body()) : atomically(atomic.body());
            case Stmt.Parallel parallel -> new ParallelLowering(this, ParallelPlan.of(parallel)).lower();
        };
    }

    private Label label(Stmt.Target target) {
        return labels.computeIfAbsent(target, key -> new Label());
    }

    private StatementNode step(Stmt.Step step) {
        StatementNode node =
                plan != null && !locked && plan.needsLock(step.body()) ? atomically(step.body()) : lower(step.body());
        return (node.getSourceSection() == null ? node : BlockStatementNode.of(node)).statementAt(step.place());
    }

    private StatementNode atomically(Stmt body) {
        if (locked) {
            return lower(body);
        }
        locked = true;
        StatementNode node = new AtomicNode(linker.team, lower(body));
        locked = false;
        return node;
    }
}
