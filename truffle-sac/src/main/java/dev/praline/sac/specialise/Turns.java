package dev.praline.sac.specialise;

import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.build.ArrayBuilder.OpenLoop;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Emits a sequential loop over values. It starts from the guess that their shapes stay as they are, and specialises the
 * body again with those that turn out to vary.
 */
final class Turns {
    private final Session session;
    private final ArrayBuilder builder;
    private final List<Origin> origins;
    private final List<Value> initial;
    private final List<ValueForm> forms = new ArrayList<>();

    /** The positions of the values that are not carried, since no form holds them in every turn. */
    private final BitSet lost = new BitSet();

    Turns(Session session, List<Origin> origins, List<Value> initial) {
        this.session = session;
        this.builder = session.builder;
        this.origins = origins;
        this.initial = initial;
        for (Value value : initial) {
            forms.add(value instanceof Value.Unknown ? new ValueForm(value, List.of()) : ValueForm.of(value));
            lost.set(forms.size() - 1, value instanceof Value.Unknown);
        }
    }

    /** Gives the last values. */
    List<Value> count(Expr lower, Expr upper, BiFunction<Expr, List<Value>, List<Value>> body) {
        while (true) {
            List<Operand> start = ValueForm.pack(forms, initial, session.leaves);
            OpenLoop loop = builder.openTurns(List.of(lower), List.of(upper), origins);

            List<Operand> carried = ValueForm.declare(forms, builder);
            List<Value> present = ValueForm.unpack(forms, carried);
            List<Value> next = session.unlessFailing(() -> session.speculation.withIndex(
                            loop.index(),
                            List.of(lower),
                            List.of(upper),
                            () -> body.apply(loop.index().getFirst(), present)))
                    .orElse(present);
            if (!widen(next)) {
                return ValueForm.unpack(
                        forms, builder.count(loop, carried, start, ValueForm.pack(forms, next, session.leaves)));
            }
            builder.abandon(loop);
        }
    }

    List<Value> repeat(Function<List<Value>, Expr> test, UnaryOperator<List<Value>> body) {
        while (true) {
            List<Operand> start = ValueForm.pack(forms, initial, session.leaves);
            OpenLoop loop = builder.openTurns(List.of(), List.of(), origins);
            List<Operand> carried = ValueForm.declare(forms, builder);
            List<Value> present = ValueForm.unpack(forms, carried);
            Expr condition = session.unlessFailing(() -> test.apply(present)).orElse(Const.of(false));
            builder.enter(builder.arm(condition, true));
            List<Value> next = session.unlessFailing(() -> body.apply(present)).orElse(present);
            if (!widen(next)) {
                ArrayBuilder.Arm turn =
                        new ArrayBuilder.Arm(builder.current(), ValueForm.pack(forms, next, session.leaves));
                return ValueForm.unpack(forms, builder.repeat(loop, carried, start, condition, turn));
            }
            builder.abandon(loop);
        }
    }

    /** Makes the forms hold the next values too, and tells whether that changed any. */
    private boolean widen(List<Value> next) {
        boolean hasChanged = false;
        for (int i = lost.nextClearBit(0); i < forms.size(); i = lost.nextClearBit(i + 1)) {
            ValueForm form = forms.get(i);
            if (form.hasRanksOf(next.get(i))) {
                forms.set(i, form.widened(next.get(i), session));
            } else {
                String reason =
                        form.parts().isEmpty() ? Reasons.OPAQUE : "a loop or a fold in it changes the rank of a value";
                forms.set(
                        i,
                        new ValueForm(
                                next.get(i) instanceof Value.Unknown why ? why : new Value.Unknown(reason), List.of()));
                lost.set(i);
            }
            hasChanged |= !forms.get(i).isSameAs(form);
        }
        return hasChanged;
    }
}
