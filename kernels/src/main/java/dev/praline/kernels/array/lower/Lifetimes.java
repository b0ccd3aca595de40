package dev.praline.kernels.array.lower;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.array.Summaries;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** When the arrays that one block owns are last used. */
final class Lifetimes {
    private final Map<Array, Integer> lastUses = new LinkedHashMap<>();
    private int position;

    /** @param given the arrays from outside that the block has to use up */
    Lifetimes(Block block, Collection<Array> given, Summaries summaries) {
        for (Array array : given) {
            lastUses.put(array, -1);
        }
        for (int at = 0; at < block.ops().size(); at++) {
            Op op = block.ops().get(at);
            if (op instanceof Op.Read read) {
                lastUses.replace(read.array(), at);
            } else if (!(op instanceof Op.Let)) {
                use(summaries.inputs(op), at);
                for (Array result : arrays(Parts.of(op).results())) {
                    lastUses.put(result, at);
                }
            }
        }
        use(block.results(), block.ops().size());
        position = -1;
    }

    private void use(Collection<Operand> operands, int at) {
        for (Array array : arrays(operands)) {
            lastUses.replace(array, at);
        }
    }

    static List<Array> arrays(Collection<? extends Operand> operands) {
        List<Array> arrays = new ArrayList<>();
        for (Operand operand : operands) {
            if (operand instanceof Array array) {
                arrays.add(array);
            }
        }
        return arrays;
    }

    /** Moves on to the next operation, or from the last to the results. Gives the arrays that have ended unclaimed. */
    List<Array> advance() {
        List<Array> ended = new ArrayList<>();
        for (Map.Entry<Array, Integer> entry : lastUses.entrySet()) {
            if (entry.getValue() == position) {
                ended.add(entry.getKey());
            }
        }
        ended.forEach(lastUses::remove);
        position++;
        return ended;
    }

    /** Takes an array over if the present operation is its last use, and tells whether it is. */
    boolean claim(Array array) {
        return lastUses.remove(array, position);
    }
}
