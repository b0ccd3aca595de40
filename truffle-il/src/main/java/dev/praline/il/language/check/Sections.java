package dev.praline.il.language.check;

import dev.praline.il.language.check.Value.Elements;
import dev.praline.il.language.check.Value.Place;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Variable;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.Reference;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Subscripts, sections, and arrays as values. */
final class Sections {
    private static final int LONGEST_UNROLLED = 1_000_000;

    private final Body body;

    Sections(Body body) {
        this.body = body;
    }

    static boolean isArray(Value value) {
        return value instanceof Elements || value.type() instanceof Type.Array;
    }

    /** An open last dimension reaches to the end of the storage. */
    private PureExpression extent(Place array, int axis) {
        Type.Array type = (Type.Array) array.type();
        PureExpression extent = type.dimensions().get(axis).extent();
        return extent != null
                ? extent
                : PureExpressions.binary(
                        BinaryOp.DIV,
                        body.host(ScalarType.I64, values -> ((Reference) values[0]).room(), array.position()),
                        stride(type, axis),
                        body.place);
    }

    private PureExpression stride(Type.Array type, int axis) {
        Type.Array below = new Type.Array(type.element(), type.dimensions().subList(0, axis));
        if (below.isOpen()) {
            throw body.error("only the last bound of this array may be open");
        }
        return below.size();
    }

    private Place element(Place array, List<PureExpression> indices) {
        Type.Array type = (Type.Array) array.type();
        PureExpression distance = PureExpressions.ZERO;
        for (int axis = 0; axis < indices.size(); axis++) {
            distance = PureExpressions.add(distance, PureExpressions.multiply(indices.get(axis), stride(type, axis)));
        }
        return array.part(type.element(), distance);
    }

    /** An array of arrays counts as one with the dimensions of both. */
    Elements elements(Value value) {
        if (value instanceof Elements elements) {
            return elements;
        }
        if (!(body.values.pin(value) instanceof Place array && array.type() instanceof Type.Array type)) {
            throw body.error("expected an array but found " + value.type());
        }
        if (type.element() instanceof Type.Array row) {
            return elements(array.part(
                    new Type.Array(
                            row.element(),
                            Stream.concat(row.dimensions().stream(), type.dimensions().stream())
                                    .toList()),
                    PureExpressions.ZERO));
        }
        return new Elements(
                type.element(),
                IntStream.range(0, type.dimensions().size())
                        .mapToObj(axis -> body.hold(extent(array, axis)))
                        .toList(),
                indices -> element(array, indices));
    }

    PureExpression checked(PureExpression index, PureExpression lower, PureExpression extent) {
        PureExpression fromZero = PureExpressions.subtract(index, lower);
        PureExpression bound = extent == null ? PureExpressions.size(ByteRegion.LARGEST) : extent;
        return PureExpressions.is(PureExpressions.compare(Comparison.UNSIGNED_LT, fromZero, bound), 1)
                ? fromZero
                : new PureExpression.Index(fromZero, lower, bound, body.place);
    }

    /** An element or a section. The address of an element may also be that just after the last. */
    Value select(Place whole, List<Tree> subscripts, boolean forAddress) {
        Type.Array type = (Type.Array) whole.type();
        if (subscripts.size() != type.dimensions().size()) {
            throw body.error("this array takes " + type.dimensions().size() + " subscripts, not " + subscripts.size());
        }
        List<Body.Piece> pieces = subscripts.stream()
                .map(subscript -> body.piece(
                        () -> subscript.is(Operator.ARRAY_TRIPLET) ? null : body.expressions.check(subscript)))
                .toList();
        boolean isSection = pieces.stream().anyMatch(piece -> piece.value() == null || isArray(piece.value()));
        Place array = isSection ? (Place) body.values.pin(whole) : whole;
        List<PureExpression> extents = new ArrayList<>();
        List<Function<List<PureExpression>, PureExpression>> axes = new ArrayList<>();
        for (int axis = 0; axis < subscripts.size(); axis++) {
            Type.Dimension dimension = type.dimensions().get(axis);
            PureExpression limit = forAddress && dimension.extent() != null
                    ? PureExpressions.add(dimension.extent(), PureExpressions.ONE)
                    : dimension.extent();
            Value subscript = pieces.get(axis).value();
            body.emit(pieces.get(axis));
            int own = extents.size();
            if (subscript == null) {
                axes.add(triplet(array, axis, subscripts.get(axis), extents));
            } else if (isArray(subscript)) {
                Elements vector = elements(stored(elements(subscript)));
                extents.add(vector.extents().getFirst());
                axes.add(indices -> checked(
                        body.expressions.index(vector.at()
                                .apply(Collections.nCopies(vector.extents().size(), indices.get(own)))),
                        dimension.lower(),
                        limit));
            } else {
                PureExpression index = checked(body.expressions.index(subscript), dimension.lower(), limit);
                PureExpression fixed = isSection
                                || pieces.stream()
                                        .skip(axis + 1L)
                                        .anyMatch(later -> !later.code().isEmpty())
                        ? body.hold(index)
                        : index;
                axes.add(indices -> fixed);
            }
        }
        Function<List<PureExpression>, Value> at = indices ->
                element(array, axes.stream().map(axis -> axis.apply(indices)).toList());
        return isSection ? new Elements(type.element(), extents, at) : at.apply(List.of());
    }

