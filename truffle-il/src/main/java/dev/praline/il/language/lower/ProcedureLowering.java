package dev.praline.il.language.lower;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.Action.Target;
import dev.praline.il.language.code.Procedure;
import dev.praline.il.language.code.Variable;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.CallingConvention;
import dev.praline.il.memory.MemoryNodes;
import dev.praline.il.memory.PointerCallNode;
import dev.praline.il.memory.Reference;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.calls.CallNode;
import dev.praline.il.nodes.calls.ExternalCallNode;
import dev.praline.il.nodes.calls.FromForeignNode;
import dev.praline.il.nodes.calls.FunctionRootNode;
import dev.praline.il.nodes.calls.HostCallNode;
import dev.praline.il.nodes.control.BlockExpressionNode;
import dev.praline.il.nodes.control.BlockStatementNode;
import dev.praline.il.nodes.control.FailNode;
import dev.praline.il.nodes.control.IfNode;
import dev.praline.il.nodes.control.Label;
import dev.praline.il.nodes.control.LoopStatementNode;
import dev.praline.il.nodes.control.ReturnNode;
import dev.praline.il.nodes.variables.ArgumentNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.runtime.Nothing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Lowers the actions of one procedure. */
final class ProcedureLowering {
    final ExpressionLowering formulas;
    /** How to jump to each target from the code being lowered. */
    final Map<Target, Supplier<StatementNode>> jumps = new HashMap<>();

    private final Linker linker;
    private final Procedure procedure;
    private final ForallLowering foralls;

    ProcedureLowering(Linker linker, Procedure procedure) {
        this.linker = linker;
        this.procedure = procedure;
        this.formulas = new ExpressionLowering(linker);
        this.foralls = new ForallLowering(this, new Action.Block(procedure.body()));
    }

    RootNode lower() {
        Action code = new Action.Block(procedure.body());
        boolean hasGraph = code.contains(Action.Mark.class::isInstance);
        List<StatementNode> entry = new ArrayList<>();
        List<StatementNode> exit = new ArrayList<>();
        List<ExpressionNode> regions = new ArrayList<>();
        for (Variable variable : procedure.locals()) {
            if (variable.isCaptured()) {
                Local saved = formulas.local(null, ExpressionLowering.heldType(variable));
                entry.add(saved.assign(formulas.held(variable)));
                exit.add(formulas.hold(variable, saved.read()));
            }
            Long size = variable.isAddressed()
                    ? Long.valueOf(variable.type().bytes())
                    : procedure.regions().get(variable);
            int position = procedure.parameters().indexOf(variable);
            if (size != null) {
                entry.add(formulas.hold(
                        variable, MemoryNodes.allocate(ByteRegion.Kind.VARIABLE, new ConstantNode(size))));
                regions.add(formulas.held(variable));
            }
            if (position >= 0) {
                entry.add(formulas.assign(variable, new ArgumentNode(position)));
            } else if (size == null && (variable.name() != null || hasGraph)) {
                entry.add(formulas.hold(
                        variable,
                        variable.type() == null
                                ? new ConstantNode(Reference.NOWHERE)
                                : ConstantNode.ofBits(variable.type(), 0)));
            }
        }
        ExpressionNode value = MemoryNodes.releasing(
                linker.memory,
                ReturnNode.catching(new BlockExpressionNode(region(code), new ConstantNode(Nothing.VALUE))),
                regions);
        ExpressionNode restored = exit.isEmpty() ? value : new FinallyNode(value, BlockStatementNode.of(exit));
        return new FunctionRootNode(
                linker.language,
                formulas.layout,
                procedure.name(),
                procedure.place(),
                new BlockExpressionNode(BlockStatementNode.of(entry), restored));
    }

    /** Code that no jump enters. If it has labels, it becomes a graph of blocks. */
    private StatementNode region(Action action) {
        return GraphBuilder.hasOwnMark(action) ? new GraphBuilder(this).build(action) : lower(action);
    }

