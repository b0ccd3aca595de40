package dev.praline.kernels.array.lower;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.host.HostProgram;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** Lowers what is the same on the host and in a kernel. The two differ in how arrays get and give up their memory. */
abstract class BlockLowering {
    /** A lowered way of a branch, or body of a loop, with the storage of its array results. */
    record Lowered(Steps steps, List<Storage> arrays) {}

    /** The arrays of a sequential loop. */
    interface CarriedArrays {
        /** Ends a turn, whose arrays are those of the next. */
        void handOn(List<Storage> next);

        /** Gives the results of the loop their storage. */
        void finish();
    }

    final FunctionState state;
    Steps steps = new Steps();
    private Lifetimes lifetimes;

    BlockLowering(FunctionState state) {
        this.state = state;
    }

    /** New memory for an array. */
    abstract Storage allocate(Array array);

    /** Storage that is good until it is released or handed on. A claimed array gives up its own. */
    abstract Storage hold(Array array, boolean isClaimed);

    /** The same, with nobody else to see it change. */
    abstract Storage holdAlone(Array array, boolean isClaimed);

    abstract void release(Storage storage);

    /** Runs a cell for each index. The lowering that it is given may be another. */
    abstract void forEach(Op.Parallel loop, Consumer<BlockLowering> cell);

    /** Runs plain code for each index of independent loops. */
    abstract void forEach(List<Axis> axes, Steps body);

    /** Lowers the two ways, whose array results get one storage each. */
    abstract List<Lowered> ways(Op.If branch, List<Array> claimed, Joins joins);

    abstract CarriedArrays carry(Op.Sequential loop, Joins joins);

    /** An operation that only the host can do. */
    abstract void hostOnly(Op op);

    /** Says that an array would best be made in this place. */
    void prefer(Block block, Operand result, Storage place) {}

    final Storage storage(Array array) {
        return state.storage.get(array);
    }

    final boolean claim(Array array) {
        return lifetimes.claim(array);
    }

    /** Lowers a block into the present steps, and gives the held storage of its arrays. */
    final List<Storage> block(Block block, Collection<Array> given) {
        Lifetimes outer = lifetimes;
        lifetimes = new Lifetimes(block, given, state.summaries);
        for (Op op : block.ops()) {
            advance();
            op(op);
        }
        advance();
        List<Storage> held = holdAll(Lifetimes.arrays(block.results()));
        lifetimes = outer;
        return held;
    }

    private void advance() {
        for (Array ended : lifetimes.advance()) {
            release(storage(ended));
        }
    }

    /** An array that is listed twice is claimed only the last time. */
    final List<Storage> holdAll(List<Array> arrays) {
        List<Storage> held = new ArrayList<>();
        for (Array array : arrays) {
            held.add(hold(array, arrays.lastIndexOf(array) == held.size() && claim(array)));
        }
        return held;
    }

    /** Whether a loop can take over one of its initial arrays. */
    final boolean claimInitial(Op.Sequential loop, int position) {
        Array array = (Array) loop.initial().get(position);
        boolean isNeeded = loop.initial().lastIndexOf(array) != position;
        for (Block block : Parts.blocksOf(loop)) {
            isNeeded |= state.summaries.uses(block, array);
        }
        return !isNeeded && claim(array);
    }

    /** Runs some lowering with steps of its own. */
    final Steps apart(Runnable lowering) {
        return into(new Steps(), lowering);
    }

    final Steps into(Steps target, Runnable lowering) {
        Steps outer = steps;
        steps = target;
        lowering.run();
        steps = outer;
        return target;
    }

    final Lowered way(Block block, Collection<Array> given) {
        Steps outer = steps;
        steps = new Steps();
        Lowered way = new Lowered(steps, block(block, given));
        steps = outer;
        return way;
    }

    private void op(Op op) {
        switch (op) {
            case Op.Let let -> steps.let(let.result(), let.value());
            case Op.Read read ->
                steps.let(
                        read.result(),
                        load(storage(read.array()), read.index(), read.array().shape()));
            case Op.Check check ->
                steps.add(new Stmt.Check(check.condition(), state.site(check.fault()), check.details()));
            case Op.Require require ->
                steps.add(new Stmt.Check(require.condition(), HostProgram.REQUIREMENT, List.of()));
            case Op.Literal literal -> {
                Storage target = define(literal.result(), allocate(literal.result()));
                for (int i = 0; i < literal.elements().size(); i++) {
                    steps.add(new Stmt.Store(
                            target.buffer(),
                            Storage.sum(target.start(), Const.of(i)),
                            literal.elements().get(i)));
                }
            }
            case Op.Combine combine -> {
                Var total = state.newVariable(combine.result().type());
                steps.let(total, combine.terms().getFirst());
                for (Expr term : Extents.drop(combine.terms(), 1)) {
                    steps.add(new Stmt.Accumulate(total, combine.combiner(), term));
                }
                steps.let(combine.result(), total);
            }
            case Op.Generate generate -> generate(generate);
            case Op.Reduce reduce -> reduce(reduce);
            case Op.Update update -> update(update);
            case Op.Put put ->
                store(
                        define(put.result(), holdAlone(put.source(), claim(put.source()))),
                        put.index(),
                        put.result(),
                        put.value());
            case Op.Reshape reshape ->
                define(reshape.result(), contiguous(hold(reshape.source(), claim(reshape.source())), reshape.source()));
            case Op.If branch -> branch(branch);
            case Op.Sequential loop -> loop(loop);
            case Op.Table _, Op.View _, Op.Grow _, Op.Call _, Op.Effect _ -> hostOnly(op);
        }
    }

