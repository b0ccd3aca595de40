package dev.praline.bbae.lower;

import com.oracle.truffle.api.nodes.RootNode;
import dev.praline.bbae.graph.Instruction;
import dev.praline.bbae.graph.Instruction.Compute;
import dev.praline.bbae.graph.Procedure;
import dev.praline.bbae.graph.Procedure.Block;
import dev.praline.bbae.graph.Value;
import dev.praline.il.errors.GuestError;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.Memory;
import dev.praline.il.memory.MemoryNodes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.calls.FunctionRootNode;
import dev.praline.il.nodes.control.BasicBlockNode;
import dev.praline.il.nodes.control.BasicBlockNode.Edge;
import dev.praline.il.nodes.control.BlockExpressionNode;
import dev.praline.il.nodes.control.BlockGraphNode;
import dev.praline.il.nodes.control.BlockStatementNode;
import dev.praline.il.nodes.variables.ArgumentNode;
import dev.praline.il.nodes.variables.ClearNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.nodes.variables.PerContextNode;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.PerContext;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Lowers one function. A block is cut after each {@code if}, so that a jump always ends a node of the graph. */
final class FunctionLowering {
    private final Linker linker;
    private final Procedure procedure;
    private final Locals locals;
    private final Effects effects;
    private final Map<String, Block> blocks = new HashMap<>();
    private final Map<String, Integer> starts = new HashMap<>();
    private final List<BasicBlockNode> nodes = new ArrayList<>();

    FunctionLowering(Linker linker, Procedure procedure) {
        this.linker = linker;
        this.procedure = procedure;
        this.locals = new Locals(procedure, Memory.of(linker.run));
        this.effects = new Effects(linker, locals);
    }

    RootNode lower() {
        int count = 0;
        for (Block block : procedure.blocks()) {
            blocks.put(block.label(), block);
            starts.put(block.label(), count);
            count += 1
                    + (int) block.instructions().stream()
                            .filter(FunctionLowering::mayFallThrough)
                            .count();
        }
        List<StatementNode> entry = new ArrayList<>();
        procedure
                .parameters()
                .forEach(parameter -> entry.add(locals.of(parameter).assign(new ArgumentNode(entry.size()))));
        List<ExpressionNode> regions = new ArrayList<>();
        for (Value.Slot slot : procedure.slots()) {
            Local local = locals.of(slot);
            if (local instanceof Local.Scalar scalar) {
                entry.add(local.assign(ConstantNode.ofBits(scalar.type(), 0)));
            } else {
                entry.add(local.assign(MemoryNodes.allocate(ByteRegion.Kind.VARIABLE, new ConstantNode(slot.size()))));
                regions.add(local.read());
            }
        }
        procedure.blocks().forEach(this::lower);
        ExpressionNode graph = MemoryNodes.releasing(Memory.of(linker.run), new BlockGraphNode(nodes), regions);
        return new FunctionRootNode(
                linker.language,
                locals.layout,
                procedure.name(),
                procedure.place(),
                new BlockExpressionNode(BlockStatementNode.of(entry), graph));
    }

    private static boolean mayFallThrough(Instruction instruction) {
        return instruction instanceof Instruction.Goto jump && jump.condition().isPresent();
    }

    private void lower(Block block) {
        List<Value> defined = new ArrayList<>(block.arguments());
        List<StatementNode> code = new ArrayList<>();
        for (Instruction instruction : block.instructions()) {
            switch (instruction) {
                case Instruction.Goto jump -> {
                    List<ExpressionNode> conditions = jump.condition().stream()
                            .map(condition -> Operators.convert(ScalarType.BOOL, locals.read(condition), false)
                                    .statementAt(jump.place()))
                            .toList();
                    Edge taken = edge(jump, defined);
                    nodes.add(BasicBlockNode.branching(
                            BlockStatementNode.of(code),
                            conditions,
                            conditions.isEmpty() ? List.of(taken) : List.of(taken, new Edge(null, nodes.size() + 1))));
                    code.clear();
                }
                case Instruction.Return leave -> {
                    ExpressionNode value = leave.operands().isEmpty()
                            ? new ConstantNode(Nothing.VALUE)
                            : locals.read(leave.operands().getFirst());
                    nodes.add(BasicBlockNode.returning(
                            BlockStatementNode.of(code),
                            value.statementAt(leave.place()),
                            new ClearNode(defined.stream().map(locals::of).toList())));
                }
                case Instruction.Lookup lookup -> {
                    code.add(locals.of(lookup.result())
                            .assign(address(lookup.symbol()))
                            .statementAt(lookup.place()));
                    defined.add(lookup.result());
                }
                case Instruction.Machine machine -> {
                    code.add(effects.machine(machine).statementAt(machine.place()));
                    machine.outputs().forEach(output -> defined.add(output.value()));
                }
                case Compute compute -> {
                    code.add(effects.lower(compute).statementAt(compute.place()));
                    Optional.ofNullable(compute.result()).ifPresent(defined::add);
                }
            }
        }
        if (block.instructions().getLast() instanceof Compute) {
            // It ends the program or fails, so the result is never asked for.
            nodes.add(BasicBlockNode.returning(BlockStatementNode.of(code), new ConstantNode(Nothing.VALUE)));
        }
    }

    private ExpressionNode address(String symbol) {
        String unknown = "unknown symbol '" + symbol + "': it is not in this file, a linked file or the host";
        Linker symbols = linker;
        Supplier<Long> lookup = () -> symbols.address(symbol).orElseThrow(() -> GuestError.at(null, unknown));
        // A file that is loaded later may still define it.
        return new PerContextNode(
                symbols.address(symbol).isPresent() ? PerContext.of(lookup) : PerContext.lazy(lookup));
    }

    /** Assigns the arguments of the target all at once, and empties the variables of the block that is left. */
    private Edge edge(Instruction.Goto jump, List<Value> defined) {
        List<Value.Variable> parameters = blocks.get(jump.label()).arguments();
        List<StatementNode> saves = new ArrayList<>();
        List<StatementNode> moves = new ArrayList<>();
        List<Local> dead = new ArrayList<>(defined.stream()
                .filter(variable -> !parameters.contains(variable))
                .map(locals::of)
                .toList());
        for (int i = 0; i < parameters.size(); i++) {
            Value argument = jump.arguments().get(i);
            Local parameter = locals.of(parameters.get(i));
            if (parameters.subList(0, i).contains(argument)) {
                Local saved = locals.local(null, argument.type().scalar());
                saves.add(saved.assign(locals.read(argument)));
                moves.add(parameter.assign(saved.read()));
                dead.add(saved);
            } else if (!argument.equals(parameters.get(i))) {
                moves.add(parameter.assign(locals.read(argument)));
            }
        }
        saves.addAll(moves);
        saves.add(new ClearNode(dead));
        StatementNode all = BlockStatementNode.of(saves);
        return new Edge(jump.condition().isEmpty() ? all.statementAt(jump.place()) : all, starts.get(jump.label()));
    }
}
