package dev.praline.kernels.optimise;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.ScalarType;

/** Builds the length of the stretch over which the {@link Pieces} of a loop stay linear, in {@code I64}. */
final class Stretch {
    private static final Const ZERO = wide(0);
    private static final Const ONE = wide(1);
    private static final Const ENDLESS = wide(1L << 40);

    private final Replay replay;
    private final KernelBuilder builder;
    private final Pieces pieces;
    private Expr length;

    /** The replay must bind the loop's variables to their values at the start of the stretch. */
    Stretch(Replay replay, Pieces pieces, Expr start, Expr upper) {
        this.replay = replay;
        this.builder = replay.builder;
        this.pieces = pieces;
        length = builder.subtract(widen(upper, false), widen(start, false));
    }

    /** At least one. */
    Expr length() {
        return builder.convert(ScalarType.I32, length);
    }

    /** Shortens the stretch so that it ends where the value stops following its slope. */
    void cover(Expr value) {
        if (value instanceof Expr.Compare compare) {
            comparison(compare.op(), compare.left(), compare.right());
        } else if (value instanceof Expr.Select select && slope(select.ifTrue()) != slope(select.ifFalse())) {
            Expr condition = replay.expr(select.condition());
            singleUnless(slope(select.ifTrue()) != 0 ? condition : builder.not(condition));
        } else if (value instanceof Expr.Binary binary && (slope(binary.left()) != 0 || slope(binary.right()) != 0)) {
            switch (binary.op()) {
                case MIN, MAX -> clamp(binary);
                case REM, DIV, FLOOR_MOD, AND -> period(binary);
                default -> {}
            }
        }
    }

    private void clamp(Expr.Binary binary) {
        Expr moving = slope(binary.left()) != 0 ? binary.left() : binary.right();
        Expr bound = slope(binary.left()) != 0 ? binary.right() : binary.left();
        Expr low = binary.op() == BinaryOp.MIN ? moving : bound;
        Expr high = binary.op() == BinaryOp.MIN ? bound : moving;
        comparison(Comparison.LE, low, high);
        singleUnless(builder.compare(Comparison.LE, replay.expr(low), replay.expr(high)));
    }

    private void period(Expr.Binary binary) {
        Expr dividend = replay.expr(binary.left());
        Expr divisor = replay.expr(binary.right());
        Expr period = widen(divisor, false);
        Expr regular = builder.compare(Comparison.LT, Const.of(0), divisor);
        if (binary.op() == BinaryOp.AND) {
            period = builder.add(period, ONE);
        } else if (binary.op() != BinaryOp.FLOOR_MOD) {
            regular = builder.and(regular, builder.compare(Comparison.LE, Const.of(0), dividend));
        }
        BinaryOp remainder = binary.op() == BinaryOp.DIV ? BinaryOp.REM : binary.op();
        Expr phase = widen(replay.expr(new Expr.Binary(remainder, binary.left(), binary.right())), false);
        long slope = slope(binary.left());
        Expr room = slope > 0 ? builder.subtract(builder.subtract(period, ONE), phase) : phase;
        limit(builder.select(regular, steps(room, slope), ONE));
        beforeWrapping(binary.left(), false);
    }

    private void comparison(Comparison op, Expr left, Expr right) {
        if (slope(left) == 0 && slope(right) == 0) {
            return;
        }
        boolean unsigned = op == Comparison.UNSIGNED_LT || op == Comparison.UNSIGNED_LE;
        beforeWrapping(left, unsigned);
        beforeWrapping(right, unsigned);
        Expr gap = builder.subtract(widen(replay.expr(right), unsigned), widen(replay.expr(left), unsigned));
        long slope = slope(right) - slope(left);
        if (op != Comparison.LT && op != Comparison.UNSIGNED_LT) {
            beforeSignChanges(gap, slope);
        }
        if (op != Comparison.LE && op != Comparison.UNSIGNED_LE) {
            beforeSignChanges(builder.subtract(gap, ONE), slope);
        }
    }

    private void beforeSignChanges(Expr value, long slope) {
        if (slope != 0) {
            Expr room = slope < 0 ? value : builder.subtract(wide(-1), value);
            limit(builder.select(builder.compare(Comparison.LT, room, ZERO), ENDLESS, steps(room, slope)));
        }
    }

    private void beforeWrapping(Expr atom, boolean unsigned) {
        long slope = slope(atom);
        if (slope == 0) {
            return;
        }
        Expr value = widen(replay.expr(atom), unsigned);
        Expr room = slope > 0
                ? builder.subtract(wide(unsigned ? 0xFFFF_FFFFL : Integer.MAX_VALUE), value)
                : builder.subtract(value, wide(unsigned ? 0 : Integer.MIN_VALUE));
        limit(steps(room, slope));
    }

    /** How many iterations start before a value has moved further than {@code room}. */
    private Expr steps(Expr room, long slope) {
        return builder.add(builder.binary(BinaryOp.DIV, room, wide(Math.abs(slope))), ONE);
    }

    private void singleUnless(Expr condition) {
        limit(builder.select(condition, ENDLESS, ONE));
    }

    private void limit(Expr most) {
        length = builder.binary(BinaryOp.MIN, length, most);
    }

    private long slope(Expr atom) {
        return pieces.slope(atom);
    }

    private Expr widen(Expr value, boolean unsigned) {
        return builder.convert(ScalarType.I64, value, unsigned);
    }

    private static Const wide(long value) {
        return new Const(ScalarType.I64, value);
    }
}
