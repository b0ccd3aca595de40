package dev.praline.sac.kernel;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.FlatLayout;
import dev.praline.il.arrays.Layout;
import dev.praline.il.arrays.RecordLayout;
import dev.praline.il.arrays.RecordValue;
import dev.praline.il.kernel.HostProgram;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.Scalars;
import dev.praline.il.runtime.Tuple;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.sac.types.Type;
import dev.praline.sac.values.Layouts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Stores the values of a region, and puts them together again from what its host program gives. */
final class Outputs {
    /** How to make one value. Its extents, or the scalar itself, are the results from {@code first} on. */
    private record Recipe(Layout layout, int first, int rank, int array, List<Recipe> fields) {}

    final List<Expr> results = new ArrayList<>();
    final List<ArrayVar> arrays = new ArrayList<>();
    private final List<Recipe> recipes = new ArrayList<>();

    Outputs(List<Value> values, List<Type> types, Layouts layouts) {
        List<Leaf> leaves = Value.leaves(values);
        // An output that another is made from is stored first, so that the other loads it.
        leaves.sort(Comparator.comparingInt(Leaf::age));
        for (Leaf leaf : leaves) {
            if (leaf.rank() > 0) {
                leaf.whole();
            }
        }
        for (int i = 0; i < values.size(); i++) {
            recipes.add(recipe(values.get(i), layouts.of(types.get(i).element())));
        }
    }

    private Recipe recipe(Value value, Layout layout) {
        int first = results.size();
        results.addAll(value.shape());
        List<Recipe> fields = new ArrayList<>();
        if (value instanceof Value.Struct struct) {
            for (Value field : struct.fields()) {
                fields.add(recipe(field, ((RecordLayout) layout).field(fields.size())));
            }
        } else if (value.rank() == 0) {
            results.add(((Leaf) value).at(List.of()));
        } else {
            arrays.add(((Leaf) value).whole().array());
        }
        return new Recipe(layout, first, value.rank(), arrays.size() - 1, fields);
    }

    Object value(HostProgram.Done done) {
        Object[] values = values(recipes, done);
        return values.length == 1 ? values[0] : values.length == 0 ? Nothing.VALUE : new Tuple(values);
    }

    private static Object[] values(List<Recipe> recipes, HostProgram.Done done) {
        Object[] values = new Object[recipes.size()];
        for (int i = 0; i < values.length; i++) {
            Recipe recipe = recipes.get(i);
            int[] shape = new int[recipe.rank()];
            for (int axis = 0; axis < shape.length; axis++) {
                shape[axis] = (int) done.results()[recipe.first() + axis];
            }
            if (recipe.layout() instanceof FlatLayout flat) {
                values[i] = shape.length == 0
                        ? Scalars.fromBits(flat.type(), done.results()[recipe.first()])
                        : new ArrayValue(shape, done.outputs()[recipe.array()]);
            } else {
                values[i] = new RecordValue((RecordLayout) recipe.layout(), shape, values(recipe.fields(), done));
            }
        }
        return values;
    }
}