    private Function<List<PureExpression>, PureExpression> triplet(
            Place array, int axis, Tree triplet, List<PureExpression> extents) {
        Type.Dimension dimension = ((Type.Array) array.type()).dimensions().get(axis);
        PureExpression first =
                body.hold(triplet.child(0).isNone() ? dimension.lower() : body.expressions.index(triplet.child(0)));
        PureExpression last = body.hold(
                triplet.child(1).isNone()
                        ? PureExpressions.subtract(
                                PureExpressions.add(dimension.lower(), extent(array, axis)), PureExpressions.ONE)
                        : body.expressions.index(triplet.child(1)));
        PureExpression step = body.loops.step(triplet.child(2), Type.Basic.LONG);
        int own = extents.size();
        extents.add(body.hold(PureExpressions.trips(first, last, step, body.place)));
        return indices -> checked(
                PureExpressions.add(first, PureExpressions.multiply(indices.get(own), step)),
                dimension.lower(),
                dimension.extent());
    }

    /** Runs code for each element, with the first index varying fastest. */
    void forEach(List<PureExpression> extents, Consumer<List<PureExpression>> action) {
        if (extents.isEmpty()) {
            action.accept(List.of());
        } else {
            body.repeat(
                    extents.getLast(),
                    outer -> forEach(
                            extents.subList(0, extents.size() - 1),
                            inner -> action.accept(Stream.concat(inner.stream(), Stream.of(outer))
                                    .toList())));
        }
    }

    void requireShape(List<PureExpression> wanted, List<PureExpression> found) {
        if (wanted.size() != found.size()) {
            throw body.error("these arrays have " + wanted.size() + " and " + found.size() + " dimensions");
        }
        for (int axis = 0; axis < wanted.size(); axis++) {
            body.require(
                    PureExpressions.compare(Comparison.EQ, wanted.get(axis), found.get(axis)),
                    "the shapes of these arrays differ: one has an extent of %d, the other of %d",
                    wanted.get(axis),
                    found.get(axis));
        }
    }

    /** Applies an operation, by element if any operand is an array. */
    Value spread(List<Value> operands, Function<List<Value>, Value> operation) {
        if (operands.stream().noneMatch(Sections::isArray)) {
            return operation.apply(operands);
        }
        List<Value> held = operands.stream()
                .map(operand -> isArray(operand) ? elements(operand) : body.values.freeze(operand))
                .toList();
        List<List<PureExpression>> shapes = held.stream()
                .filter(Elements.class::isInstance)
                .map(operand -> ((Elements) operand).extents())
                .toList();
        shapes.stream().skip(1).forEach(shape -> requireShape(shapes.getFirst(), shape));
        Function<List<PureExpression>, Value> at = indices -> operation.apply(held.stream()
                .map(operand -> operand instanceof Elements array ? array.at().apply(indices) : operand)
                .toList());
        return new Elements(
                body.piece(() -> at.apply(shapes.getFirst())).value().type(), shapes.getFirst(), at);
    }

    static Type.Array arrayOf(Type element, List<PureExpression> extents) {
        return new Type.Array(
                element,
                extents.stream()
                        .map(extent -> new Type.Dimension(PureExpressions.ONE, extent))
                        .toList());
    }

    /** The elements, evaluated into a temporary. */
    Place stored(Elements source) {
        Place copy = body.region(null, arrayOf(source.type(), source.extents()));
        forEach(
                source.extents(),
                indices -> body.assignments.assign(
                        element(copy, indices), source.at().apply(indices)));
        return copy;
    }

