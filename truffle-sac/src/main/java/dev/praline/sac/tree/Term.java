package dev.praline.sac.tree;

import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A checked expression, with any number of values. */
public sealed interface Term extends Code {
    List<Type> types();

    /** The type of a term that has one value. */
    default Type type() {
        return types().getFirst();
    }

    /** A term with one value. */
    sealed interface Single extends Term {
        @Override
        Type type();

        @Override
        default List<Type> types() {
            return List.of(type());
        }
    }

    record Constant(Primitive primitive, long bits) implements Single {
        public static Constant of(int value) {
            return new Constant(Primitive.INT, value);
        }

        public static Constant of(boolean value) {
            return new Constant(Primitive.BOOL, value ? 1 : 0);
        }

        @Override
        public Type type() {
            return Type.scalar(primitive);
        }
    }

    record Text(byte[] bytes, Type type) implements Single {}

    /** The type is what is known at this point. */
    record Read(Variable variable, Type type) implements Single {}

    /** @param taken the object is about to be written back, so nobody else holds it meanwhile */
    record ReadGlobal(Place place, Global global, boolean taken, Type type) implements Single {}

    /** An operation on scalars or, element by element, on vectors of one length and scalars. */
    record Apply(Place place, ScalarOp op, List<Term> operands, Type type) implements Single {}

    record ShapeOf(Term array, Type type) implements Single {}

    record RankOf(Term array, Type type) implements Single {}

    /** Part of an int vector, which has to lie within it. */
    record Slice(Place place, Term vector, Term from, Term count, Type type) implements Single {}

    /** Whether two int vectors have the same length and elements. */
    record Same(Term left, Term right, Type type) implements Single {}

    /** The element or subarray at an int or an int vector. If the type is scalar, the index has to be complete. */
    record Select(Place place, Term index, Term array, Type type) implements Single {}

    /** An array with the element or subarray at an index replaced. The array is evaluated last. */
    record Modify(Place place, Term index, Term value, Term array, Type type) implements Single {}

    record Reshape(Place place, Term shape, Term array, Type type) implements Single {}

    /** One or more arrays of one shape, along a new first axis. */
    record Vector(Place place, List<Term> elements, Type type) implements Single {}

    /** Zeros, in the least shape that the type allows. */
    record Zero(Type type) implements Single {}

    /** A field of a struct, or the representation of a typedef; across an array, the array of them. */
    record Field(Term structure, int index, Type type) implements Single {}

    /** @param frame the shape of an array that is given field by field, or null for one struct */
    record Construct(Place place, Term frame, List<Term> fields, Type type) implements Single {}

    /** Whether a variable's value has a shape. */
    record Matches(Read value, Shape shape, Type type) implements Single {}

    /**
     * A value that has to have the shape of a type.
     *
     * @param role names the value in the error
     */
    record Conform(Place place, Term value, String role, Type type) implements Single {}

    record Conditional(Term condition, Term ifTrue, Term ifFalse, List<Type> types) implements Term {}

    record Call(Place place, Routine routine, List<Term> arguments, List<Type> types) implements Term {}

    /** The call of an external function. */
    record Native(Place place, Item.External declaration, List<Term> arguments, List<Type> types) implements Term {}

    /** None or several single values. */
    record Tuple(List<Term> members, List<Type> types) implements Term {}

    record Block(List<Step> steps, Term result) implements Term {
        @Override
        public List<Type> types() {
            return result.types();
        }
    }

    /** An error. Each {@code %s} of the message stands for a detail, which is an int or an int vector. */
    record Fail(Place place, String message, List<Term> details, List<Type> types) implements Term {}

    /**
     * A with-loop, with one value for each operation.
     *
     * @param changesObjects its generators assign variables that outlive it
     */
    record With(
            Place place,
            List<Generator> generators,
            List<Operation> operations,
            boolean changesObjects,
            List<Type> types)
            implements Term {
        /** Whether it is a user's modarray, which is kept apart from other loops so that it can work in place. */
        public boolean updatesInPlace() {
            return operations.size() == 1 && operations.getFirst() instanceof Modarray && !place.isInLibrary();
        }
    }

    /**
     * A range of indices, and the cells for each.
     *
     * @param lower the first index
     * @param upper just beyond the last
     * @param index the variable for the whole index
     * @param components those for its elements, if they have names
     */
    record Generator(
            Place place,
            Bound lower,
            Bound upper,
            Optional<Stride> stride,
            Variable index,
            Optional<List<Variable>> components,
            Block cells) {
        /** The vectors that are written out, in the order of their evaluation. */
        public List<Term> vectors() {
            List<Term> vectors = new ArrayList<>();
            lower.vector().ifPresent(vectors::add);
            upper.vector().ifPresent(vectors::add);
            if (stride.isPresent()) {
                vectors.add(stride.get().step());
                stride.get().width().ifPresent(vectors::add);
            }
            return vectors;
        }

        public Generator withVectors(UnaryOperator<Term> change) {
            return new Generator(
                    place,
                    new Bound(lower.vector().map(change), lower.shift()),
                    new Bound(upper.vector().map(change), upper.shift()),
                    stride.map(old ->
                            new Stride(change.apply(old.step()), old.width().map(change))),
                    index,
                    components,
                    cells);
        }
    }

    /**
     * A vector plus a shift on every axis. The sum does not wrap, so an upper bound may lie just beyond the ints.
     *
     * @param vector empty for the edge of the result: zeros as a lower bound, and the shape as an upper one
     */
    record Bound(Optional<Term> vector, int shift) {}

    /** Of every {@code step} indices from the lower bound on, the first {@code width}, or the first alone. */
    record Stride(Term step, Optional<Term> width) {}

    /** What a with-loop makes of one of the values of its generators. */
    sealed interface Operation {}

    /**
     * @param shape null for the greatest upper bounds of the generators
     * @param filler the cell for indices that no generator has, or null for zeros
     * @param cell what is known of the cells
     */
    record Genarray(Term shape, Term filler, Type cell) implements Operation {}

    record Modarray(Term array) implements Operation {}

    /**
     * @param combine the next accumulator, from {@code accumulator} and {@code cell}
     * @param isFinal whether {@code accumulator} has reached a fixed point; null in a plain fold
     */
    record Fold(Term neutral, Variable accumulator, Variable cell, Term combine, Term isFinal) implements Operation {}
}
