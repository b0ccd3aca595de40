package dev.praline.lepix.kernel;

import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Variable;
import dev.praline.lepix.values.Aggregate;
import java.util.function.Function;

/** Where the host finds a value of a kernel: a variable, or a leaf of the struct at another origin. */
sealed interface Origin {
    /** The boxed value, given those of the variables. */
    Object resolve(Function<Variable, Object> variables);

    default Aggregate aggregate(Function<Variable, Object> variables) {
        return (Aggregate) resolve(variables);
    }

    record Named(Variable variable) implements Origin {
        @Override
        public Object resolve(Function<Variable, Object> variables) {
            return variables.apply(variable);
        }
    }

    record Inside(Origin struct, int leaf, Type type) implements Origin {
        @Override
        public Object resolve(Function<Variable, Object> variables) {
            Aggregate whole = struct.aggregate(variables);
            return whole.leaf(type, leaf, whole.offset());
        }
    }

    /** A constant array. */
    record Table(Aggregate array) implements Origin {
        @Override
        public Object resolve(Function<Variable, Object> variables) {
            return array;
        }
    }

    /** The buffer of one leaf of an array. */
    record Column(Origin array, int leaf) {}
}
