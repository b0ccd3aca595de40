package dev.praline.il.language.lower;

import dev.praline.il.language.code.PureExpression;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parameters of a forall's kernel, and the operands that the host evaluates to find their values. */
final class ForallParameters {
    /** Whether the kernel loads from an array parameter or stores to it. None has both. */
    enum Use {
        LOAD,
        STORE
    }

    /** An array parameter: the region around the position that an operand gives, as elements of a type. */
    record ArraySource(int operand, ScalarType type, Use use) {}

    /** An array in the kernel, in which {@code start} is the index of the operand's position. */
    record Array(ArrayVar elements, Expr start, Expr length) {}

    /** Where the value of a scalar parameter comes from. */
    sealed interface ScalarSource {}

    record Operand(int operand) implements ScalarSource {}

    record StartOf(int array) implements ScalarSource {}

    record LengthOf(int array) implements ScalarSource {}

    private final KernelBuilder builder;
    private final List<PureExpression> operands = new ArrayList<>();
    private final List<ScalarSource> scalarSources = new ArrayList<>();
    private final Map<PureExpression, Expr> scalars = new HashMap<>();
    private final Map<ArraySource, Array> arrays = new LinkedHashMap<>();

    ForallParameters(KernelBuilder builder) {
        this.builder = builder;
    }

    /** The parameter for a value that is the same at every index. */
    Expr scalar(PureExpression invariant) {
        return scalars.computeIfAbsent(invariant, key -> {
            scalarSources.add(new Operand(operand(key)));
            return builder.scalar(key.type());
        });
    }

    /** The parameter for the elements around a position that is the same at every index. */
    Array array(PureExpression position, ScalarType type, Use use) {
        return arrays.computeIfAbsent(new ArraySource(operand(position), type, use), key -> {
            scalarSources.add(new StartOf(arrays.size()));
            scalarSources.add(new LengthOf(arrays.size()));
            return new Array(
                    use == Use.STORE ? builder.output(type) : builder.input(type),
                    builder.scalar(ScalarType.I32),
                    builder.extent());
        });
    }

    private int operand(PureExpression formula) {
        if (!operands.contains(formula)) {
            operands.add(formula);
        }
        return operands.indexOf(formula);
    }

    List<PureExpression> operands() {
        return List.copyOf(operands);
    }

    List<ScalarSource> scalarSources() {
        return List.copyOf(scalarSources);
    }

    List<ArraySource> arraySources() {
        return List.copyOf(arrays.keySet());
    }
}
