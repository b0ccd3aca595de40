package dev.praline.sac.kernel;

import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The arrays that one loop makes. Until they are stored, each cell is computed where it is asked for. */
final class Producer {
    /** The code of the loop. */
    interface Cells {
        /** The leaves of the cells at an index that is in bounds. */
        List<Leaf> at(List<Expr> index);

        /** Hands them to code that runs under the same conditions as the code that has made them. */
        default void visit(List<Expr> index, Consumer<List<Leaf>> receiver) {
            receiver.accept(at(index));
        }
    }

    private record Computed(Scope scope, List<Leaf> leaves) {}

    final Site site;
    /** About how often each cell has been computed. */
    double repeats;

    /** Whether some loop computes every cell, and so meets every error. */
    boolean isCovered;

    /** The operations that its cells have taken so far, with those of the arrays inside them. */
    double work;

    /** The array in whose cell it was made, or null. */
    Producer owner;

    private final Emitter out;
    private final Scope home;
    private final List<Expr> frame;
    private final Cells cells;
    private final List<Result> results = new ArrayList<>();
    private final Map<List<Expr>, Computed> computed = new HashMap<>();
    private List<Stored> stored;

    private Producer(Emitter out, Site site, List<Expr> frame, Cells cells) {
        this.out = out;
        this.site = site;
        this.home = out.code.current();
        this.frame = frame;
        this.cells = cells;
    }

    /**
     * @param models values with the structure and the shapes of the cells
     * @param mustStore its cells cannot be computed an element at a time
     */
    static List<Value> arrays(
            Emitter out, Site site, List<Expr> frame, List<Value> models, Cells cells, boolean mustStore) {
        Producer producer = new Producer(out, site, frame, cells);
        for (Leaf model : Value.leaves(models)) {
            producer.results.add(new Result(producer, producer.results.size(), model));
        }
        if (out.here().probe() != null) {
            return Value.rebuild(models, frame, producer.results);
        }
        if (out.here().kernel() == null) {
            // An array that is too large is an error, stored or not.
            producer.results.forEach(result -> out.checkedSize(result.shape()));
        }
        out.fusion.add(producer);
        return Value.rebuild(models, frame, mustStore || site.isStored ? producer.store() : producer.results);
    }

    /** About how many elements it would store, over all the times that it is made. */
    double elements() {
        double elements = 0;
        for (Result result : results) {
            elements += out.samples.size(result.shape());
        }
        return elements * out.situation(home).runs();
    }

    private List<Stored> store() {
        if (stored == null) {
            if (repeats > 0) {
                Fusion.store(this);
            }
            Scope outer = out.code.enter(home);
            List<Stored> targets = new ArrayList<>();
            for (Result result : results) {
                targets.add(Stored.allocate(out, result.type(), result.shape()));
            }
            out.forEach(
                    site,
                    frame,
                    index -> cells.visit(index, leaves -> {
                        for (int i = 0; i < leaves.size(); i++) {
                            leaves.get(i).writeTo(targets.get(i), index);
                        }
                    }));
            out.code.enter(outer);
            stored = targets;
            isCovered = true;
        }
        return stored;
    }

    /** Whether computing a cell needs a check. */
    boolean mayFail() {
        int before = out.checks;
        Scope outer = out.code.enter(home);
        try {
            out.probe(frame, index -> {
                cells.visit(index, leaves -> leaves.forEach(leaf -> out.probe(leaf.shape(), leaf::at)));
                return index;
            });
        } finally {
            out.code.enter(outer);
        }
        return out.checks > before;
    }

    private boolean isOutsideProbe() {
        Scope probe = out.here().probe();
        return probe != null && !probe.encloses(home);
    }

    private Leaf cell(int result, List<Expr> index) {
        if (stored != null) {
            return stored.get(result).part(index);
        } else if (isOutsideProbe()) {
            Result whole = results.get(result);
            return View.of(
                    out,
                    whole.type(),
                    whole.shape().subList(index.size(), whole.rank()),
                    rest -> out.unknown(whole.type()));
        }
        isCovered |= covers(index);
        Computed known = computed.get(index);
        if (known == null || !known.scope().encloses(out.code.current())) {
            Scope outer = out.code.enter(outermostFor(index));
            known = new Computed(out.code.current(), compute(index));
            out.code.enter(outer);
            computed.put(index, known);
        }
        return known.leaves().get(result);
    }

    private List<Leaf> compute(List<Expr> index) {
        for (int axis = 0; axis < index.size(); axis++) {
            out.code.assume(out.code.within(index.get(axis), Emitter.ZERO, frame.get(axis)));
        }
        out.note(site);
        if (out.here().probe() != null) {
            return cells.at(index);
        }
        double runs = out.here().runs();
        double before = out.work;
        repeats += runs / out.situation(home).runs() / out.samples.size(frame);
        out.fusion.begin(this);
        List<Leaf> leaves = cells.at(index);
        out.fusion.end(this, out.work - before);
        return leaves;
    }

    /** A cell is computed outside the loops that its index does not depend on, if it is in bounds there too. */
    private Scope outermostFor(List<Expr> index) {
        Scope present = out.code.current();
        Scope target = home;
        for (Expr component : index) {
            target = out.code.scopeOf(component).depth() > target.depth() ? out.code.scopeOf(component) : target;
        }
        if (target.loopDepth() == present.loopDepth() && target != home) {
            return present;
        }
        out.code.enter(target);
        boolean isInBounds = true;
        for (int axis = 0; axis < index.size(); axis++) {
            isInBounds &= out.code.proves(Comparison.LE, Emitter.ZERO, index.get(axis))
                    && out.code.proves(Comparison.LT, index.get(axis), frame.get(axis));
        }
        out.code.enter(present);
        return isInBounds ? target : present;
    }

    private boolean covers(List<Expr> index) {
        boolean covers = out.here().conditions() == out.situation(home).conditions();
        for (int axis = 0; covers && axis < index.size(); axis++) {
            Expr component = index.get(axis);
            covers = component instanceof Expr.Const last
                    ? frame.get(axis).equals(Expr.Const.of((int) last.bits() + 1)) && repeats > 0
                    : out.sweeps(component, frame.get(axis)) && index.indexOf(component) == axis;
        }
        return covers;
    }

    /** One of the arrays. */
    static final class Result extends Leaf {
        private final Producer producer;
        private final int position;

        private Result(Producer producer, int position, Leaf model) {
            super(producer.out, model.type(), Value.concat(producer.frame, model.shape()));
            this.producer = producer;
            this.position = position;
        }

        @Override
        Expr at(List<Expr> index) {
            int outer = producer.frame.size();
            return producer.cell(position, index.subList(0, outer)).at(index.subList(outer, index.size()));
        }

        @Override
        Stored whole() {
            return out.here().probe() != null
                    ? Stored.allocate(out, type(), shape())
                    : producer.store().get(position);
        }
    }
}
