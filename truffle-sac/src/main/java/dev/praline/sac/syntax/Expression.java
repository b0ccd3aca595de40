package dev.praline.sac.syntax;

import dev.praline.sac.types.Primitive;
import java.util.List;

/** An expression as written. */
public sealed interface Expression {
    Place place();

    /** A number, character or truth value, in the form of a kernel constant. */
    record Literal(Place place, Primitive type, long bits) implements Expression {}

    record Text(Place place, byte[] bytes) implements Expression {}

    record Name(Place place, QualifiedName name) implements Expression {}

    /** The application of a function, an operator or a primitive operation. */
    record Call(Place place, QualifiedName function, List<Expression> arguments) implements Expression {}

    record Selection(Place place, Expression array, List<Expression> indices) implements Expression {}

    /** {@code .} or, if it stands for many axes, {@code ...}. */
    record Dot(Place place, boolean many) implements Expression {}

    record Vector(Place place, List<Expression> elements) implements Expression {}

    record EmptyVector(Place place, TypeSyntax element) implements Expression {}

    record Field(Place place, Expression structure, String name) implements Expression {}

    /** @param type null in {@code <1, 2>} */
    record Construction(Place place, QualifiedName type, List<Initializer> fields) implements Expression {}

    /** @param field null when the value is given by position */
    record Initializer(String field, Expression value) {}

    record Cast(Place place, TypeSyntax type, Expression operand) implements Expression {}

    record Conditional(Place place, Expression condition, Expression ifTrue, Expression ifFalse)
            implements Expression {}

    /** Any number of expressions in parentheses. */
    record Group(Place place, List<Expression> members) implements Expression {}

    record WithLoop(Place place, List<Generator> generators, List<Operation> operations) implements Expression {}

    /** Set notation, or a tensor comprehension. */
    record Comprehension(Place place, List<Generator> partitions) implements Expression {}

    /** One part of a with-loop or a comprehension. */
    record Generator(Place place, Index index, Range range, List<Statement> block, Expression value) {}

    /**
     * How a generator names its index.
     *
     * @param vector the name of the whole vector, or null
     * @param components {@link Name}s and, in a comprehension, {@link Dot}s; or null
     */
    record Index(String vector, List<Expression> components) {}

    /** The bounds of a generator. What is not written is null. */
    record Range(
            Expression lower,
            boolean lowerIncluded,
            Expression upper,
            boolean upperIncluded,
            Expression step,
            Expression width) {}

    /** What a with-loop does with one of its values. */
    record Operation(Place place, Kind kind, List<Expression> arguments) {
        /** The operations, with the least and the greatest number of arguments. */
        public enum Kind {
            GENARRAY(1, 2),
            MODARRAY(1, 1),
            FOLD(2, 2),
            FOLDFIX(3, 3),
            PROPAGATE(1, 1);

            final int least;
            final int most;

            Kind(int least, int most) {
                this.least = least;
                this.most = most;
            }
        }
    }
}