    StatementNode lower(Action action) {
        return switch (action) {
            case Action.Assign assign -> formulas.assign(assign.variable(), formulas.lower(assign.value()));
            case Action.Store store ->
                MemoryNodes.store(store.value().type(), formulas.lower(store.position()), formulas.lower(store.value()))
                        .at(store.place());
            case Action.Copy copy ->
                MemoryNodes.copy(
                                formulas.lower(copy.target()),
                                formulas.lower(copy.source()),
                                formulas.lower(copy.size()))
                        .at(copy.place());
            case Action.Call call ->
                keep(
                        call.result(),
                        new CallNode(linker.function(call.callee()), formulas.lower(call.arguments()))
                                .at(call.place()));
            case Action.CallPointer call -> {
                CallingConvention signature = new CallingConvention(
                        call.result() == null
                                ? CallingConvention.None.ANYTHING
                                : Procedure.passed(call.result().type()),
                        call.arguments().stream()
                                .map(argument -> Procedure.passed(argument.type()))
                                .toList());
                yield keep(
                        call.result(),
                        new PointerCallNode(
                                        linker.memory,
                                        signature,
                                        formulas.lower(call.address()),
                                        formulas.lower(call.arguments()))
                                .at(call.place()));
            }
            case Action.CallLinked call -> {
                ExpressionNode result = new ExternalCallNode(call.name(), formulas.lower(call.arguments()));
                yield keep(
                        call.result(),
                        (call.result() == null
                                        ? result
                                        : new FromForeignNode(
                                                call.result().type(), "the result of '" + call.name() + "'", result))
                                .at(call.place()));
            }
            case Action.Host call ->
                keep(call.result(), new HostCallNode(call.code(), formulas.lower(call.arguments())).at(call.place()));
            case Action.Fail failure ->
                new FailNode(failure.message(), formulas.lower(failure.details())).at(failure.place());
            case Action.Block block ->
                block.actions().size() == 1
                        ? lower(block.actions().getFirst())
                        : BlockStatementNode.of(
                                block.actions().stream().map(this::lower).toList());
            case Action.Step step -> {
                StatementNode node = lower(step.body());
                yield (node.getSourceSection() == null ? node : BlockStatementNode.of(node)).statementAt(step.place());
            }
            case Action.If branch ->
                new IfNode(formulas.lower(branch.condition()), lower(branch.then()), lower(branch.otherwise()));
            case Action.Loop loop ->
                LoopStatementNode.of(lower(loop.header()), formulas.lower(loop.condition()), lower(loop.body()));
            case Action.Escape escape -> {
                Label end = new Label();
                jumps.put(escape.end(), end::jump);
                yield end.around(lower(escape.body()));
            }
            case Action.Goto jump -> jumps.get(jump.target()).get();
            case Action.Return leave ->
                new ReturnNode(leave.value() == null ? new ConstantNode(Nothing.VALUE) : formulas.lower(leave.value()));
            case Action.Try attempt -> {
                Local caught = formulas.local(null, null);
                yield new TryNode(
                        region(attempt.body()),
                        caught,
                        attempt.handlers(),
                        attempt.handlers().stream()
                                .map(handler -> BlockStatementNode.of(
                                        formulas.assign(handler.caught(), caught.read()), region(handler.body())))
                                .toArray(StatementNode[]::new));
            }
            case Action.Forall forall -> foralls.lower(forall);
            case Action.Mark _ -> throw new IllegalArgumentException("a label belongs in a graph");
        };
    }

    private StatementNode keep(Variable result, ExpressionNode call) {
        return result == null ? call : formulas.assign(result, call);
    }

    private static final class FinallyNode extends ExpressionNode {
        @Child
        private ExpressionNode body;

        @Child
        private StatementNode cleanup;

        FinallyNode(ExpressionNode body, StatementNode cleanup) {
            this.body = body;
            this.cleanup = cleanup;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            try {
                return body.executeGeneric(frame);
            } finally {
                cleanup.executeVoid(frame);
            }
        }
    }
}
