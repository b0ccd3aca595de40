package dev.praline.kernels.array.lower;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.array.Summaries;
import dev.praline.kernels.array.Updates;
import dev.praline.kernels.host.HostStep;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Lowers the code around kernels. Each array value is one holder of its buffer. Where a buffer is known to have no
 * other, an update needs no test, and a loop of such updates is plain scalar code.
 */
final class HostLowering extends BlockLowering {
    private final Updates updates;
    private final CallLowering calls;

    /** The buffer variables that are known to be the only holders. */
    private Set<ArrayVar> alone = new HashSet<>();

    /** @param hasViews whether an array anywhere in the program may start inside its buffer */
    HostLowering(FunctionState state, ArrayFunction function, boolean hasViews) {
        super(state);
        updates = new Updates(function.body());
        calls = new CallLowering(this, hasViews);
    }

    CallLowering calls() {
        return calls;
    }

    @Override
    Storage allocate(Array array) {
        ArrayVar buffer = state.newBuffer(array.element());
        steps.add(new HostStep.Allocate(buffer, Storage.size(array.shape())));
        alone.add(buffer);
        return Storage.whole(buffer);
    }

    @Override
    Storage hold(Array array, boolean isClaimed) {
        Storage source = storage(array);
        if (isClaimed) {
            return source;
        }
        ArrayVar another = state.newBuffer(array.element());
        steps.add(new HostStep.Share(another, source.buffer()));
        alone.remove(source.buffer());
        return source.in(another);
    }

    @Override
    Storage holdAlone(Array array, boolean isClaimed) {
        return isClaimed ? makeAlone(storage(array), array) : copyOf(storage(array), array);
    }

    private Storage makeAlone(Storage held, Array array) {
        if (alone.contains(held.buffer())) {
            return held;
        } else if (held.isContiguous()) {
            return reserve(held, Storage.size(array.shape()), Storage.size(array.shape()));
        }
        // A strided view keeps its layout, so all that lies between its elements is copied with them.
        steps.add(new HostStep.Unshare(held.buffer()));
        alone.add(held.buffer());
        return held;
    }

    private Storage reserve(Storage held, Expr used, Expr needed) {
        Var isMoved = state.newValue(ScalarType.BOOL);
        steps.add(new HostStep.Reserve(isMoved, held.buffer(), held.start(), used, needed));
        alone.add(held.buffer());
        return afterMove(held, isMoved);
    }

    private Storage afterMove(Storage before, Var isMoved) {
        return before.start().equals(Extents.ZERO)
                ? before
                : new Storage(
                        before.buffer(), named(new Expr.Select(isMoved, Extents.ZERO, before.start())), List.of());
    }

    private Expr named(Expr value) {
        if (value instanceof Const || value instanceof Var) {
            return value;
        }
        Var name = state.newValue(value.type());
        steps.let(name, value);
        return name;
    }

    @Override
    void release(Storage storage) {
        steps.add(new HostStep.Release(storage.buffer()));
    }

    @Override
    void forEach(Op.Parallel loop, Consumer<BlockLowering> cell) {
        if (state.summaries.has(loop, Summaries.Trait.NEEDS_HOST)) {
            Steps body = apart(() -> cell.accept(this));
            for (Axis axis : loop.axes().reversed()) {
                Steps inner = body;
                body = new Steps();
                body.count(axis, inner);
            }
            steps.list.addAll(body.list);
            return;
        }
        KernelLowering kernel = new KernelLowering(state);
        cell.accept(kernel);
        List<Origin> origins = new ArrayList<>(loop.origins());
        for (Op inner : Parts.within(loop.body())) {
            origins.addAll(inner instanceof Op.Loop nested ? nested.origins() : List.of());
        }
        steps.add(new HostStep.Parallel(kernel.steps.nested(loop.axes()), origins));
    }

    @Override
    void forEach(List<Axis> axes, Steps body) {
        steps.add(new HostStep.Parallel(body.nested(axes), List.of()));
    }

