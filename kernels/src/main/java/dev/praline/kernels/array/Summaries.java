package dev.praline.kernels.array;

import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What operations need and what they may do, with all that is inside them. Each answer is remembered. */
public final class Summaries {
    /** Something that an operation may do. */
    public enum Trait {
        /** It may raise an error of the program. */
        FAILS,
        /** It has an effect. */
        ACTS,
        /** It has a loop or a call. */
        LOOPS,
        /** It needs what only the host has: calls, effects, or arrays that change their shape. */
        NEEDS_HOST
    }

    private record Summary(Set<Operand> inputs, Set<Trait> traits) {}

    private final IdentityHashMap<Op, Summary> known = new IdentityHashMap<>();

    /** The variables and arrays from outside that it uses, in the order of their first use. */
    public Set<Operand> inputs(Op op) {
        return summary(op).inputs;
    }

    /** Whether a block uses a variable or an array. */
    public boolean uses(Block block, Operand operand) {
        for (Op op : block.ops()) {
            if (inputs(op).contains(operand)) {
                return true;
            }
        }
        return block.results().contains(operand);
    }

    public boolean has(Op op, Trait trait) {
        return !(op instanceof Op.Let || op instanceof Op.Read)
                && summary(op).traits.contains(trait);
    }

    public boolean has(Block block, Trait trait) {
        for (Op op : block.ops()) {
            if (has(op, trait)) {
                return true;
            }
        }
        return false;
    }

    /** Whether it matters when it runs, and that it does. */
    public boolean isObservable(Op op) {
        return has(op, Trait.FAILS) || has(op, Trait.ACTS);
    }

    private Summary summary(Op op) {
        Summary summary = known.get(op);
        if (summary == null) {
            summary = summarise(op);
            known.put(op, summary);
        }
        return summary;
    }

    private Summary summarise(Op op) {
        Parts parts = Parts.of(op);
        Set<Operand> inputs = new LinkedHashSet<>();
        Set<Trait> traits = ownTraits(op, parts);
        Set<Operand> defined = new HashSet<>(parts.results());
        use(parts.operands(), defined, inputs);
        for (Operand result : parts.results()) {
            use(Operand.scalars(result.shape()), defined, inputs);
        }
        if (!parts.blocks().isEmpty()) {
            defined.addAll(Parts.boundBy(op));
        }
        for (Block block : parts.blocks()) {
            for (Op inner : block.ops()) {
                Summary part = summary(inner);
                use(part.inputs, defined, inputs);
                traits.addAll(part.traits);
                defined.addAll(Parts.of(inner).results());
            }
            use(block.results(), defined, inputs);
        }
        return new Summary(inputs, traits);
    }

    private static void use(Collection<? extends Operand> operands, Set<Operand> defined, Set<Operand> inputs) {
        for (Operand operand : operands) {
            if (!(operand instanceof Scalar scalar && scalar.atom() instanceof Const) && !defined.contains(operand)) {
                inputs.add(operand);
            }
        }
    }

    private static Set<Trait> ownTraits(Op op, Parts parts) {
        if (op instanceof Op.Call) {
            return EnumSet.allOf(Trait.class);
        }
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (op instanceof Op.Check check && check.fault().kind() == Fault.Kind.ERROR) {
            traits.add(Trait.FAILS);
        } else if (op instanceof Op.Effect) {
            traits.add(Trait.ACTS);
        } else if (op instanceof Op.Loop) {
            traits.add(Trait.LOOPS);
        }
        if (op instanceof Op.Effect
                || op instanceof Op.View
                || op instanceof Op.Grow
                || choosesShape(parts.results())) {
            traits.add(Trait.NEEDS_HOST);
        }
        return traits;
    }

    private static boolean choosesShape(List<? extends Operand> results) {
        for (Operand result : results) {
            for (Expr extent : result.shape()) {
                if (results.contains(new Scalar(extent))) {
                    return true;
                }
            }
        }
        return false;
    }
}
