package dev.praline.sac.specialise;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Layout;
import dev.praline.il.arrays.RecordLayout;
import dev.praline.il.arrays.RecordValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.types.Type;
import dev.praline.sac.values.Layouts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Takes values apart into operands, and puts the Truffle tier's values together again from what those come to. */
public final class Results {
    private sealed interface Recipe {
        Object make(Results all, long[] scalars, Buffer[] arrays);
    }

    private record Scalar(ScalarType type, int position) implements Recipe {
        @Override
        public Object make(Results all, long[] scalars, Buffer[] arrays) {
            return Scalars.fromBits(type, scalars[position]);
        }
    }

    /** @param firstExtent where its shape starts among the scalars */
    private record Elements(int firstExtent, int rank, int array) implements Recipe {
        @Override
        public Object make(Results all, long[] scalars, Buffer[] arrays) {
            int[] shape = new int[rank];
            for (int axis = 0; axis < rank; axis++) {
                shape[axis] = (int) scalars[firstExtent + axis];
            }
            return new ArrayValue(shape, arrays[array], (int) scalars[all.scalarCount + array]);
        }
    }

    private record Fields(RecordLayout layout, int rank, List<Recipe> fields) implements Recipe {
        @Override
        public Object make(Results all, long[] scalars, Buffer[] arrays) {
            Object[] values = all.make(fields, scalars, arrays);
            return new RecordValue(layout, Shapes.part(Shapes.of(values[0]), 0, rank), values);
        }
    }

    private record Fetched(Supplier<Object> fetch) implements Recipe {
        @Override
        public Object make(Results all, long[] scalars, Buffer[] arrays) {
            return fetch.get();
        }
    }

    private final List<Operand> operands = new ArrayList<>();
    private final List<Recipe> recipes = new ArrayList<>();
    private int scalarCount;

    Results(Leaves leaves, List<Value> values, List<Type> types, Layouts layouts) {
        for (Value value : values) {
            recipes.add(
                    recipe(leaves, value, layouts.of(types.get(recipes.size()).element())));
        }
    }

    List<Operand> operands() {
        return operands;
    }

    private Recipe recipe(Leaves leaves, Value value, Layout layout) {
        if (value instanceof Value.Opaque opaque) {
            return new Fetched(opaque.fetch());
        } else if (value instanceof Value.Struct struct) {
            List<Recipe> fields = new ArrayList<>();
            for (Value field : struct.fields()) {
                fields.add(recipe(leaves, field, ((RecordLayout) layout).field(fields.size())));
            }
            return new Fields((RecordLayout) layout, struct.axes(), fields);
        }
        Value.Leaf leaf = value.leaves().getFirst();
        int first = scalarCount;
        operands.addAll(Operand.scalars(leaf.shape()));
        operands.add(leaves.operand(leaf));
        scalarCount += Math.max(1, leaf.rank());
        return leaf.rank() == 0
                ? new Scalar(leaf.type(), first)
                : new Elements(first, leaf.rank(), operands.size() - scalarCount - 1);
    }

    /** The values take over one holder of each buffer. */
    public Object[] values(long[] scalars, Buffer[] arrays) {
        return make(recipes, scalars, arrays);
    }

    private Object[] make(List<Recipe> wanted, long[] scalars, Buffer[] arrays) {
        Object[] values = new Object[wanted.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = wanted.get(i).make(this, scalars, arrays);
        }
        return values;
    }
}