    @Override
    void hostOnly(Op op) {
        if (op instanceof Op.View view) {
            define(view.result(), view(view));
        } else if (op instanceof Op.Grow(Array result, Array source)) {
            Storage held = contiguous(hold(source, claim(source)), source);
            define(result, reserve(held, Storage.size(source.shape()), Storage.size(result.shape())));
        } else if (op instanceof Op.Table(Array result, Buffer elements)) {
            ArrayVar buffer = define(result, Storage.whole(state.newBuffer(result.element())))
                    .buffer();
            steps.add(new HostStep.Constant(buffer, elements));
        } else if (op instanceof Op.Call call) {
            calls.call(call);
        } else {
            calls.effect((Op.Effect) op);
        }
    }

    private Storage view(Op.View view) {
        Array source = view.source();
        Storage held = hold(source, claim(source));
        Expr start = named(held.position(view.corner(), source.shape()));
        if (view.layout() == Op.View.Layout.CONTIGUOUS && held.isContiguous()) {
            Var isMoved = state.newValue(ScalarType.BOOL);
            steps.add(new HostStep.Narrow(
                    isMoved, held.buffer(), start, Storage.size(view.result().shape())));
            return afterMove(new Storage(held.buffer(), start, List.of()), isMoved);
        }
        List<Expr> strides = new ArrayList<>();
        for (Expr stride : Extents.drop(
                held.strides(source.shape()), source.rank() - view.result().rank())) {
            strides.add(named(Storage.product(stride, Const.of(view.steps().get(strides.size())))));
        }
        return new Storage(held.buffer(), start, strides);
    }

    @Override
    List<Lowered> ways(Op.If branch, List<Array> claimed, Joins joins) {
        Set<ArrayVar> before = new HashSet<>(alone);
        Lowered then = way(branch.then(), claimed);
        Set<ArrayVar> afterThen = alone;
        alone = before;

        Lowered otherwise = way(branch.otherwise(), claimed);
        Set<ArrayVar> afterOtherwise = new HashSet<>(alone);
        alone.retainAll(afterThen);
        List<Array> results = Lifetimes.arrays(branch.results());
        for (int i = 0; i < results.size(); i++) {
            Storage first = then.arrays().get(i);
            Storage second = otherwise.arrays().get(i);
            ArrayVar buffer = first.buffer();
            if (!buffer.equals(second.buffer())) {
                buffer = state.newBuffer(buffer.element());
                steps.add(new HostStep.Declare(buffer));
                then.steps().add(new HostStep.Move(List.of(buffer), List.of(first.buffer())));
                otherwise.steps().add(new HostStep.Move(List.of(buffer), List.of(second.buffer())));
            }
            if (afterThen.contains(first.buffer()) && afterOtherwise.contains(second.buffer())) {
                alone.add(buffer);
            }
            boolean isStrided = !first.isContiguous() || !second.isContiguous();
            List<Expr> mine =
                    layout(first, Lifetimes.arrays(branch.then().results()).get(i), isStrided);
            List<Expr> theirs = layout(
                    second, Lifetimes.arrays(branch.otherwise().results()).get(i), isStrided);
            List<Expr> joined = new ArrayList<>();
            for (int part = 0; part < mine.size(); part++) {
                joined.add(join(joins, then.steps(), mine.get(part), otherwise.steps(), theirs.get(part)));
            }
            define(results.get(i), laidOut(buffer, joined));
        }
        return List.of(then, otherwise);
    }

    private Expr join(Joins joins, Steps then, Expr first, Steps otherwise, Expr second) {
        if (first.equals(second)) {
            return first;
        }
        Var name = state.newValue(ScalarType.I32);
        joins.declare(steps, name, Extents.ZERO);
        joins.assign(then, joins.size() - 1, List.of(first));
        joins.assign(otherwise, joins.size() - 1, List.of(second));
        return name;
    }

    /** The start, and then any strides. */
    private static List<Expr> layout(Storage storage, Array array, boolean withStrides) {
        return Extents.concat(List.of(storage.start()), withStrides ? storage.strides(array.shape()) : List.of());
    }

    private static Storage laidOut(ArrayVar buffer, List<Expr> layout) {
        return new Storage(buffer, layout.getFirst(), Extents.drop(layout, 1));
    }

