package dev.praline.sac.specialise;

import dev.praline.il.offload.Refusal;
import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** Gets at the elements of values, and moves them between scalars and arrays. */
record Leaves(ArrayBuilder builder) {
    /** The element at a whole index that is in bounds. */
    Expr at(Value.Leaf leaf, List<Expr> index) {
        if (leaf instanceof Value.Small small
                && builder.offset(index, small.shape()) instanceof Const known
                && known.bits() >= 0
                && known.bits() < small.elements().size()) {
            return small.elements().get((int) known.bits());
        }
        return builder.read(array(leaf), index);
    }

    /** The elements of one with a constant shape. */
    List<Expr> elements(Value.Leaf leaf) {
        if (leaf instanceof Value.Small small) {
            return small.elements();
        }
        List<Expr> elements = new ArrayList<>();
        for (List<Expr> index : Extents.indices(leaf.shape())) {
            elements.add(at(leaf, index));
        }
        return elements;
    }

    List<Expr> elements(Value value) {
        List<Expr> elements = new ArrayList<>();
        for (Value.Leaf leaf : value.leaves()) {
            elements.addAll(elements(leaf));
        }
        return elements;
    }

    /** One with at least one axis, as an array. */
    Array array(Value.Leaf leaf) {
        return leaf instanceof Value.Large large
                ? large.array()
                : builder.literal(leaf.type(), leaf.shape(), elements(leaf));
    }

    Operand operand(Value.Leaf leaf) {
        return leaf.rank() == 0 ? new Scalar(at(leaf, List.of())) : array(leaf);
    }

    /** The value that has a given element at each index. */
    Value.Leaf tabulate(ScalarType type, List<Expr> shape, List<Origin> origins, Function<List<Expr>, Expr> element) {
        if (!Value.isSmall(shape)) {
            return new Value.Large(builder.generate(shape, origins, element));
        }
        List<Expr> elements = new ArrayList<>();
        for (List<Expr> index : Extents.indices(shape)) {
            elements.add(element.apply(index));
        }
        return new Value.Small(type, shape, elements);
    }

    /** The element or subarray at an index that is in bounds. */
    Value cell(Value array, List<Expr> index) {
        return index.isEmpty() ? array : array.map(-index.size(), leaf -> cell(leaf, index));
    }

    private Value.Leaf cell(Value.Leaf leaf, List<Expr> index) {
        Value.Leaf source = leaf instanceof Value.Small && !(index.getLast() instanceof Const)
                ? new Value.Large(array(leaf))
                : leaf;
        return tabulate(
                leaf.type(),
                Extents.drop(leaf.shape(), index.size()),
                List.of(),
                rest -> at(source, Extents.concat(index, rest)));
    }

    /** A stand-in for the cells of an array, of which only the shapes may be used. */
    Value placeOfCell(Value array, int axes) {
        return array.map(-axes, leaf -> new Value.Small(leaf.type(), Extents.drop(leaf.shape(), axes), List.of()));
    }

    /** A value with the extents of another, which are known to be equal to its own. */
    Value shapedLike(Value value, Value model) {
        Iterator<Value.Leaf> models = model.leaves().iterator();
        return value.map(0, leaf -> {
            List<Expr> shape = models.next().shape();
            if (shape.equals(leaf.shape())) {
                return leaf;
            }
            return Value.isSmall(shape)
                    ? tabulate(leaf.type(), shape, List.of(), index -> at(leaf, index))
                    : new Value.Large(array(leaf), shape);
        });
    }

    Value.Leaf zeros(ScalarType type, List<Expr> shape) {
        return tabulate(type, shape, List.of(), _ -> new Const(type, 0));
    }

    Value zerosLike(Value model) {
        return model.map(0, leaf -> zeros(leaf.type(), leaf.shape()));
    }

    /** Zeros in the least shape that a type allows. */
    Value zeros(Type type) {
        return zeros(type.element(), Extents.of(type.shape().least()));
    }

    private Value zeros(Element element, List<Expr> shape) {
        if (element instanceof Primitive primitive) {
            return zeros(primitive.scalar(), shape);
        }
        List<Value> fields = new ArrayList<>();
        for (UserType.Field field : ((UserType) element).fields()) {
            fields.add(zeros(
                    field.type().element(),
                    Extents.concat(shape, Extents.of(field.type().shape().least()))));
        }
        if (fields.isEmpty()) {
            throw new Refusal(Reasons.OPAQUE);
        }
        return new Value.Struct(shape.size(), fields);
    }
}
