package dev.praline.sac.specialise;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * How a value travels as operands, from one turn of a loop to the next or into and out of a function. A leaf with a
 * small fixed shape may travel as its elements. Any other is an array, after those of its extents that vary.
 *
 * @param model has the structure of the values
 */
record ValueForm(Value model, List<Part> parts) {
    /** @param extents empty where one varies */
    record Part(ScalarType type, List<Optional<Expr>> extents, boolean isSpelledOut) {
        static Part of(ScalarType type, List<Optional<Expr>> extents) {
            List<Expr> fixed = fixed(extents);
            return new Part(type, extents, fixed.size() == extents.size() && Value.isSmall(fixed));
        }

        private static List<Expr> fixed(List<Optional<Expr>> extents) {
            List<Expr> fixed = new ArrayList<>();
            for (Optional<Expr> extent : extents) {
                extent.ifPresent(fixed::add);
            }
            return fixed;
        }

        boolean isSameAs(Part other) {
            return type == other.type && extents.equals(other.extents) && isSpelledOut == other.isSpelledOut;
        }
    }

    /** The form of just this value's shapes. One without leaves does not travel: it has to stay the same. */
    static ValueForm of(Value value) {
        List<Part> parts = new ArrayList<>();
        for (Value.Leaf leaf : value instanceof Value.Opaque ? List.<Value.Leaf>of() : value.leaves()) {
            List<Optional<Expr>> extents = new ArrayList<>();
            for (Expr extent : leaf.shape()) {
                extents.add(Optional.of(extent));
            }
            parts.add(Part.of(leaf.type(), extents));
        }
        return new ValueForm(value, parts);
    }

    /** The form of all values of a type, if that tells their ranks. */
    static Optional<ValueForm> of(Type type) {
        List<Part> parts = new ArrayList<>();
        return model(type, parts).map(model -> new ValueForm(model, parts));
    }

    private static Optional<Value> model(Type type, List<Part> parts) {
        Shape shape = type.shape();
        if (!shape.hasRank()) {
            return Optional.empty();
        } else if (type.element() instanceof Primitive primitive) {
            List<Optional<Expr>> extents = new ArrayList<>();
            for (int axis = 0; axis < shape.rank(); axis++) {
                extents.add(
                        shape.extent(axis) == Shape.UNKNOWN
                                ? Optional.empty()
                                : Optional.of(Const.of(shape.extent(axis))));
            }
            parts.add(Part.of(primitive.scalar(), extents));
            return Optional.of(Value.scalar(new Const(primitive.scalar(), 0)));
        }
        List<UserType.Field> declared = ((UserType) type.element()).fields();
        List<Value> fields = new ArrayList<>();
        for (UserType.Field field : declared) {
            model(field.type().with(shape.followedBy(field.type().shape())), parts)
                    .ifPresent(fields::add);
        }
        return fields.isEmpty() || fields.size() < declared.size()
                ? Optional.empty()
                : Optional.of(new Value.Struct(shape.rank(), fields));
    }

    /** The same with every extent varying. */
    ValueForm loosened() {
        List<Part> loose = new ArrayList<>();
        for (Part part : parts) {
            loose.add(Part.of(part.type, Collections.nCopies(part.extents.size(), Optional.empty())));
        }
        return new ValueForm(model, loose);
    }

    boolean isSameAs(ValueForm other) {
        boolean isSame = parts.size() == other.parts.size() && (!parts.isEmpty() || model == other.model);
        for (int i = 0; isSame && i < parts.size(); i++) {
            isSame = parts.get(i).isSameAs(other.parts.get(i));
        }
        return isSame;
    }

    boolean hasShapesOf(ValueForm other) {
        boolean has = true;
        for (int i = 0; i < parts.size(); i++) {
            has &= parts.get(i).extents.equals(other.parts.get(i).extents);
        }
        return has;
    }

    /** Whether all of it travels as scalars. */
    boolean isSpelledOut() {
        boolean isSpelledOut = !parts.isEmpty();
        for (Part part : parts) {
            isSpelledOut &= part.isSpelledOut;
        }
        return isSpelledOut;
    }

    /** Whether some form with these ranks could hold a value. */
    boolean hasRanksOf(Value value) {
        if (parts.isEmpty() || value instanceof Value.Opaque || value instanceof Value.Unknown) {
            return value == model;
        }
        List<Value.Leaf> leaves = value.leaves();
        boolean has = true;
        for (int i = 0; i < parts.size(); i++) {
            has &= leaves.get(i).rank() == parts.get(i).extents.size();
        }
        return has;
    }