    final Storage define(Array array, Storage place) {
        state.storage.put(array, place);
        return place;
    }

    private static Expr load(Storage source, List<Expr> index, List<Expr> shape) {
        return new Expr.Load(source.buffer(), source.position(index, shape));
    }

    private void store(Storage target, List<Expr> index, Array array, Expr value) {
        steps.add(new Stmt.Store(target.buffer(), target.position(index, array.shape()), value));
    }

    /** Uses up held storage, and gives the same elements in row-major order. */
    final Storage contiguous(Storage held, Array array) {
        if (held.isContiguous()) {
            return held;
        }
        Storage copy = copyOf(held, array);
        release(held);
        return copy;
    }

    /** New memory with the elements of an array. */
    final Storage copyOf(Storage source, Array array) {
        Storage copy = allocate(new Array(-1, array.element(), array.shape()));
        copy(source, copy, array.shape());
        return copy;
    }

    final void copy(Storage source, Storage target, List<Expr> shape) {
        if (source.isSameAs(target)) {
            return;
        }
        List<Expr> extents = source.isContiguous() && target.isContiguous() ? List.of(Storage.size(shape)) : shape;
        List<Axis> axes = new ArrayList<>();
        for (Expr extent : extents) {
            axes.add(new Axis(state.newValue(ScalarType.I32), Extents.ZERO, extent));
        }
        Steps body = new Steps();
        body.add(new Stmt.Store(
                target.buffer(), target.position(index(axes), extents), load(source, index(axes), extents)));
        forEach(axes, body);
    }

    private static List<Expr> index(List<Axis> axes) {
        List<Expr> index = new ArrayList<>();
        for (Axis axis : axes) {
            index.add(axis.index());
        }
        return index;
    }

    private void generate(Op.Generate generate) {
        for (Array result : generate.results()) {
            define(result, allocate(result));
        }
        forEach(generate, cell -> cell.fill(generate));
    }

    private void fill(Op.Generate generate) {
        List<Expr> index = index(generate.axes());
        List<Operand> values = generate.body().results();
        List<Storage> places = new ArrayList<>();
        for (Array result : generate.results()) {
            places.add(storage(result).row(index, result.shape()));
            prefer(generate.body(), values.get(places.size() - 1), places.getLast());
        }
        List<Storage> held = block(generate.body(), List.of());
        int arrays = 0;
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i) instanceof Scalar scalar) {
                steps.add(new Stmt.Store(places.get(i).buffer(), places.get(i).start(), scalar.atom()));
            } else {
                copy(held.get(arrays), places.get(i), values.get(i).shape());
                release(held.get(arrays++));
            }
        }
    }

    private void reduce(Op.Reduce reduce) {
        List<Var> totals = new ArrayList<>();
        for (Expr initial : reduce.initial()) {
            totals.add(state.newVariable(initial.type()));
            steps.let(totals.getLast(), initial);
        }
        forEach(reduce, cell -> {
            cell.block(reduce.body(), List.of());
            List<Expr> terms = Operand.atoms(reduce.body().results());
            for (int i = 0; i < terms.size(); i++) {
                cell.steps.add(
                        new Stmt.Accumulate(totals.get(i), reduce.combiners().get(i), terms.get(i)));
            }
        });
        for (int i = 0; i < totals.size(); i++) {
            steps.let(reduce.results().get(i), totals.get(i));
        }
    }

    private void update(Op.Update update) {
        Storage source = storage(update.source());
        boolean isClaimed = claim(update.source());
        Storage target = define(update.result(), holdAlone(update.source(), isClaimed));
        if (isClaimed) {
            // Its memory may have been given up for a copy. The cells read only elements that no other cell replaces.
            define(update.source(), target);
        }
        forEach(update, cell -> {
            cell.block(update.body(), List.of());
            List<Expr> values = Operand.atoms(update.body().results());
            cell.store(target, values.subList(0, values.size() - 1), update.result(), values.getLast());
        });
        define(update.source(), source);
    }

    private void branch(Op.If branch) {
        List<Array> claimed = new ArrayList<>();
        for (Array input : Lifetimes.arrays(state.summaries.inputs(branch))) {
            if (claim(input)) {
                claimed.add(input);
            }
        }
        Joins joins = new Joins(state);
        for (Expr result : Joins.scalars(branch.results())) {
            joins.declare(steps, (Var) result, new Const(result.type(), 0));
        }
        List<Lowered> ways = ways(branch, claimed, joins);
        joins.assign(ways.getFirst().steps, 0, Joins.scalars(branch.then().results()));
        joins.assign(ways.getLast().steps, 0, Joins.scalars(branch.otherwise().results()));
        steps.branch(branch.condition(), ways.getFirst().steps, ways.getLast().steps);
        joins.read(steps);
    }

    private void loop(Op.Sequential loop) {
        Joins joins = new Joins(state);
        joins.declare(steps, loop.carried(), loop.initial());
        CarriedArrays arrays = carry(loop, joins);
        Steps header = new Steps();
        joins.read(header);
        if (loop instanceof Op.While repeated) {
            into(header, () -> block(repeated.header(), List.of()));
        }
        Steps body = into(loop instanceof Op.While ? new Steps() : header, () -> {
            arrays.handOn(block(loop.body(), Lifetimes.arrays(loop.carried())));
            joins.assign(steps, 0, Joins.scalars(loop.body().results()));
        });
        switch (loop) {
            case Op.For counted -> steps.count(counted.axis(), body);
            case Op.While repeated ->
                steps.repeat(header, Operand.atoms(repeated.header().results()).getFirst(), body);
        }
        joins.read(steps, 0, Joins.scalars(loop.results()));
        arrays.finish();
    }
}
