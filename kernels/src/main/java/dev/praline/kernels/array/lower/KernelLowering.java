package dev.praline.kernels.array.lower;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.ir.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Lowers the cell of a parallel loop. A kernel cannot swap or count buffers, so each array has one place for good, and
 * is copied where it cannot be made or updated there.
 */
final class KernelLowering extends BlockLowering {
    /** The buffers that more than one array may be in. */
    private final Set<ArrayVar> shared = new HashSet<>();

    private final Map<Operand, Storage> preferred = new HashMap<>();

    KernelLowering(FunctionState state) {
        super(state);
    }

    @Override
    void prefer(Block block, Operand result, Storage place) {
        for (Op op : result instanceof Array ? block.ops() : List.<Op>of()) {
            if (!(op instanceof Op.Let) && Parts.of(op).results().contains(result)) {
                preferred.putIfAbsent(result, place);
            }
        }
    }

    @Override
    Storage allocate(Array array) {
        Storage place = preferred.get(array);
        if (place == null) {
            place = Storage.whole(state.newBuffer(array.element()));
            steps.add(new Stmt.Allocate(place.buffer(), Storage.size(array.shape())));
        }
        return place;
    }

    @Override
    Storage hold(Array array, boolean isClaimed) {
        if (!isClaimed) {
            shared.add(storage(array).buffer());
        }
        return storage(array);
    }

    @Override
    Storage holdAlone(Array array, boolean isClaimed) {
        return isClaimed && !shared.contains(storage(array).buffer()) ? storage(array) : copyOf(storage(array), array);
    }

    @Override
    void release(Storage storage) {}

    @Override
    void forEach(Op.Parallel loop, Consumer<BlockLowering> cell) {
        forEach(loop.axes(), apart(() -> cell.accept(this)));
    }

    @Override
    void forEach(List<Axis> axes, Steps body) {
        steps.add(body.nested(axes));
    }

    @Override
    List<Lowered> ways(Op.If branch, List<Array> claimed, Joins joins) {
        List<Block> blocks = Parts.blocksOf(branch);
        List<Lowered> ways = new ArrayList<>();
        for (Block block : blocks) {
            for (int i = 0; i < branch.results().size(); i++) {
                if (preferred.containsKey(branch.results().get(i))) {
                    prefer(
                            block,
                            block.results().get(i),
                            preferred.get(branch.results().get(i)));
                }
            }
            ways.add(way(block, claimed));
        }
        List<Array> results = Lifetimes.arrays(branch.results());
        for (int i = 0; i < results.size(); i++) {
            Array result = results.get(i);
            Storage first = ways.getFirst().arrays().get(i);
            Storage place =
                    define(result, first.isSameAs(ways.getLast().arrays().get(i)) ? first : allocate(result));
            for (Lowered way : ways) {
                Storage source = way.arrays().get(i);
                into(way.steps(), () -> copy(source, place, result.shape()));
            }
        }
        return ways;
    }

    @Override
    CarriedArrays carry(Op.Sequential loop, Joins joins) {
        for (int i = 0; i < loop.carried().size(); i++) {
            if (loop.carried().get(i) instanceof Array carried) {
                define(carried, holdAlone((Array) loop.initial().get(i), claimInitial(loop, i)));
            }
        }
        return new FixedPlaces(loop);
    }

    @Override
    void hostOnly(Op op) {
        throw new IllegalArgumentException("a kernel cannot hold " + op);
    }

    /** Each carried array stays where it started, and a turn that ends elsewhere is copied back. */
    private final class FixedPlaces implements CarriedArrays {
        private final List<Array> carried;
        private final List<Array> results;
        private final List<Storage> places = new ArrayList<>();
        private final Set<ArrayVar> buffers = new HashSet<>();

        FixedPlaces(Op.Sequential loop) {
            carried = Lifetimes.arrays(loop.carried());
            results = Lifetimes.arrays(loop.results());
            for (Array array : carried) {
                places.add(storage(array));
                buffers.add(storage(array).buffer());
            }
        }

        @Override
        public void handOn(List<Storage> next) {
            List<Storage> sources = new ArrayList<>(next);
            for (int i = 0; i < sources.size(); i++) {
                if (buffers.contains(next.get(i).buffer()) && !next.get(i).isSameAs(places.get(i))) {
                    // It lies where another is about to be written.
                    sources.set(i, copyOf(next.get(i), carried.get(i)));
                }
            }
            for (int i = 0; i < sources.size(); i++) {
                copy(sources.get(i), places.get(i), carried.get(i).shape());
            }
        }

        @Override
        public void finish() {
            for (int i = 0; i < results.size(); i++) {
                define(results.get(i), places.get(i));
            }
        }
    }
}
