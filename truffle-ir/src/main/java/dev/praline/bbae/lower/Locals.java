package dev.praline.bbae.lower;

import dev.praline.bbae.graph.Procedure;
import dev.praline.bbae.graph.Value;
import dev.praline.il.memory.Memory;
import dev.praline.il.memory.MemoryNodes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.nodes.variables.FrameLayout;
import dev.praline.il.nodes.variables.Local;
import dev.praline.kernels.ir.ScalarType;
import java.util.HashMap;
import java.util.Map;

/** Where the variables and stack slots of one function live, and the nodes that read them. */
final class Locals {
    final FrameLayout layout = new FrameLayout();
    final SlotUses uses;
    private final Memory memory;
    private final Map<Value, Local> slots = new HashMap<>();

    Locals(Procedure procedure, Memory memory) {
        this.uses = new SlotUses(procedure);
        this.memory = memory;
    }

    /** A variable of an aggregate type, and a stack slot that needs a region, hold a reference. */
    Local of(Value value) {
        return slots.computeIfAbsent(value, key -> switch (key) {
            case Value.Slot slot -> local(slot.name(), uses.asScalar(slot).orElse(null));
            case Value.Variable variable ->
                local(
                        variable.name(),
                        uses.isReference(variable) ? null : variable.type().scalar());
            case Value.Literal _ -> throw new IllegalArgumentException("a literal has no slot");
        });
    }

    Local local(String name, ScalarType type) {
        return type == null ? layout.reference(name) : layout.scalar(name, type);
    }

    ExpressionNode read(Value value) {
        return switch (value) {
            case Value.Literal literal -> ConstantNode.ofBits(literal.type().scalar(), literal.bits());
            case Value.Slot slot -> MemoryNodes.addressOf(memory, of(slot).read());
            case Value.Variable variable -> of(variable).read();
        };
    }

    boolean holdsReference(Value pointer) {
        return !(pointer instanceof Value.Literal) && of(pointer) instanceof Local.Reference;
    }

    /** The position that a pointer stands for. */
    ExpressionNode position(Value pointer, long size) {
        return holdsReference(pointer) ? of(pointer).read() : MemoryNodes.resolve(memory, size, read(pointer));
    }

    /** An integer, zero-extended. */
    ExpressionNode unsigned(Value value) {
        return Operators.convert(ScalarType.I64, read(value), true);
    }
}
