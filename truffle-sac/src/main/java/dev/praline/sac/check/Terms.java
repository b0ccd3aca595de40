package dev.praline.sac.check;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.ScalarOp;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Makes terms, working out their types and whatever is known of their values. */
final class Terms {
    /** The longest vector whose length or elements the checker follows. */
    static final int SHORT = 8;

    private Terms() {}

    /** Whether evaluating it costs nothing and cannot fail. */
    static boolean isPlain(Term term) {
        return term instanceof Term.Read || isKnown(term);
    }

    static boolean isKnown(Term term) {
        if (term instanceof Term.Vector vector) {
            for (Term element : vector.elements()) {
                if (!(element instanceof Term.Constant)) {
                    return false;
                }
            }
            return vector.elements().size() <= SHORT;
        }
        return term instanceof Term.Constant || term instanceof Term.Zero;
    }

    static Term tuple(List<Term> members) {
        return members.size() == 1 ? members.getFirst() : new Term.Tuple(members, typesOf(members));
    }

    static List<Type> typesOf(List<? extends Term> terms) {
        List<Type> types = new ArrayList<>();
        for (Term term : terms) {
            types.add(term.type());
        }
        return types;
    }

    static Term ints(Place place, List<Term> elements) {
        return elements.isEmpty()
                ? new Term.Zero(Type.index(0))
                : new Term.Vector(place, elements, Type.index(elements.size()));
    }

    static Term add(Term left, Term right) {
        return apply(null, new ScalarOp.Binary(BinaryOp.ADD), List.of(left, right), Type.INT);
    }

    static Term subtract(Term left, Term right) {
        return right instanceof Term.Constant constant && constant.bits() == 0
                ? left
                : apply(null, new ScalarOp.Binary(BinaryOp.SUB), List.of(left, right), Type.INT);
    }

    static Term compare(Comparison op, Term left, Term right) {
        return apply(null, new ScalarOp.Compare(op, false), List.of(left, right), Type.BOOL);
    }

    static Term apply(Place place, ScalarOp op, List<Term> operands, Type type) {
        if (!type.shape().isScalar()) {
            Term spelledOut = byElement(place, op, operands, type);
            return spelledOut != null ? spelledOut : new Term.Apply(place, op, operands, type);
        }
        if (operands.getFirst() instanceof Term.Constant first && operands.getLast() instanceof Term.Constant last) {
            ScalarType scalar = first.primitive().scalar();
            Primitive result = (Primitive) type.element();
            if (op instanceof ScalarOp.Binary(BinaryOp binary)
                    && !scalar.isFloat()
                    && !(Operations.divides(binary, scalar) && last.bits() == 0)) {
                return new Term.Constant(result, Operations.binary(binary, scalar, first.bits(), last.bits()));
            } else if (op instanceof ScalarOp.Compare compare && !scalar.isFloat()) {
                long left = compare.swapped() ? last.bits() : first.bits();
                long right = compare.swapped() ? first.bits() : last.bits();
                return Term.Constant.of(Operations.compare(compare.op(), scalar, left, right));
            } else if (op instanceof ScalarOp.Unary unary && !scalar.isFloat()) {
                return new Term.Constant(result, Operations.unary(unary.op(), scalar, first.bits()));
            }
        }
        return new Term.Apply(place, op, operands, type);
    }

