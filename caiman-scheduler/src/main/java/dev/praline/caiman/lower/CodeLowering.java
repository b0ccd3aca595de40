package dev.praline.caiman.lower;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.caiman.check.CheckedCode;
import dev.praline.caiman.check.Instruction;
import dev.praline.caiman.nodes.Binding;
import dev.praline.caiman.nodes.GpuNodes;
import dev.praline.caiman.nodes.GpuWork;
import dev.praline.caiman.nodes.HostCallNode;
import dev.praline.caiman.nodes.NonzeroNode;
import dev.praline.caiman.nodes.RefNodes;
import dev.praline.caiman.syntax.Callee;
import dev.praline.caiman.syntax.External;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.calls.CallNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.nodes.calls.TupleElementNode;
import dev.praline.il.nodes.calls.TupleNode;
import dev.praline.il.nodes.control.BlockExpressionNode;
import dev.praline.il.nodes.control.BlockStatementNode;
import dev.praline.il.nodes.control.IfExpressionNode;
import dev.praline.il.nodes.variables.ArgumentNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.nodes.variables.FrameLayout;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.Scalars;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes the nodes of one routine, which returns its results as a tuple. */
final class CodeLowering {
    private final CheckedCode routine;
    private final Map<Callee, GuestFunction> functions;
    private final Map<External, Binding> bindings;
    private final List<Local.Reference> variables = new ArrayList<>();
    private final Local.Reference tuple;

    CodeLowering(
            FrameLayout layout,
            CheckedCode routine,
            Map<Callee, GuestFunction> functions,
            Map<External, Binding> bindings) {
        this.routine = routine;
        this.functions = functions;
        this.bindings = bindings;
        for (int variable = 0; variable < routine.variables(); variable++) {
            variables.add(layout.reference("v" + variable));
        }
        tuple = layout.reference("results");
    }

    ExpressionNode body() {
        List<StatementNode> statements = new ArrayList<>();
        for (int position = 0; position < routine.parameters(); position++) {
            statements.add(set(position, new ArgumentNode(position)));
        }
        for (CheckedCode.Step step : routine.steps()) {
            statements.add(instruction(step.instruction(), step.place()).statementAt(step.place()));
        }
        return new BlockExpressionNode(BlockStatementNode.of(statements), new TupleNode(getAll(routine.results())));
    }

    private StatementNode instruction(Instruction instruction, SourceSection place) {
        return switch (instruction) {
            case Instruction.Allocate allocate -> set(allocate.ref(), new RefNodes.Allocate(allocate.place()));
            case Instruction.Read read -> set(read.value(), new RefNodes.Read(get(read.ref()), read.storage()));
            case Instruction.Write write -> new RefNodes.Write(get(write.ref()), get(write.value()));
            case Instruction.Compute compute -> compute(compute);
            case Instruction.BeginEncoding begin -> set(begin.encoder(), new GpuNodes.Begin());
            case Instruction.Take take -> new GpuNodes.Take(get(take.encoder()), get(take.ref()));
            case Instruction.Encode encode ->
                new GpuNodes.Encode(
                        get(encode.encoder()),
                        work(encode.operation()),
                        getAll(encode.operands()),
                        getAll(encode.targets()));
            case Instruction.Submit submit -> set(submit.fence(), new GpuNodes.Submit(get(submit.encoder())));
            case Instruction.Sync sync -> new GpuNodes.Sync(get(sync.fence()));
            case Instruction.Invoke invoke ->
                setAll(invoke.results(), call(invoke.callee(), invoke.arguments(), place));
            case Instruction.Branch branch ->
                setAll(
                        branch.results(),
                        choose(
                                branch.condition(),
                                call(branch.ifNonzero(), branch.arguments(), place),
                                call(branch.ifZero(), branch.arguments(), place)));
        };
    }

    private StatementNode compute(Instruction.Compute compute) {
        List<Integer> operands = compute.operands();
        return switch (compute.operation()) {
            case Instruction.Call call ->
                setAll(compute.results(), new HostCallNode(bindings.get(call.external()), getAll(operands)));
            case Instruction.Constant constant ->
                set(
                        compute.results().getFirst(),
                        ConstantNode.ofBits(constant.storage().type(), constant.bits()));
            case Instruction.Builtin builtin ->
                set(
                        compute.results().getFirst(),
                        switch (builtin) {
                            case COPY -> get(operands.getFirst());
                            case SELECT -> choose(operands.get(0), get(operands.get(1)), get(operands.get(2)));
                            case PLACEHOLDER -> new ConstantNode(Nothing.VALUE);
                        });
        };
    }

    private GpuWork work(Instruction.Operation operation) {
        return switch (operation) {
            case Instruction.Call call -> bindings.get(call.external());
            case Instruction.Constant constant ->
                _ -> new Object[] {Scalars.fromBits(constant.storage().type(), constant.bits())};
            case Instruction.Builtin builtin
            when builtin == Instruction.Builtin.SELECT ->
                operands -> new Object[] {operands[NonzeroNode.isNonzero(operands[0]) ? 1 : 2]};
            case Instruction.Builtin _ -> operands -> operands;
        };
    }

    private ExpressionNode choose(int condition, ExpressionNode ifNonzero, ExpressionNode ifZero) {
        return new IfExpressionNode(new NonzeroNode(get(condition)), ifNonzero, ifZero);
    }

    private ExpressionNode call(Callee callee, List<Integer> arguments, SourceSection place) {
        return new CallNode(functions.get(callee), getAll(arguments)).at(place);
    }

    private ExpressionNode get(int variable) {
        return variables.get(variable).read();
    }

    private ExpressionNode[] getAll(List<Integer> some) {
        return some.stream().map(this::get).toArray(ExpressionNode[]::new);
    }

    private StatementNode set(int variable, ExpressionNode value) {
        return variables.get(variable).assign(value);
    }

    private StatementNode setAll(List<Integer> results, ExpressionNode values) {
        List<StatementNode> statements = new ArrayList<>(List.of(tuple.assign(values)));
        for (int position = 0; position < results.size(); position++) {
            statements.add(set(results.get(position), new TupleElementNode(tuple.read(), position)));
        }
        return BlockStatementNode.of(statements);
    }
}
