package dev.praline.il.language.check;

import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.check.Value.Pair;
import dev.praline.il.language.check.Value.Place;
import dev.praline.il.language.check.Value.Scalar;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads values, and converts them. */
final class Values {
    private final Body body;

    Values(Body body) {
        this.body = body;
    }

    static Scalar integer(PureExpression size) {
        return new Scalar(Basic.INTEGER, PureExpressions.convert(ScalarType.I32, size));
    }

    static Scalar truth(PureExpression condition) {
        return new Scalar(Basic.BOOLEAN, PureExpressions.convert(ScalarType.I32, condition));
    }

    static boolean isText(Value value) {
        return !(value instanceof Value.Elements)
                && (value.type() instanceof Type.Text || (value.type() instanceof Basic basic && basic.isCharacter()));
    }

    static String describe(Value value) {
        return value instanceof Value.Elements ? "an array" : value.type().toString();
    }

    PureExpression load(ScalarType type, PureExpression position) {
        return new PureExpression.Load(type, position, body.place);
    }

    /** What a reference or an allocated array stands for. */
    Value settle(Value value) {
        if (value.type() instanceof Type.Ref reference && !(value instanceof Value.Elements)) {
            return pointee(
                    reference.target(),
                    ((Scalar) read(value)).formula(),
                    value instanceof Value.Named named && named.constant());
        }
        if (value instanceof Place place && place.type() instanceof Type.Allocatable array) {
            List<Type.Dimension> dimensions = IntStream.range(0, array.lowers().size())
                    .mapToObj(axis -> new Type.Dimension(
                            array.lowers().get(axis),
                            load(ScalarType.I64, PureExpressions.offset(place.position(), Long.BYTES * (axis + 1L)))))
                    .toList();
            return pointee(
                    new Type.Array(array.element(), dimensions),
                    load(ScalarType.I64, place.position()),
                    place.constant());
        }
        return value;
    }

    Place pointee(Type type, PureExpression address, boolean constant) {
        return new Place(
                type,
                PureExpressions.resolve(
                        address, type.scalar() == null ? 0 : type.scalar().bytes(), body.place),
                constant,
                null);
    }

    /** The contents of a variable that holds a number or a pointer; any other value as it is. */
    Value read(Value value) {
        return switch (value) {
            case Value.Named named -> new Scalar(named.type(), named.variable().read());
            case Place place
            when place.type().scalar() != null ->
                new Scalar(place.type(), load(place.type().scalar(), place.position()));
            case Place place
            when place.type() instanceof Basic complex && complex.isComplex() -> {
                ScalarType part = complex.part().scalar();
                yield new Pair(
                        complex,
                        load(part, place.position()),
                        load(part, PureExpressions.offset(place.position(), part.bytes())));
            }
            case Value.Bits bits -> {
                PureExpression unit = PureExpressions.convert(
                        ScalarType.I64, load(bits.type().scalar(), bits.unit().position()));
                PureExpression high = PureExpressions.binary(
                        BinaryOp.SHIFT_LEFT, unit, PureExpressions.size(Long.SIZE - bits.shift() - bits.width()));
                boolean unsigned = bits.type().isUnsigned() || bits.type().isBoolean();
                PureExpression field = PureExpressions.binary(
                        unsigned ? BinaryOp.UNSIGNED_SHIFT_RIGHT : BinaryOp.SHIFT_RIGHT,
                        high,
                        PureExpressions.size(Long.SIZE - bits.width()));
                Basic type = bits.width() < Integer.SIZE ? Basic.INTEGER : bits.type();
                yield new Scalar(type, PureExpressions.convert(type.scalar(), field));
            }
            default -> value;
        };
    }

    /** The present value of a number or a pointer, or the present position of anything else. */
    Value freeze(Value value) {
        return switch (read(value)) {
            case Scalar scalar when scalar.formula() != null -> new Scalar(scalar.type(), body.hold(scalar.formula()));
            case Pair pair -> new Pair(pair.type(), body.hold(pair.real()), body.hold(pair.imaginary()));
            default -> pin(value);
        };
    }

    /** Evaluates the subscripts of a place now. */
    Value pin(Value value) {
        return switch (value) {
            case Place place
            when !(place.position() instanceof PureExpression.Read) ->
                new Place(place.type(), body.hold(place.position()), place.constant(), place.literal());
            case Value.Bits bits -> new Value.Bits(bits.type(), (Place) pin(bits.unit()), bits.shift(), bits.width());
            default -> value;
        };
    }

    /** A scalar or a pair. A string of one character is its code. */
    Value number(Value value) {
        if (value instanceof Place place
                && place.type() instanceof Type.Text text
                && (!(text.length() instanceof PureExpression.Const) || PureExpressions.is(text.length(), 1))) {
            body.require(
                    PureExpressions.compare(Comparison.EQ, text.length(), PureExpressions.ONE),
                    "a string of length %d is not a number",
                    text.length());
            return new Scalar(
                    Basic.CHARACTER,
                    place.literal() == null
                            ? load(ScalarType.I8, place.position())
                            : PureExpressions.number(ScalarType.I8, place.literal()[0]));
        }
        if (!value.type().isNumber() || value instanceof Value.Elements) {
            throw body.error("expected a number but found " + describe(value));
        }
        return read(value);
    }