    /** A form that also holds another value of these ranks. */
    ValueForm widened(Value value, Session session) {
        List<Part> wider = new ArrayList<>();
        for (Part part : parts) {
            Value.Leaf leaf = value.leaves().get(wider.size());
            List<Optional<Expr>> extents = new ArrayList<>();
            for (Optional<Expr> extent : part.extents) {
                Expr found = leaf.shape().get(extents.size());
                extents.add(extent.filter(
                        fixed -> session.speculation.holds(session.builder.compare(Comparison.EQ, fixed, found))));
            }
            // What is updated in memory had better stay there.
            boolean staysSmall = part.isSpelledOut && leaf instanceof Value.Small && extents.equals(part.extents);
            wider.add(new Part(part.type, extents, staysSmall));
        }
        return new ValueForm(model, wider);
    }

    void pack(Value value, Leaves leaves, List<Operand> operands) {
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            Value.Leaf leaf = value.leaves().get(i);
            if (part.isSpelledOut) {
                for (List<Expr> index : Extents.indices(Part.fixed(part.extents))) {
                    operands.add(new Scalar(leaves.at(leaf, index)));
                }
                continue;
            }
            for (int axis = 0; axis < part.extents.size(); axis++) {
                if (part.extents.get(axis).isEmpty()) {
                    operands.add(new Scalar(leaf.shape().get(axis)));
                }
            }
            operands.add(leaves.array(leaf));
        }
    }

    /** Adds new names for a value of this form. */
    void declare(ArrayBuilder builder, List<Operand> names) {
        for (Part part : parts) {
            if (part.isSpelledOut) {
                for (int i = Extents.constantSize(Part.fixed(part.extents)); i > 0; i--) {
                    names.add(new Scalar(builder.name(part.type)));
                }
                continue;
            }
            List<Expr> shape = new ArrayList<>();
            for (Optional<Expr> extent : part.extents) {
                shape.add(extent.isPresent() ? extent.get() : builder.name(ScalarType.I32));
                if (extent.isEmpty()) {
                    names.add(new Scalar(shape.getLast()));
                }
            }
            names.add(builder.name(part.type, shape));
        }
    }

    Value unpack(Iterator<Operand> operands) {
        List<Value.Leaf> leaves = new ArrayList<>();
        for (Part part : parts) {
            List<Expr> fixed = Part.fixed(part.extents);
            List<Expr> scalars = new ArrayList<>();
            for (int i = part.isSpelledOut ? Extents.constantSize(fixed) : part.extents.size() - fixed.size();
                    i > 0;
                    i--) {
                scalars.add(((Scalar) operands.next()).atom());
            }
            leaves.add(
                    part.isSpelledOut
                            ? new Value.Small(part.type, fixed, scalars)
                            : new Value.Large((Array) operands.next()));
        }
        return parts.isEmpty() ? model : model.with(leaves.iterator(), 0);
    }

    /** Some value of this form, for a way that never gives one. */
    Value any(Leaves leaves) {
        List<Value.Leaf> zeros = new ArrayList<>();
        for (Part part : parts) {
            zeros.add(leaves.zeros(
                    part.type,
                    part.extents.stream()
                            .map(extent -> extent.orElse(Extents.ZERO))
                            .toList()));
        }
        return model.with(zeros.iterator(), 0);
    }

    static List<Operand> pack(List<ValueForm> forms, List<Value> values, Leaves leaves) {
        List<Operand> operands = new ArrayList<>();
        for (int i = 0; i < forms.size(); i++) {
            forms.get(i).pack(values.get(i), leaves, operands);
        }
        return operands;
    }

    static List<Operand> declare(List<ValueForm> forms, ArrayBuilder builder) {
        List<Operand> names = new ArrayList<>();
        for (ValueForm form : forms) {
            form.declare(builder, names);
        }
        return names;
    }

    static List<Value> unpack(List<ValueForm> forms, List<Operand> operands) {
        Iterator<Operand> next = operands.iterator();
        List<Value> values = new ArrayList<>();
        for (ValueForm form : forms) {
            values.add(form.unpack(next));
        }
        return values;
    }
}
