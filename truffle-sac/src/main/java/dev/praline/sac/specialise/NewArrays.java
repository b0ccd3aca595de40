package dev.praline.sac.specialise;

import dev.praline.il.offload.Refusal;
import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.build.ArrayBuilder.OpenLoop;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** The arrays of a with-loop that has a cell for every index: that of the first generator to have it, or a default. */
final class NewArrays {
    private final WithLoop loop;
    private final Session session;
    private final ArrayBuilder builder;
    private final List<Expr> frame;
    private final List<Range> ranges;
    private final int first;

    /** The generators whose cells may fail. */
    private final Set<Integer> failing = new TreeSet<>();

    private List<Type> types = List.of();

    /** Values with the shapes of the cells. Empty until the first cell, unless the loop tells them. */
    private List<Value> models = List.of();

    private Function<List<Expr>, List<Value>> defaults;

    /** @param first which of the generators' values is the first that is wanted */
    NewArrays(WithLoop loop, List<Expr> frame, List<Range> ranges, int first) {
        this.loop = loop;
        this.session = loop.session;
        this.builder = session.builder;
        this.frame = frame;
        this.ranges = ranges;
        this.first = first;
    }

    List<Value> comprehension(List<Term.Operation> operations) {
        types = new ArrayList<>();
        for (Term.Operation operation : operations) {
            types.add(((Term.Genarray) operation).cell());
        }
        defaults = _ -> zeros();
        return withShapeIfEmpty(build());
    }

    Value genarray(Term.Genarray genarray, Optional<Value> filler) {
        if (filler.isEmpty()) {
            return comprehension(List.of(genarray)).getFirst();
        }
        return around(filler.get(), _ -> filler.get());
    }

    /** One array, with given cells at the indices that no generator has. */
    Value around(Value model, Function<List<Expr>, Value> rest) {
        models = List.of(model);
        defaults = index -> List.of(rest.apply(index));
        return build().getFirst();
    }

    private List<Value> zeros() {
        List<Value> zeros = new ArrayList<>();
        for (Type type : types) {
            zeros.add(
                    models.isEmpty() ? session.leaves.zeros(type) : session.leaves.zerosLike(models.get(zeros.size())));
        }
        return zeros;
    }

    /** With no cell to go by, the shape comes from the type. */
    private List<Value> withShapeIfEmpty(List<Value> arrays) {
        Expr hasCells = Const.of(false);
        boolean matters = false;
        for (int i = 0; i < models.size(); i++) {
            matters |= !types.get(i).isPrimitiveScalar()
                    && !ValueForm.of(models.get(i)).isSameAs(ValueForm.of(session.leaves.zeros(types.get(i))));
        }
        for (Range range : matters ? ranges : List.<Range>of()) {
            hasCells = builder.or(hasCells, builder.not(range.isEmpty(builder)));
        }
        if (!matters || session.speculation.holds(hasCells)) {
            return arrays;
        }
        return Branches.choose(session, hasCells, () -> arrays, () -> {
            List<Value> empty = new ArrayList<>();
            for (Type type : types) {
                empty.add(session.leaves
                        .zeros(type)
                        .map(
                                frame.size(),
                                leaf -> session.leaves.zeros(leaf.type(), Extents.concat(frame, leaf.shape()))));
            }
            return empty;
        });
    }

    private List<Value> build() {
        if (frame.isEmpty()) {
            return cell(0, frame);
        }
        Optional<List<Value>> unrolled = mayUnroll() ? unrolled() : Optional.empty();
        return unrolled.isPresent() ? unrolled.get() : generated();
    }

    private boolean mayUnroll() {
        List<Value> known = models;
        List<Boolean> fit = new ArrayList<>();
        boolean mayUnroll = loop.mayUnroll(frame, () -> {
            // The first cell of all may be a default or a border, so each generator shows one of its own.
            for (int generator = 0; generator < ranges.size(); generator++) {
                fit.add(fitScalars(
                        Value.leaves(own(generator, ranges.get(generator).lower()))));
            }
            fit.add(!ranges.isEmpty() || fitScalars(Value.leaves(defaults.apply(Extents.zeros(frame.size())))));
        });
        models = known;
        return mayUnroll && !fit.contains(false) && fitScalars(Value.leaves(models));
    }

    private List<Value> cell(int generator, List<Expr> index) {
        if (generator == ranges.size()) {
            return defaults.apply(index);
        }
        Expr contains = ranges.get(generator).contains(builder, index, frame);
        return Branches.choose(session, contains, () -> own(generator, index), () -> cell(generator + 1, index));
    }

    private List<Value> own(int generator, List<Expr> index) {
        int errors = session.checks.errors();
        try {
            int count = Math.max(types.size(), models.size());
            return conformed(loop.cells(ranges.get(generator), index).subList(first, first + count));
        } finally {
            if (session.checks.errors() > errors) {
                failing.add(generator);
            }
        }
    }