    /** A pointer, or the one that an array, a string or a function stands for. */
    Optional<Scalar> pointer(Value value) {
        return Optional.ofNullable(
                switch (value) {
                    case Value.Elements elements ->
                        pointer(body.sections.stored(elements)).orElseThrow();
                    case Value.Procedures procedures -> body.calls.address(procedures, null);
                    case Place place
                    when place.type() instanceof Type.Array array ->
                        new Scalar(
                                new Type.Pointer(array.element(), place.constant()),
                                PureExpressions.addressOf(place.position()));
                    case Place place
                    when place.type() instanceof Type.Text ->
                        new Scalar(
                                new Type.Pointer(Basic.CHARACTER, false), PureExpressions.addressOf(place.position()));
                    case Place place
                    when place.type() instanceof Type.Code ->
                        new Scalar(new Type.Pointer(place.type(), false), load(ScalarType.I64, place.position()));
                    default -> value.type() instanceof Type.Pointer ? (Scalar) read(value) : null;
                });
    }

    PureExpression condition(Value value) {
        if (value instanceof Value.Elements || value.type() instanceof Composite) {
            throw body.error("a condition must be a number or a pointer, not " + describe(value));
        }
        return switch (value.type().isNumber()
                ? read(value)
                : pointer(value).map(Value.class::cast).orElseGet(() -> number(value))) {
            case Pair pair ->
                PureExpressions.binary(
                        BinaryOp.OR,
                        PureExpressions.convert(ScalarType.BOOL, pair.real()),
                        PureExpressions.convert(ScalarType.BOOL, pair.imaginary()));
            case Value scalar -> PureExpressions.convert(ScalarType.BOOL, ((Scalar) scalar).formula());
        };
    }

    PureExpression as(Value value, Type type) {
        return ((Scalar) convert(value, type)).formula();
    }

    /** Converts to a number or a pointer. */
    Value convert(Value value, Type type) {
        if (type instanceof Type.Pointer wanted) {
            return new Scalar(type, toPointer(value, wanted));
        }
        Basic target = (Basic) type;
        if (target.isBoolean()) {
            return new Scalar(type, PureExpressions.convert(type.scalar(), condition(value)));
        }
        if (target == Basic.VOID) {
            throw body.error("expected nothing but found " + describe(value));
        }
        Value source = value.type() instanceof Type.Pointer && target.scalar() == ScalarType.I64
                ? new Scalar(Basic.LONG, ((Scalar) read(value)).formula())
                : number(value);
        PureExpression real = source instanceof Pair pair ? pair.real() : ((Scalar) source).formula();
        boolean unsigned = real.type().isFloat() ? target.isUnsigned() : ((Basic) source.type()).isUnsigned();
        if (!target.isComplex()) {
            return new Scalar(type, PureExpressions.convert(type.scalar(), real, unsigned));
        }
        ScalarType part = target.part().scalar();
        return new Pair(
                target,
                PureExpressions.convert(part, real, unsigned),
                source instanceof Pair pair
                        ? PureExpressions.convert(part, pair.imaginary())
                        : PureExpressions.number(part, 0));
    }

    private PureExpression toPointer(Value value, Type.Pointer wanted) {
        if (value instanceof Value.Procedures procedures) {
            return body.calls
                    .address(procedures, wanted.target() instanceof Type.Code code ? code : null)
                    .formula();
        }
        if (value.type().isInteger() && !(value instanceof Value.Elements)) {
            return as(value, Basic.LONG);
        }
        Scalar pointer =
                pointer(value).orElseThrow(() -> body.error("expected a pointer but found " + describe(value)));
        Type source = ((Type.Pointer) pointer.type()).target();
        long distance = source instanceof Composite from && wanted.target() instanceof Composite to
                ? from.part(to)
                        .map(Composite.Part::offset)
                        .or(() -> to.part(from).map(part -> -part.offset()))
                        .orElse(0L)
                : 0;
        PureExpression address = pointer.formula();
        return distance == 0
                ? address
                : PureExpressions.choice(
                        PureExpressions.convert(ScalarType.BOOL, address),
                        PureExpressions.add(address, PureExpressions.size(distance)),
                        PureExpressions.ZERO);
    }

    /** The memory of a variable, or a temporary that holds any other value. */
    Place inMemory(Value value) {
        return switch (value) {
            case Place place -> place;
            case Value.Named named -> new Place(named.type(), named.variable().home(), named.constant(), null);
            case Value.Elements elements -> body.sections.stored(elements);
            default -> copy(value, value.type());
        };
    }

    /** A temporary of a type, initialized with a value. */
    Place copy(Value value, Type type) {
        body.types.requireObject(type);
        Place copy = body.region(null, type);
        body.classes.tag(copy);
        body.assignments.assign(copy, value);
        return copy;
    }

    /** A string or a character, in memory. */
    Place text(Value value) {
        if (!isText(value)) {
            throw body.error("expected a string but found " + describe(value));
        }
        return inMemory(value);
    }
}
