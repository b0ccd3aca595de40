package dev.praline.sac.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a piece of code does, directly or through its calls.
 *
 * @param effects it reads or changes something other than its own variables
 * @param loops it has a with-loop
 * @param sequential outside the cells of with-loops it has a loop, a recursion or the update of an element
 */
public record Traits(boolean effects, boolean loops, boolean sequential) {
    public static final Traits NONE = new Traits(false, false, false);
    private static final int LONGEST_INDEX = 32;
    private static final Traits EFFECTS = new Traits(true, false, false);
    private static final Traits LOOPS = new Traits(false, true, false);
    private static final Traits SEQUENTIAL = new Traits(false, false, true);

    /** Whether the kernel tier can take it whole. */
    public boolean isDataflow() {
        return !effects && !sequential;
    }

    public Traits and(Traits other) {
        return other == NONE
                ? this
                : new Traits(effects || other.effects, loops || other.loops, sequential || other.sequential);
    }

    private boolean covers(Traits other) {
        return (effects || !other.effects) && (loops || !other.loops) && (sequential || !other.sequential);
    }

    /** The traits of code, given those of the routines that it calls. */
    public static Traits of(Code code, IdentityHashMap<Code, Traits> known) {
        Traits traits = known.get(code);
        if (traits != null) {
            return traits;
        }
        traits = own(code);
        for (Code part : Walker.parts(code)) {
            traits = traits.and(of(part, known));
        }
        if (code instanceof Term.With with) {
            boolean sequential = with.updatesInPlace();
            for (Code part : Walker.header(with)) {
                sequential |= of(part, known).sequential;
            }
            traits = new Traits(traits.effects, true, sequential);
        }
        known.put(code, traits);
        return traits;
    }

    private static Traits own(Code code) {
        if (code instanceof Term.Call call) {
            return call.routine().traits();
        } else if (code instanceof Term.With with) {
            return with.changesObjects() ? EFFECTS : LOOPS;
        } else if (code instanceof Term.Modify || code instanceof Step.Loop) {
            return SEQUENTIAL;
        } else if (code instanceof Term.Apply apply && !apply.type().shape().isScalar()) {
            int length = apply.type().shape().vectorLength();
            return length < 0 || length > LONGEST_INDEX ? LOOPS : NONE;
        }
        return code instanceof Term.Native || code instanceof Term.ReadGlobal || code instanceof Step.WriteGlobal
                ? EFFECTS
                : NONE;
    }

    /** Gives each routine its traits. The list holds all that they call, mostly callees first. */
    public static void infer(List<Routine> routines) {
        Map<Routine, List<Routine>> callers = new HashMap<>();
        Map<Routine, List<Routine>> callees = new HashMap<>();
        for (Routine routine : routines) {
            callers.put(routine, new ArrayList<>());
            callees.put(routine, new ArrayList<>());
        }
        for (Routine routine : routines) {
            collectCalls(routine.body(), callees.get(routine));
            for (Routine callee : callees.get(routine)) {
                callers.get(callee).add(routine);
            }
        }
        Set<Routine> pending = new LinkedHashSet<>();
        Set<Routine> entered = new HashSet<>();
        for (Routine routine : routines) {
            markRecursion(routine, callees, entered, pending);
        }
        while (!pending.isEmpty()) {
            Routine routine = pending.iterator().next();
            pending.remove(routine);
            Traits found = of(routine.body(), new IdentityHashMap<>());
            if (!routine.traits().covers(found)) {
                routine.setTraits(routine.traits().and(found));
                pending.addAll(callers.get(routine));
            }
        }
    }

    private static void markRecursion(
            Routine routine, Map<Routine, List<Routine>> callees, Set<Routine> entered, Set<Routine> finished) {
        if (entered.add(routine)) {
            for (Routine callee : callees.get(routine)) {
                markRecursion(callee, callees, entered, finished);
            }
            finished.add(routine);
        } else if (!finished.contains(routine)) {
            routine.markRecursive();
            routine.setTraits(routine.traits().and(SEQUENTIAL));
        }
    }

    private static void collectCalls(Code code, List<Routine> callees) {
        if (code instanceof Term.Call call) {
            callees.add(call.routine());
        }
        for (Code part : Walker.parts(code)) {
            collectCalls(part, callees);
        }
    }
}
