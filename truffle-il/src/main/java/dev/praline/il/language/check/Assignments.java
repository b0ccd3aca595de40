package dev.praline.il.language.check;

import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.check.Value.Elements;
import dev.praline.il.language.check.Value.Place;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.library.Texts;
import dev.praline.il.memory.Reference;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Stores values: assignment, initialization and allocation. */
final class Assignments {
    private final Body body;

    Assignments(Body body) {
        this.body = body;
    }

    static Value writable(Value value) {
        return switch (value) {
            case Value.Named named -> new Value.Named(named.type(), named.variable(), false);
            case Place place -> new Place(place.type(), place.position());
            default -> value;
        };
    }

    void assign(Value target, Value value) {
        if (Sections.isArray(target)) {
            assignArray(target, value);
            return;
        }
        switch (target) {
            case Value.Named named
            when !named.constant() -> body.emit(new Action.Assign(named.variable(), scalar(value, named.type())));
            case Place place when !place.constant() && place.literal() == null -> store(place, value);
            case Value.Bits bits
            when !bits.unit().constant() -> {
                ScalarType type = bits.type().scalar();
                long mask = (-1L >>> (Long.SIZE - bits.width())) << bits.shift();
                PureExpression field = PureExpressions.binary(
                        BinaryOp.AND,
                        PureExpressions.binary(
                                BinaryOp.SHIFT_LEFT,
                                body.values.as(value, bits.type()),
                                PureExpressions.number(type, bits.shift())),
                        PureExpressions.number(type, mask));
                PureExpression others = PureExpressions.binary(
                        BinaryOp.AND,
                        body.values.load(type, bits.unit().position()),
                        PureExpressions.number(type, ~mask));
                body.emit(new Action.Store(
                        bits.unit().position(), PureExpressions.binary(BinaryOp.OR, field, others), body.place));
            }
            default -> throw body.error("cannot assign to a constant, or to a value that is not a variable");
        }
    }

    /** A character is also a string, so a longer or an empty one is cut or padded to it. */
    private PureExpression scalar(Value value, Type type) {
        boolean resizes = type instanceof Basic basic
                && basic.isCharacter()
                && value.type() instanceof Type.Text text
                && !PureExpressions.is(text.length(), 1);
        return body.values.as(resizes ? body.values.copy(value, new Type.Text(PureExpressions.ONE)) : value, type);
    }

    private void store(Place place, Value value) {
        Type type = place.type();
        if (type.scalar() != null) {
            body.emit(new Action.Store(place.position(), scalar(value, type), body.place));
        } else if (type.isComplex()) {
            Value.Pair pair = (Value.Pair) body.values.freeze(body.values.convert(value, type));
            body.emit(new Action.Store(place.position(), pair.real(), body.place));
            body.emit(new Action.Store(
                    PureExpressions.offset(place.position(), pair.real().type().bytes()),
                    pair.imaginary(),
                    body.place));
        } else if (type instanceof Type.Text text) {
            Place source = body.values.text(value);
            body.effect(
                    Texts::assign,
                    place.position(),
                    text.length(),
                    source.position(),
                    source.type().size());
        } else if (type instanceof Composite composite
                && value instanceof Place source
                && source.type() instanceof Composite other
                && other.part(composite).isPresent()) {
            body.classes.copyData(
                    place,
                    source.part(
                            composite,
                            PureExpressions.size(
                                    other.part(composite).orElseThrow().offset())));
        } else {
            throw body.error("cannot assign " + Values.describe(value) + " to " + type);
        }
    }

    private void assignArray(Value target, Value value) {
        if (target instanceof Place array
                && value instanceof Place text
                && text.literal() != null
                && Values.isText(body.sections
                        .elements(array)
                        .at()
                        .apply(body.sections.elements(array).extents()))
                && ((Type.Array) array.type()).element() instanceof Basic
                && text.literal().length != 2) {
            copyString(array, text);
            return;
        }
        Elements goal = body.sections.elements(target);
        if (!Sections.isArray(value)) {
            Value scalar = body.values.freeze(value);
            body.sections.forEach(goal.extents(), indices -> assign(goal.at().apply(indices), scalar));
            return;
        }
        // The right side is complete before any store. A whole array cannot overlap another but for an exact copy.
        Elements source = body.sections.elements(
                value instanceof Place && target instanceof Place
                        ? value
                        : body.sections.stored(body.sections.elements(value)));
        body.sections.requireShape(goal.extents(), source.extents());
        body.sections.forEach(
                goal.extents(),
                indices -> assign(goal.at().apply(indices), source.at().apply(indices)));
    }

    private void copyString(Place array, Place text) {
        PureExpression room = array.type().size();
        body.require(
                PureExpressions.compare(Comparison.LE, text.type().size(), room),
                "this string does not fit in %d characters",
                room);
        body.emit(new Action.Copy(
                array.position(),
                text.position(),
                PureExpressions.binary(BinaryOp.MIN, room, PureExpressions.size(text.literal().length)),
                body.place));
    }

