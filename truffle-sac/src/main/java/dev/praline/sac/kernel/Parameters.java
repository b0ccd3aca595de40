package dev.praline.sac.kernel;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.RecordValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives the inputs of a region their symbolic values, in the order of {@link Arguments}. */
final class Parameters {
    final List<Expr.Var> scalars = new ArrayList<>();
    /** For each scalar parameter, its position among the arguments' numbers. */
    final List<Integer> positions = new ArrayList<>();

    final List<ArrayVar> arrays = new ArrayList<>();

    private final Emitter out;
    private final Signature signature;
    private final Arguments arguments;
    private final Map<Integer, Expr> byLeader = new HashMap<>();
    private int next;

    Parameters(Emitter out, Signature signature, Arguments arguments) {
        this.out = out;
        this.signature = signature;
        this.arguments = arguments;
    }

    Value of(Object value) {
        if (value instanceof ArrayValue vector && Arguments.isIndex(vector)) {
            return Small.vector(out, ints(vector.shape()[0]));
        }
        List<Expr> shape = ints(Shapes.of(value).length);
        if (value instanceof ArrayValue array) {
            arrays.add(out.input(array.buffer()));
            return new Stored(out, arrays.getLast(), shape);
        } else if (value instanceof RecordValue struct) {
            List<Value> fields = new ArrayList<>();
            for (int i = 0; i < struct.layout().names().size(); i++) {
                fields.add(of(struct.field(i)));
            }
            return new Value.Struct(shape, fields);
        }
        return Small.scalar(out, number(Scalars.typeOf(value)));
    }

    private List<Expr> ints(int count) {
        List<Expr> ints = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            ints.add(number(ScalarType.I32));
        }
        return ints;
    }

    private Expr number(ScalarType type) {
        int position = next++;
        long actual = arguments.numbers.get(position);
        if (signature.isConstant(position)) {
            return Expr.Const.of((int) actual);
        }
        Expr known = byLeader.get(signature.leader(position));
        if (known == null) {
            scalars.add(signature.isExtent(position) ? out.code.extent() : out.code.scalar(type));
            positions.add(position);
            known = scalars.getLast();
            out.samples.put(known, actual);
            if (signature.isExtent(position)) {
                out.inputExtents.putIfAbsent(actual, known);
            }
            byLeader.put(signature.leader(position), known);
        }
        return known;
    }
}