    private List<Value> conformed(List<Value> cells) {
        if (models.isEmpty()) {
            models = cells;
            return cells;
        }
        List<Value> conformed = new ArrayList<>();
        for (Value model : models) {
            Value cell = cells.get(conformed.size());
            for (Value.Leaf leaf : model.leaves()) {
                requireVisible(leaf.shape());
            }
            session.checks.cellFits(cell, model, loop.site);
            conformed.add(session.leaves.shapedLike(cell, model));
        }
        return conformed;
    }

    private void requireVisible(List<Expr> shape) {
        for (Expr extent : shape) {
            if (!builder.isVisible(extent)) {
                throw new Refusal("the shape of its cells depends on the index");
            }
        }
    }

    /** Empty if it turns out to be better as a loop. */
    private Optional<List<Value>> unrolled() {
        List<List<Expr>> indices = Extents.indices(frame);
        // Cells are computed generator by generator, which is the order in which they fail.
        List<Integer> order = new ArrayList<>();
        int[] owners = new int[indices.size()];
        for (int at = 0; at < owners.length; at++) {
            while (ranges.size() > 1 && owners[at] < ranges.size()) {
                if (!(ranges.get(owners[at]).contains(builder, indices.get(at), frame) instanceof Const known)) {
                    return Optional.empty();
                } else if (known.bits() != 0) {
                    break;
                }
                owners[at]++;
            }
            order.add(at);
        }
        if (ranges.size() > 1) {
            order.sort(Comparator.comparingInt(at -> owners[at]));
        } else if (models.isEmpty()
                && !indices.isEmpty()
                && !builder.proves(ranges.getFirst().contains(builder, indices.getFirst(), frame))
                && !types.stream().allMatch(Type::isPrimitiveScalar)) {
            return Optional.empty();
        }
        List<List<Value.Leaf>> cells = new ArrayList<>(Collections.nCopies(indices.size(), List.of()));
        List<Value> sample = models.isEmpty() ? zeros() : models;

        for (int at : order) {
            sample = cell(owners[at], indices.get(at));
            cells.set(at, Value.leaves(sample));
            if (!fitScalars(cells.get(at))) {
                return Optional.empty();
            }
        }
        if (!fitScalars(Value.leaves(sample))) {
            return Optional.empty();
        }
        builder.note(loop.origins());
        List<Value.Leaf> arrays = new ArrayList<>();
        for (Value.Leaf model : Value.leaves(sample)) {
            List<Expr> elements = new ArrayList<>();
            for (List<Value.Leaf> cell : cells) {
                elements.addAll(session.leaves.elements(cell.get(arrays.size())));
            }
            arrays.add(new Value.Small(model.type(), Extents.concat(frame, model.shape()), elements));
        }
        return Optional.of(Value.with(sample, arrays.iterator(), frame.size()));
    }

    private boolean fitScalars(List<Value.Leaf> cell) {
        for (Value.Leaf leaf : cell) {
            if (!Value.isSmall(Extents.concat(frame, leaf.shape()))) {
                return false;
            }
        }
        return true;
    }

    private List<Value> generated() {
        OpenLoop cells = builder.openCells(frame, loop.origins());
        List<Value> values =
                session.unlessFailing(() -> cell(0, cells.index())).orElseGet(() -> defaults.apply(cells.index()));
        List<Operand> operands = new ArrayList<>();
        List<List<Expr>> shapes = new ArrayList<>();
        List<Value.Leaf> shaped = Value.leaves(models.isEmpty() ? values : models);
        for (Value.Leaf leaf : Value.leaves(values)) {
            shapes.add(shaped.get(operands.size()).shape());
            operands.add(session.leaves.operand(leaf));
        }
        builder.abandon(cells);
        for (List<Expr> shape : shapes) {
            requireVisible(shape);
            if (!shape.isEmpty()) {
                session.checks.isShape(Extents.concat(frame, shape), loop.site);
            }
        }
        checkInOrder();
        List<Value.Leaf> arrays = new ArrayList<>();
        for (Array array : builder.generate(cells, operands, shapes)) {
            arrays.add(new Value.Large(array));
        }
        return Value.with(values, arrays.iterator(), frame.size());
    }

    /** One loop over the frame would mix the generators. So all that may fail, but the last, run once for their checks. */
    private void checkInOrder() {
        List<Integer> generators = List.copyOf(failing);
        for (int generator : generators.subList(0, Math.max(0, generators.size() - 1))) {
            Range.Box box = ranges.get(generator).box(builder);
            OpenLoop cells = builder.openCells(box.lower(), box.upper(), List.of());
            List<Expr> index = ranges.get(generator).index(builder, cells.index());
            session.unlessFailing(() -> Branches.choose(
                    session, isTaken(ranges.subList(0, generator), index, frame, builder), List::of, () -> {
                        own(generator, index);
                        return List.of();
                    }));
            builder.visit(cells);
        }
    }

    /** Whether one of some earlier generators has an index. */
    static Expr isTaken(List<Range> earlier, List<Expr> index, List<Expr> frame, ArrayBuilder builder) {
        Expr isTaken = Const.of(false);
        for (Range range : earlier) {
            isTaken = builder.or(isTaken, range.contains(builder, index, frame));
        }
        return isTaken;
    }
}