    /** Gives a new object its first value. The initializer may be null. */
    void initialize(Value object, Tree initializer, boolean isZero) {
        Value target = writable(object);
        if (target.type() instanceof Type.Ref reference) {
            if (initializer == null) {
                throw body.error("a reference needs an initializer");
            }
            Type pointer = new Type.Pointer(reference.target(), false);
            Place bound = body.calls.bind(body.expressions.check(initializer), reference.target());
            assign(
                    target instanceof Value.Named named
                            ? new Value.Named(pointer, named.variable(), false)
                            : ((Place) target).part(pointer, PureExpressions.ZERO),
                    new Value.Scalar(pointer, PureExpressions.addressOf(bound.position())));
            return;
        }
        boolean isList = initializer != null && initializer.is(Operator.ARRAY_INITIALIZERS);
        if (!isZero && (initializer == null || isList || target.type().scalar() == null)) {
            clear(target);
        }
        if (initializer == null) {
            body.classes.construct(target, List.of());
        } else if (isList) {
            Deque<Tree> items = new ArrayDeque<>(initializer.children());
            fill(target, items);
            if (!items.isEmpty()) {
                throw items.peek().error("too many initializers for " + target.type());
            }
        } else if (initializer.is(Operator.CONSTRUCTOR_CALL)
                && body.types.spec(initializer.child(0)).type() == target.type()) {
            body.at(initializer, () -> body.classes.construct(target, initializer.list(2)));
        } else {
            body.classes.tag(target);
            body.at(initializer, () -> assignTree(target, initializer));
        }
    }

    private void clear(Value target) {
        if (target instanceof Place place && place.type().scalar() == null) {
            body.effect(
                    values -> ((Reference) values[0]).fill((Long) values[1], (byte) 0),
                    place.position(),
                    place.type().size());
        } else {
            assign(target, Values.integer(PureExpressions.ZERO));
        }
    }

    /** Takes from the items what an object needs, as C does where inner braces are left out. */
    private void fill(Value target, Deque<Tree> items) {
        if (target instanceof Place place && place.type() instanceof Type.Array array) {
            List<PureExpression> extents =
                    array.dimensions().stream().map(Type.Dimension::extent).toList();
            long count = extents.stream().reduce(PureExpressions.ONE, PureExpressions::multiply)
                            instanceof PureExpression.Const known
                    ? known.bits()
                    : Long.MAX_VALUE;
            body.classes.tag(place);
            for (long i = 0; i < count && !items.isEmpty(); i++) {
                fillPart(
                        place.part(
                                array.element(),
                                PureExpressions.multiply(
                                        PureExpressions.size(i), array.element().size())),
                        items);
            }
        } else if (target instanceof Place place && place.type() instanceof Composite composite) {
            body.classes.tag(place);
            composite.parents.forEach(
                    parent -> fillPart(place.part(parent.type(), PureExpressions.size(parent.offset())), items));
            composite.fields.stream()
                    .limit(composite.isUnion ? 1 : Long.MAX_VALUE)
                    .forEach(field -> fillPart(writable(Classes.field(place, field)), items));
        } else if (!items.isEmpty()) {
            initialize(target, items.pop(), true);
        }
    }

    private void fillPart(Value part, Deque<Tree> items) {
        Tree next = items.peek();
        boolean nests = next != null
                && (part.type() instanceof Type.Array || part.type() instanceof Composite)
                && !next.is(Operator.ARRAY_INITIALIZERS);
        if (nests
                && !isWhole(
                        part.type(),
                        body.piece(() -> body.expressions.check(next)).value())) {
            fill(part, items);
        } else if (next != null) {
            initialize(part, items.pop(), true);
        }
    }

    private static boolean isWhole(Type type, Value value) {
        return type == value.type()
                || (type instanceof Type.Array array
                        && (Sections.isArray(value)
                                || (value.type() instanceof Type.Text && array.element() instanceof Basic)));
    }

