package dev.praline.bbae.lower;

import dev.praline.bbae.graph.Instruction;
import dev.praline.bbae.graph.Instruction.Compute;
import dev.praline.bbae.graph.Opcode;
import dev.praline.bbae.graph.Procedure;
import dev.praline.bbae.graph.Type;
import dev.praline.bbae.graph.Value;
import dev.praline.kernels.ir.ScalarType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the stack slots of a function that need no address. */
final class SlotUses {
    private final Set<Value.Slot> escaping = new HashSet<>();
    private final Set<Value.Slot> needRegion = new HashSet<>();
    private final Map<Value.Slot, ScalarType> scalarTypes = new HashMap<>();
    /** The variables that are a slot's address plus offsets. */
    private final Map<Value, Value.Slot> derived = new HashMap<>();

    SlotUses(Procedure procedure) {
        procedure.slots().forEach(slot -> derived.put(slot, slot));
        procedure.blocks().forEach(block -> block.instructions().forEach(this::note));
    }

    private void note(Instruction instruction) {
        List<Value> operands = instruction.operands();
        int harmless = -1;
        if (instruction instanceof Compute access
                && (access.opcode() == Opcode.LOAD || access.opcode() == Opcode.STORE)) {
            harmless = 0;
            noteAccess(
                    operands.getFirst(),
                    access.opcode() == Opcode.LOAD
                            ? access.result().type()
                            : operands.getLast().type());
        } else if (instruction instanceof Compute sum && sum.opcode() == Opcode.ADD) {
            harmless = derived.containsKey(operands.getFirst()) ? 0 : 1;
            Value.Slot slot = derived.get(operands.get(harmless));
            if (slot != null) {
                derived.put(sum.result(), slot);
                needRegion.add(slot);
            }
        }
        for (int i = 0; i < operands.size(); i++) {
            if (i != harmless && derived.containsKey(operands.get(i))) {
                escaping.add(derived.get(operands.get(i)));
            }
        }
    }

    private void noteAccess(Value address, Type type) {
        if (address instanceof Value.Slot slot) {
            ScalarType earlier = scalarTypes.getOrDefault(slot, type.scalar());
            if (type.scalar() == null || type.size() > slot.size() || type.size() != earlier.bytes()) {
                needRegion.add(slot);
            } else {
                scalarTypes.put(slot, earlier.isFloat() ? earlier : type.scalar());
            }
        }
    }

    /** The type of the frame slot that can stand for a stack slot, which is only ever loaded and stored whole. */
    Optional<ScalarType> asScalar(Value.Slot slot) {
        return escaping.contains(slot) || needRegion.contains(slot)
                ? Optional.empty()
                : Optional.of(scalarTypes.getOrDefault(slot, ScalarType.I8));
    }

    /** Whether a variable points into a slot whose address is never needed as a number, and so can be a reference. */
    boolean isReference(Value.Variable variable) {
        return derived.containsKey(variable) && !escaping.contains(derived.get(variable));
    }
}
