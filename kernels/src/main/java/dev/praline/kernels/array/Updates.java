package dev.praline.kernels.array;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The arrays of a function that something would like to change in place, at once or after handing them on. */
public final class Updates {
    private final Set<Operand> updated = new HashSet<>();

    public Updates(Block body) {
        scan(body);
    }

    public boolean isUpdated(Operand array) {
        return updated.contains(array);
    }

    private void scan(Block block) {
        for (Op op : block.ops().reversed()) {
            if (op instanceof Op.If branch) {
                handOn(branch.results(), branch.then().results());
                handOn(branch.results(), branch.otherwise().results());
            }
            for (Block inner : Parts.blocksOf(op).reversed()) {
                scan(inner);
            }
            updated.addAll(takenBy(op));
        }
    }

    private void handOn(List<Operand> receivers, List<Operand> givers) {
        updated.addAll(whereUpdated(receivers, givers));
    }

    private List<Operand> whereUpdated(List<Operand> receivers, List<Operand> givers) {
        List<Operand> chosen = new ArrayList<>();
        for (int i = 0; i < receivers.size(); i++) {
            if (updated.contains(receivers.get(i))) {
                chosen.add(givers.get(i));
            }
        }
        return chosen;
    }

    /** The arrays that an operation itself would like to take over and change. */
    public List<Operand> takenBy(Op op) {
        if (op instanceof Op.Put put) {
            return List.of(put.source());
        } else if (op instanceof Op.Update update) {
            return List.of(update.source());
        } else if (op instanceof Op.Reshape reshape) {
            return whereUpdated(List.of(reshape.result()), List.of(reshape.source()));
        }
        return op instanceof Op.Sequential loop ? whereUpdated(loop.carried(), loop.initial()) : List.of();
    }
}
