package dev.praline.sac.kernel;

import dev.praline.il.kernel.Folding;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.runtime.Buffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What expressions come to for the inputs that the region is being specialised with. */
final class Samples {
    private static final long UNKNOWN_SIZE = 64;

    private final KernelBuilder code;
    private final Map<Expr, Long> exact = new HashMap<>();
    private final Map<Expr, Long> typical = new HashMap<>();
    private final Map<ArrayVar, Buffer> buffers = new HashMap<>();

    Samples(KernelBuilder code) {
        this.code = code;
    }

    void put(Expr parameter, long value) {
        exact.put(parameter, value);
        typical.put(parameter, value);
    }

    void put(ArrayVar input, Buffer buffer) {
        buffers.put(input, buffer);
    }

    boolean isInput(ArrayVar array) {
        return buffers.containsKey(array);
    }

    void noteIndex(KernelBuilder.Loop loop) {
        typical.put(loop.index(), (estimate(loop.lower()) + estimate(loop.upper())) / 2);
    }

    /** Null if it depends on more than the inputs. */
    Long value(Expr atom) {
        return evaluate(atom, exact);
    }

    long estimate(Expr atom) {
        Long value = evaluate(atom, typical);
        return value == null ? UNKNOWN_SIZE : value;
    }

    double size(List<Expr> shape) {
        double size = 1;
        for (Expr extent : shape) {
            size *= Math.max(1, estimate(extent));
        }
        return size;
    }

    private Long evaluate(Expr atom, Map<Expr, Long> known) {
        if (atom instanceof Expr.Const constant) {
            return constant.bits();
        } else if (!known.containsKey(atom)) {
            Expr definition = code.definition(atom);
            known.put(atom, definition == null || definition instanceof Expr.Var ? null : compute(definition, known));
        }
        return known.get(atom);
    }

    private Long compute(Expr operation, Map<Expr, Long> known) {
        long[] operands = new long[3];
        int count = 0;
        for (Expr operand : Walk.operands(operation)) {
            Long value = evaluate(operand, known);
            if (value == null) {
                return null;
            }
            operands[count++] = value;
        }
        if (operation instanceof Expr.Load load) {
            Buffer buffer = buffers.get(load.array());
            // Reading a buffer that is on a device would fetch all of it.
            boolean isAtHand =
                    buffer != null && buffer.residence() == null && operands[0] >= 0 && operands[0] < buffer.length();
            return isAtHand ? (Long) buffer.bitsAt((int) operands[0]) : null;
        }
        boolean isUndefined = operation instanceof Expr.Binary binary
                && Operations.divides(binary.op(), binary.type())
                && operands[1] == 0;
        return isUndefined ? null : (Long) Folding.apply(operation, operands[0], operands[1], operands[2]);
    }
}
