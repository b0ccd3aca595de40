package dev.praline.bbae.lower;

import dev.praline.bbae.graph.Instruction;
import dev.praline.bbae.graph.Instruction.Compute;
import dev.praline.bbae.graph.Instruction.Register;
import dev.praline.bbae.graph.Value;
import dev.praline.bbae.library.NativeCode;
import dev.praline.bbae.nodes.BreakpointNode;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.CallingConvention;
import dev.praline.il.memory.Memory;
import dev.praline.il.memory.MemoryNodes;
import dev.praline.il.memory.PointerCallNode;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.calls.HostCallNode;
import dev.praline.il.nodes.calls.TupleElementNode;
import dev.praline.il.nodes.control.BlockStatementNode;
import dev.praline.il.nodes.control.FailNode;
import dev.praline.il.nodes.control.IfNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.runtime.PerContext;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Lowers the statements that use memory, aggregates, calls or machine code. An aggregate is a region that never changes. */
record Effects(Linker linker, Locals locals) {
    StatementNode lower(Compute compute) {
        List<Value> operands = compute.operands();
        Value.Variable result = compute.result();
        Local target = result == null ? null : locals.of(result);
        return switch (compute.opcode()) {
            case LOAD ->
                wholeSlot(operands.getFirst())
                        .map(slot -> target.assign(Arithmetic.sameBits(
                                slot.read(), slot.type(), result.type().scalar())))
                        .orElseGet(() -> read(
                                result,
                                locals.position(
                                        operands.getFirst(), result.type().size())));
            case STORE ->
                wholeSlot(operands.getFirst())
                        .map(slot -> slot.assign(Arithmetic.sameBits(
                                locals.read(operands.getLast()),
                                operands.getLast().type().scalar(),
                                slot.type())))
                        .orElseGet(() -> write(
                                locals.position(
                                        operands.getFirst(),
                                        operands.getLast().type().size()),
                                operands.getLast()));
            case MEMMOVE ->
                new IfNode(
                        Operators.convert(ScalarType.BOOL, locals.read(operands.getLast()), false),
                        MemoryNodes.copy(
                                locals.position(operands.get(0), 0),
                                locals.position(operands.get(1), 0),
                                operands.getLast() instanceof Value.Literal count
                                        ? new ConstantNode(Operations.zeroExtend(
                                                count.type().scalar(), count.bits()))
                                        : locals.unsigned(operands.getLast())),
                        null);
            case EXTRACT ->
                read(result, MemoryNodes.offset(locals.read(operands.getLast()), locals.unsigned(operands.getFirst())));
            case INJECT ->
                BlockStatementNode.of(
                        read(result, locals.read(operands.getLast())),
                        write(
                                MemoryNodes.offset(target.read(), locals.unsigned(operands.get(1))),
                                operands.getFirst()));
            case BUILD -> build(result, operands);
            case BITCAST -> bitcast(result, operands.getFirst());
            case CALL -> call(CallingConvention.None.ANYTHING, operands);
            case CALL_EVAL ->
                target.assign(call(result.type().passed(), operands).at(compute.place()));
            case EXIT -> HostCallNode.exit(locals.read(operands.getFirst()));
            case INTERRUPT -> new FailNode("the program reached 'interrupt'");
            case BREAKPOINT -> new BreakpointNode();
            default ->
                target.assign(
                        locals.uses.isReference(result) ? step(operands) : new Arithmetic(locals, compute).lower());
        };
    }

    private Optional<Local.Scalar> wholeSlot(Value pointer) {
        return pointer instanceof Value.Slot slot && locals.of(slot) instanceof Local.Scalar scalar
                ? Optional.of(scalar)
                : Optional.empty();
    }

    /** A sum of a reference and a number, in either order. */
    private ExpressionNode step(List<Value> operands) {
        List<Value> ordered = locals.holdsReference(operands.getFirst()) ? operands : operands.reversed();
        return MemoryNodes.offset(locals.of(ordered.getFirst()).read(), locals.read(ordered.getLast()));
    }

    private StatementNode allocate(Value.Variable aggregate) {
        return locals.of(aggregate)
                .assign(MemoryNodes.allocate(
                        ByteRegion.Kind.VARIABLE,
                        new ConstantNode(aggregate.type().size())));
    }

    private StatementNode read(Value.Variable result, ExpressionNode position) {
        Local target = locals.of(result);
        return result.type().scalar() != null
                ? target.assign(MemoryNodes.load(result.type().scalar(), position))
                : BlockStatementNode.of(
                        allocate(result),
                        MemoryNodes.copy(
                                target.read(),
                                position,
                                new ConstantNode(result.type().size())));
    }

    private StatementNode write(ExpressionNode position, Value value) {
        return value.type().scalar() != null
                ? MemoryNodes.store(value.type().scalar(), position, locals.read(value))
                : MemoryNodes.copy(
                        position,
                        locals.read(value),
                        new ConstantNode(value.type().size()));
    }

    private StatementNode build(Value.Variable result, List<Value> parts) {
        List<StatementNode> steps = new ArrayList<>(List.of(allocate(result)));
        long offset = 0;
        for (Value part : parts) {
            steps.add(write(MemoryNodes.offset(locals.of(result).read(), new ConstantNode(offset)), part));
            offset += part.type().size();
        }
        return BlockStatementNode.of(steps);
    }

    private StatementNode bitcast(Value.Variable result, Value value) {
        if (value.type().scalar() == null) {
            return read(result, locals.read(value));
        }
        return result.type().scalar() == null
                ? build(result, List.of(value))
                : locals.of(result)
                        .assign(Arithmetic.sameBits(
                                locals.read(value),
                                value.type().scalar(),
                                result.type().scalar()));
    }

    private ExpressionNode call(CallingConvention.Passed result, List<Value> operands) {
        List<Value> arguments = operands.subList(1, operands.size());
        List<CallingConvention.Passed> passed = arguments.stream()
                .map(argument -> argument instanceof Value.Literal literal && literal.untyped()
                        ? new CallingConvention.Untyped(literal.type().scalar())
                        : argument.type().passed())
                .toList();
        return new PointerCallNode(
                Memory.of(linker.run),
                new CallingConvention(result, passed),
                locals.read(operands.getFirst()),
                arguments.stream().map(locals::read).toArray(ExpressionNode[]::new));
    }

    StatementNode machine(Instruction.Machine machine) {
        List<StatementNode> steps = new ArrayList<>();
        boolean runs = machine.code().length > 0 || !machine.assembly().isEmpty();
        Local results = locals.local(null, null);
        if (runs) {
            PerContext<NativeCode> code = PerContext.of(() -> new NativeCode(linker.run, machine));
            steps.add(results.assign(new HostCallNode(
                    inputs -> code.get(null).run(inputs),
                    machine.operands().stream().map(locals::read).toArray(ExpressionNode[]::new))));
        }
        for (int i = 0; i < machine.outputs().size(); i++) {
            Register output = machine.outputs().get(i);
            Value unchanged = machine.inputs().stream()
                    .filter(input -> input.number() == output.number())
                    .map(Register::value)
                    .findFirst()
                    .orElse(new Value.Literal(output.value().type(), 0, false));
            steps.add(locals.of(output.value())
                    .assign(runs ? new TupleElementNode(results.read(), i) : locals.read(unchanged)));
        }
        return BlockStatementNode.of(steps);
    }
}
