package dev.praline.il.kernel;

import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.runtime.BufferPool;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the scalars and the arrays of a host program. */
final class Registers {
    private final Map<Expr, Integer> scalars = new HashMap<>();
    private final Map<ArrayVar, Integer> arrays = new HashMap<>();
    private long[] initial = new long[Long.SIZE];

    /** The register of a variable or a constant. */
    int of(Expr atom) {
        Integer register = scalars.get(atom);
        if (register == null) {
            register = scalars.size();
            scalars.put(atom, register);
            initial = register < initial.length ? initial : Arrays.copyOf(initial, 2 * register);
            initial[register] = atom instanceof Expr.Const constant ? constant.bits() : 0;
        }
        return register;
    }

    int[] of(List<? extends Expr> atoms) {
        int[] registers = new int[atoms.size()];
        for (int i = 0; i < registers.length; i++) {
            registers[i] = of(atoms.get(i));
        }
        return registers;
    }

    int of(ArrayVar array) {
        arrays.putIfAbsent(array, arrays.size());
        return arrays.get(array);
    }

    int[] ofArrays(List<ArrayVar> list) {
        int[] registers = new int[list.size()];
        for (int i = 0; i < registers.length; i++) {
            registers[i] = of(list.get(i));
        }
        return registers;
    }

    HostState newState(BufferPool pool, Node at) {
        return new HostState(Arrays.copyOf(initial, scalars.size()), arrays.size(), pool, at);
    }
}