    /** Arithmetic on a written index, such as {@code [i, j] + 1}, as a written index; or null. */
    private static Term byElement(Place place, ScalarOp op, List<Term> operands, Type type) {
        int length = type.shape().vectorLength();
        boolean isWritten = false;
        for (Term operand : operands) {
            isWritten |= operand instanceof Term.Vector;
            boolean fits =
                    operand.type().shape().isScalar() || operand.type().shape().vectorLength() == length;
            if (!fits || !(operand instanceof Term.Vector || isPlain(operand))) {
                return null;
            }
        }
        if (!isWritten || length > SHORT) {
            return null;
        }
        List<Term> elements = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            List<Term> parts = new ArrayList<>();
            for (Term operand : operands) {
                parts.add(
                        operand instanceof Term.Vector vector
                                ? vector.elements().get(i)
                                : operand.type().shape().isScalar()
                                        ? operand
                                        : element(place, operand, Term.Constant.of(i)));
            }
            elements.add(apply(place, op, parts, Type.scalar(type.element())));
        }
        return new Term.Vector(place, elements, type);
    }

    static Term shapeOf(Term array) {
        Shape shape = array.type().shape();
        if (isPlain(array) && shape.hasRank()) {
            List<Term> extents = new ArrayList<>();
            for (int axis = 0; axis < shape.rank() && shape.extent(axis) != Shape.UNKNOWN; axis++) {
                extents.add(Term.Constant.of(shape.extent(axis)));
            }
            if (extents.size() == shape.rank()) {
                return ints(null, extents);
            }
        }
        return new Term.ShapeOf(array, Type.index(shape.hasRank() ? shape.rank() : Shape.UNKNOWN));
    }

    static Term rankOf(Term array) {
        Shape shape = array.type().shape();
        return isPlain(array) && shape.hasRank() ? Term.Constant.of(shape.rank()) : new Term.RankOf(array, Type.INT);
    }

    /** The element of a vector at an int. */
    static Term element(Place place, Term vector, Term position) {
        if (position instanceof Term.Constant at
                && at.bits() >= 0
                && at.bits() < vector.type().shape().vectorLength()) {
            if (vector instanceof Term.Vector written && isKnown(written)) {
                return written.elements().get((int) at.bits());
            }
            if (vector instanceof Term.ShapeOf of && isPlain(of.array())) {
                int extent = of.array().type().shape().extent((int) at.bits());
                if (extent != Shape.UNKNOWN) {
                    return Term.Constant.of(extent);
                }
            }
        }
        return new Term.Select(
                place, position, vector, Type.scalar(vector.type().element()));
    }

    /** The element or subarray at an int or an int vector. */
    static Term select(Place place, Term index, Term array, boolean isComplete) {
        Shape shape = array.type().shape();
        int length = index.type().shape().isScalar() ? 1 : index.type().shape().vectorLength();
        if (length == 1
                && shape.hasRank()
                && shape.rank() == 1
                && (index.type().shape().isScalar() || index instanceof Term.Vector)) {
            return element(
                    place,
                    array,
                    index instanceof Term.Vector vector ? vector.elements().getFirst() : index);
        }
        boolean tooLong = shape.hasRank() && length > shape.rank();
        if (tooLong && !place.isInLibrary()) {
            throw new Refusal(place, "an index of length " + length + " is too long for " + array.type());
        }
        Shape cell =
                isComplete || tooLong || shape.isScalar() ? Shape.SCALAR : length < 0 ? Shape.ANY : shape.drop(length);
        return new Term.Select(place, index, array, array.type().with(cell));
    }

    static Term slice(Place place, Term vector, Term from, Term count) {
        int length = count instanceof Term.Constant known && known.bits() >= 0 ? (int) known.bits() : Shape.UNKNOWN;
        int whole = vector.type().shape().vectorLength();
        if (from instanceof Term.Constant start && length >= 0 && start.bits() >= 0 && start.bits() + length <= whole) {
            if (length == whole) {
                return vector;
            } else if (vector instanceof Term.Vector written && isKnown(written)) {
                return ints(place, written.elements().subList((int) start.bits(), (int) start.bits() + length));
            }
        }
        return new Term.Slice(place, vector, from, count, Type.index(length));
    }

    static Term same(Term left, Term right) {
        Shape first = denoted(left);
        if (isKnown(left) && isKnown(right) && first.admits(first.least()) && isExact(first)) {
            return Term.Constant.of(first.equals(denoted(right)));
        }
        return new Term.Same(left, right, Type.BOOL);
    }

    private static boolean isExact(Shape shape) {
        return shape.equals(Shape.of(shape.least()));
    }

    /** What is known of the shape that an int vector stands for. */
    static Shape denoted(Term vector) {
        if (vector instanceof Term.ShapeOf of) {
            return of.array().type().shape();
        } else if (vector instanceof Term.Vector written) {
            int[] extents = new int[written.elements().size()];
            for (int axis = 0; axis < extents.length; axis++) {
                extents[axis] = written.elements().get(axis) instanceof Term.Constant known && known.bits() >= 0
                        ? (int) known.bits()
                        : Shape.UNKNOWN;
            }
            return Shape.of(extents);
        }
        int length = vector.type().shape().vectorLength();
        return length < 0 || length > 2 * SHORT ? Shape.ANY : Shape.ofRank(length);
    }

    /** A value that has to fit a shape. The library finds a misfit only when it runs, since the code may be dead. */
    static Term conform(Place place, Term value, Shape wanted, String role) {
        Shape shape = value.type().shape();
        if (wanted.includes(shape)) {
            return value;
        }
        Shape both = wanted.meet(shape);
        if (both == null && !place.isInLibrary()) {
            throw new Refusal(place, role + " must be " + value.type().with(wanted) + ", but is " + value.type());
        }
        return new Term.Conform(place, value, role, value.type().with(both == null ? wanted : both));
    }

    static Term conform(Place place, Term value, Type wanted, String role) {
        if (value.type().element() != wanted.element()) {
            throw new Refusal(place, role + " must be " + wanted + ", but is " + value.type());
        }
        return conform(place, value, wanted.shape(), role);
    }

    static Term conditional(Place place, Term condition, Term ifTrue, Term ifFalse) {
        List<Type> first = ifTrue.types();
        List<Type> second = ifFalse.types();
        List<Type> types = new ArrayList<>();
        for (int i = 0; i < first.size() && first.size() == second.size(); i++) {
            if (first.get(i).element() == second.get(i).element()) {
                types.add(first.get(i)
                        .with(first.get(i).shape().join(second.get(i).shape())));
            }
        }
        if (types.size() != first.size() || types.size() != second.size()) {
            throw new Refusal(
                    place, "the alternatives have different types: " + listed(first) + " and " + listed(second));
        }
        return condition instanceof Term.Constant known
                ? known.bits() != 0 ? ifTrue : ifFalse
                : new Term.Conditional(condition, ifTrue, ifFalse, types);
    }

    static String listed(List<?> items) {
        StringJoiner text = new StringJoiner(", ", "(", ")");
        for (Object item : items) {
            text.add(item.toString());
        }
        return text.toString();
    }

    /** Text for the message of a {@link Term.Fail}. */
    static String escaped(Object text) {
        return text.toString().replace("%", "%%");
    }
}