    /** Assigns the value of a tree to a target that has not been settled, and gives the target. */
    Value assignTree(Value unsettled, Tree source) {
        if (source.is(Operator.ALLOCATE)) {
            Value target = body.values.pin(
                    unsettled.type() instanceof Type.Allocatable ? unsettled : body.values.settle(unsettled));
            Value pointer = allocate(source, target);
            if (!(target.type() instanceof Type.Allocatable)) {
                assign(target, pointer);
            }
            return body.values.settle(target);
        }
        if (source.is(Operator.ARRAY_INITIALIZERS)) {
            Value target = body.values.settle(unsettled);
            Place whole = body.region(null, target.type());
            initialize(whole, source, false);
            assign(target, whole);
            return target;
        }
        Body.Piece piece = body.piece(() -> body.expressions.check(source));
        Value target = piece.code().isEmpty() ? unsettled : body.values.pin(unsettled);
        body.emit(piece);
        Value value = piece.value();
        if (target.type() instanceof Type.Allocatable array && Sections.isArray(value)) {
            Elements elements = body.sections.elements(value);
            Place descriptor = (Place) target;
            body.when(
                    PureExpressions.compare(
                            Comparison.EQ,
                            body.values.load(ScalarType.I64, descriptor.position()),
                            PureExpressions.ZERO),
                    () -> describe(
                            descriptor,
                            heap(
                                    Sections.arrayOf(array.element(), elements.extents())
                                            .size(),
                                    null),
                            elements.extents()));
            value = elements;
        }
        target = body.values.settle(target);
        body.loops.forall.assign(target, value);
        return target;
    }

    private void describe(Place descriptor, PureExpression address, List<PureExpression> extents) {
        int rank = ((Type.Allocatable) descriptor.type()).lowers().size();
        if (extents.size() != rank) {
            throw body.error("this array needs " + rank + " extents, not " + extents.size());
        }
        body.emit(new Action.Store(descriptor.position(), address, body.place));
        for (int axis = 0; axis < rank; axis++) {
            body.emit(new Action.Store(
                    PureExpressions.offset(descriptor.position(), Long.BYTES * (axis + 1L)),
                    extents.get(axis),
                    body.place));
        }
    }

    /** Without a status variable, a failure is an error. */
    private PureExpression heap(PureExpression size, Value status) {
        PureExpression bytes = body.hold(size);
        PureExpression address = body.host(ScalarType.I64, body.checker.library::allocate, bytes);
        if (status == null) {
            body.require(PureExpressions.convert(ScalarType.BOOL, address), "cannot allocate %d bytes", bytes);
        } else {
            assign(status, Values.truth(PureExpressions.compare(Comparison.EQ, address, PureExpressions.ZERO)));
        }
        return address;
    }

    /** The goal, if not null, is what the storage is for; an array for {@code allocate} is given its extents here. */
    Value allocate(Tree tree, Value goal) {
        Tree first = tree.child(4);
        Type element = !tree.child(2).isNone()
                ? body.types.spec(tree.child(2)).type()
                : first.is(Operator.CONSTRUCTOR_CALL)
                        ? body.types.spec(first.child(0)).type()
                        : goal != null && goal.type() instanceof Type.Allocatable array
                                ? array.element()
                                : goal != null && goal.type() instanceof Type.Pointer pointer
                                        ? pointer.target()
                                        : first.isNone()
                                                ? Basic.VOID
                                                : body.piece(() -> body.expressions.check(first))
                                                        .value()
                                                        .type();
        PureExpression bytes = tree.child(0).isNone() ? null : body.hold(body.expressions.index(tree.child(0)));
        List<PureExpression> extents = new ArrayList<>();
        tree.list(1)
                .forEach(extent -> extents.add(body.hold(PureExpressions.binary(
                        BinaryOp.MIN,
                        PureExpressions.binary(BinaryOp.MAX, body.expressions.index(extent), PureExpressions.ZERO),
                        PureExpressions.size(Integer.MAX_VALUE)))));
        if (bytes == null) {
            body.types.requireObject(element);
        }
        PureExpression size = bytes != null
                ? bytes
                : extents.stream()
                        .reduce(
                                element.size(),
                                (total, extent) -> PureExpressions.binary(
                                        BinaryOp.MIN,
                                        PureExpressions.multiply(total, extent),
                                        PureExpressions.size(1L << Integer.SIZE)));
        PureExpression address = heap(size, tree.child(3).isNone() ? null : body.expressions.check(tree.child(3)));
        body.when(PureExpressions.convert(ScalarType.BOOL, address), () -> {
            Place object = body.values.pointee(
                    extents.isEmpty() ? element : Sections.arrayOf(element, extents), address, false);
            if (goal instanceof Place descriptor && goal.type() instanceof Type.Allocatable) {
                describe(
                        descriptor,
                        address,
                        extents.isEmpty() && bytes != null
                                ? List.of(PureExpressions.binary(BinaryOp.DIV, bytes, element.size(), body.place))
                                : extents);
            }
            if (!extents.isEmpty() && first.is(Operator.CONSTRUCTOR_CALL)) {
                Elements all = body.sections.elements(object);
                body.sections.forEach(extents, indices -> initialize(all.at().apply(indices), first, true));
            } else if (!first.isNone() || (!tree.child(2).isNone() && element != Basic.VOID)) {
                initialize(object, first.isNone() ? null : first, true);
            }
        });
        return new Value.Scalar(new Type.Pointer(element, false), address);
    }
}
