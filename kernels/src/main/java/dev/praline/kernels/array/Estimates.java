package dev.praline.kernels.array;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Folding;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.ir.Work;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Likely values of the ints of a function, from those of its parameters. They guide choices and change no result. */
public final class Estimates {
    private final Map<Expr, Long> values = new HashMap<>();

    public Estimates(ArrayFunction function) {
        values.putAll(function.typical());
        for (Op op : Parts.within(function.body())) {
            if (op instanceof Op.Let let && !let.result().type().isFloat()) {
                Folding.of(let.value(), this::known).ifPresent(value -> values.put(let.result(), value));
            } else if (op instanceof Op.Loop loop) {
                for (Axis axis : loop.axes()) {
                    if (knows(axis)) {
                        values.put(axis.index(), known(axis.lower()).getAsLong() + (long) (trips(axis) / 2));
                    }
                }
            }
        }
    }

    private OptionalLong known(Expr atom) {
        Long value = atom instanceof Const constant ? (Long) constant.bits() : values.get(atom);
        return value == null ? OptionalLong.empty() : OptionalLong.of(value);
    }

    /** Whether the parameters tell how long an axis is. */
    public boolean knows(Axis axis) {
        return known(axis.lower()).isPresent() && known(axis.upper()).isPresent();
    }

    /** At least one. */
    public double trips(Axis axis) {
        return knows(axis)
                ? (double) Math.max(
                        1, known(axis.upper()).getAsLong() - known(axis.lower()).getAsLong())
                : Work.UNKNOWN_TRIPS;
    }

    public double trips(Op.Loop loop) {
        double trips = loop instanceof Op.While ? Work.UNKNOWN_TRIPS : 1;
        for (Axis axis : loop.axes()) {
            trips *= trips(axis);
        }
        return trips;
    }

    /** At least one. */
    public double size(List<Expr> shape) {
        double size = 1;
        for (Expr extent : shape) {
            size *= (double) Math.max(1, known(extent).orElse(Work.UNKNOWN_TRIPS));
        }
        return size;
    }
}