    /** Visits the items of a list, running its implied loops. */
    void visit(List<Tree> items, Consumer<Value> action) {
        for (Tree item : items) {
            if (item.is(Operator.ITERATIVE_VARIABLE_REF)) {
                body.inBlock(() -> body.loops.counted(item.child(1), true, () -> visit(item.list(0), action)));
            } else {
                action.accept(body.expressions.check(item));
            }
        }
    }

    Value constructed(Tree constructor) {
        Variable storage = body.variable(body.host(null, body.checker.library::newRegion, PureExpressions.ZERO));
        Variable count = body.variable(PureExpressions.ZERO);
        List<Type> element = new ArrayList<>();
        Consumer<Value> append = value -> {
            if (element.isEmpty()) {
                body.types.requireObject(value.type());
                element.add(value.type());
            }
            PureExpression start =
                    PureExpressions.multiply(count.read(), element.getFirst().size());
            body.emit(new Action.Host(
                    storage,
                    body.checker.library::grow,
                    List.of(
                            storage.read(),
                            PureExpressions.add(start, element.getFirst().size())),
                    body.place));
            body.assignments.assign(
                    new Place(element.getFirst(), PureExpressions.offset(storage.read(), start)), value);
            body.emit(new Action.Assign(count, PureExpressions.add(count.read(), PureExpressions.ONE)));
        };
        visit(constructor.children(), item -> {
            Elements parts = isArray(item) ? elements(item) : new Elements(item.type(), List.of(), indices -> item);
            forEach(parts.extents(), indices -> append.accept(parts.at().apply(indices)));
        });
        return new Place(
                arrayOf(element.isEmpty() ? Type.Basic.INTEGER : element.getFirst(), List.of(count.read())),
                storage.read());
    }

    /** The items of a list whose implied loops have constant bounds. */
    List<Body.Piece> unrolled(List<Tree> items) {
        List<Body.Piece> pieces = new ArrayList<>();
        for (Tree item : items) {
            if (!item.is(Operator.ITERATIVE_VARIABLE_REF)) {
                pieces.add(body.piece(() -> body.expressions.check(item)));
                continue;
            }
            Tree control = item.child(1);
            long step = control.child(3).isNone() ? 1 : body.expressions.constant(control.child(3));
            long first = body.expressions.constant(control.child(1));
            long count =
                    step == 0 ? -1 : Math.max(0, (body.expressions.constant(control.child(2)) - first + step) / step);
            for (long i = 0; i < count && count <= LONGEST_UNROLLED && pieces.size() <= LONGEST_UNROLLED; i++) {
                Value index = Values.integer(PureExpressions.size(first + i * step));
                body.inBlock(() -> {
                    body.scope.objects.put(control.child(0).value(), index);
                    pieces.addAll(unrolled(item.list(0)));
                });
            }
            if (step == 0 || count > LONGEST_UNROLLED || pieces.size() > LONGEST_UNROLLED) {
                throw item.error(
                        step == 0
                                ? "the step of this loop is 0"
                                : "this list is too long: the limit is " + LONGEST_UNROLLED);
            }
        }
        return pieces;
    }

    /** Emits a piece, and gives its value, or one by one the elements of its array. */
    List<Value> listed(Body.Piece piece) {
        body.emit(piece);
        if (!isArray(piece.value())) {
            return List.of(piece.value());
        }
        Elements array = elements(piece.value());
        if (!(array.extents().stream().reduce(PureExpressions.ONE, PureExpressions::multiply)
                        instanceof PureExpression.Const count)
                || count.bits() > LONGEST_UNROLLED) {
            throw body.error("an array in 'data' needs constant bounds, and at most " + LONGEST_UNROLLED + " elements");
        }
        return LongStream.range(0, count.bits())
                .mapToObj(position -> array.at().apply(indices(array.extents(), position)))
                .toList();
    }

    /** The indices of an element by its position in storage order. */
    static List<PureExpression> indices(List<PureExpression> extents, long position) {
        List<PureExpression> indices = new ArrayList<>();
        PureExpression rest = PureExpressions.size(position);
        for (PureExpression extent : extents) {
            indices.add(PureExpressions.binary(BinaryOp.REM, rest, extent));
            rest = PureExpressions.binary(BinaryOp.DIV, rest, extent);
        }
        return indices;
    }
}