    @Override
    CarriedArrays carry(Op.Sequential loop, Joins joins) {
        return new SwappedBuffers(loop, joins);
    }

    /** Each carried array has a buffer variable, which takes the buffer that the turn ends with. */
    private final class SwappedBuffers implements CarriedArrays {
        /** @param firstJoin where the variables of its layout start, if it has any */
        private record Slot(int position, Storage storage, OptionalInt firstJoin) {}

        private final Op.Sequential loop;
        private final Joins joins;
        private final List<Slot> slots = new ArrayList<>();

        SwappedBuffers(Op.Sequential loop, Joins joins) {
            this.loop = loop;
            this.joins = joins;
            for (int i = 0; i < loop.carried().size(); i++) {
                if (loop.carried().get(i) instanceof Array carried) {
                    slots.add(begin(i, carried));
                    define(carried, slots.getLast().storage);
                }
            }
        }

        private Slot begin(int position, Array carried) {
            Array initial = (Array) loop.initial().get(position);
            Storage held = hold(initial, claimInitial(loop, position));
            if (updates.isUpdated(carried)) {
                held = makeAlone(held, initial);
            } else {
                alone.remove(held.buffer());
            }
            if (!calls.hasViews()) {
                return new Slot(position, held, OptionalInt.empty());
            }
            int firstJoin = joins.size();
            List<Expr> names = new ArrayList<>();
            for (Expr value : layout(held, initial, !held.isContiguous() || mayBecomeStrided(carried))) {
                Var name = state.newValue(ScalarType.I32);
                joins.declare(steps, name, value);
                names.add(name);
            }
            return new Slot(position, laidOut(held.buffer(), names), OptionalInt.of(firstJoin));
        }

        private boolean mayBecomeStrided(Array carried) {
            Set<Operand> derived = new HashSet<>(List.of(carried));
            for (Op op : Parts.within(loop.body())) {
                if (!(op instanceof Op.Let) && !Collections.disjoint(derived, state.summaries.inputs(op))) {
                    if (op instanceof Op.View view && view.layout() == Op.View.Layout.STRIDED) {
                        return true;
                    }
                    derived.addAll(Lifetimes.arrays(Parts.of(op).results()));
                    derived.addAll(Lifetimes.arrays(Parts.boundBy(op)));
                }
            }
            return false;
        }

        @Override
        public void handOn(List<Storage> next) {
            List<ArrayVar> targets = new ArrayList<>();
            List<ArrayVar> sources = new ArrayList<>();
            for (int i = 0; i < slots.size(); i++) {
                Slot slot = slots.get(i);
                Array array = (Array) loop.body().results().get(slot.position);
                Storage held = slot.storage.isContiguous() ? contiguous(next.get(i), array) : next.get(i);
                held = updates.isUpdated(loop.carried().get(slot.position)) ? makeAlone(held, array) : held;
                if (!held.buffer().equals(slot.storage.buffer())) {
                    targets.add(slot.storage.buffer());
                    sources.add(held.buffer());
                }
                if (slot.firstJoin.isPresent()) {
                    joins.assign(steps, slot.firstJoin.getAsInt(), layout(held, array, !slot.storage.isContiguous()));
                }
            }
            if (!targets.isEmpty()) {
                steps.add(new HostStep.Move(targets, sources));
            }
        }

        @Override
        public void finish() {
            for (Slot slot : slots) {
                Storage last = slot.storage;
                if (slot.firstJoin.isPresent()) {
                    List<Expr> names = new ArrayList<>();
                    for (int part = 0; part <= last.strides().size(); part++) {
                        names.add(state.newValue(ScalarType.I32));
                    }
                    joins.read(steps, slot.firstJoin.getAsInt(), names);
                    last = laidOut(last.buffer(), names);
                }
                define((Array) loop.results().get(slot.position), last);
                if (updates.isUpdated(loop.carried().get(slot.position))) {
                    alone.add(last.buffer());
                } else {
                    alone.remove(last.buffer());
                }
            }
        }
    }
}
