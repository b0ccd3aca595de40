package dev.praline.kernels.array.lower;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Fault;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.array.Summaries;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the host's code and the kernels of one function share while they are lowered. */
final class FunctionState {
    final Summaries summaries = new Summaries();
    final Map<Array, Storage> storage = new HashMap<>();
    private final List<Fault> faults;
    private int nextVariable;
    private int nextBuffer;

    FunctionState(ArrayFunction function, List<Fault> faults) {
        this.faults = faults;
        reserve(function.parameters());
        for (Op op : Parts.within(function.body())) {
            reserve(Parts.of(op).results());
            reserve(Parts.boundBy(op));
        }
    }

    private void reserve(List<? extends Operand> names) {
        for (Operand name : names) {
            if (name instanceof Scalar scalar) {
                nextVariable = Math.max(nextVariable, ((Var) scalar.atom()).id() + 1);
            }
        }
    }

    Var newValue(ScalarType type) {
        return new Var(nextVariable++, type, false);
    }

    Var newVariable(ScalarType type) {
        return new Var(nextVariable++, type, true);
    }

    ArrayVar newBuffer(ScalarType element) {
        return new ArrayVar(nextBuffer++, element);
    }

    int site(Fault fault) {
        faults.add(fault);
        return faults.size() - 1;
    }
}
