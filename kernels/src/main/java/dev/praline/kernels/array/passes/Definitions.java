package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Parts;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Where each name of a function is defined. */
final class Definitions {
    private final Map<Operand, Op> definers = new HashMap<>();
    private final Map<Operand, Block> homes = new HashMap<>();

    Definitions(ArrayFunction function) {
        for (Operand parameter : function.parameters()) {
            homes.put(parameter, function.body());
        }
        scan(function.body());
    }

    private void scan(Block block) {
        for (Op op : block.ops()) {
            Parts parts = Parts.of(op);
            for (Operand result : parts.results()) {
                definers.put(result, op);
                homes.put(result, block);
            }
            for (Block inner : parts.blocks()) {
                scan(inner);
            }
            if (op instanceof Op.Loop) {
                for (Operand bound : Parts.boundBy(op)) {
                    homes.put(bound, parts.blocks().getFirst());
                }
            }
        }
    }

    /** Empty for a parameter, an index or a carried value. */
    Optional<Op> definer(Operand name) {
        return Optional.ofNullable(definers.get(name));
    }

    /** The block in which a name becomes visible. */
    Block home(Operand name) {
        return homes.get(name);
    }
}
