package dev.praline.sac.kernel;

import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.ArrayVar;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * The arrays that a kernel updates in place. An update assumes that nobody wants the old contents. Each state of such
 * an array has an identity, so a later read of an old state is noticed, and the update is then made on a copy.
 */
final class Workspaces {
    /** The contents of an array between two updates. */
    static final class State {
        private final int loopDepth;
        /** The update that ended it. */
        private Site endedBy;

        private State(int loopDepth) {
            this.loopDepth = loopDepth;
        }
    }

    private final Emitter out;
    private final IdentityHashMap<Scope, Map<ArrayVar, State>> states = new IdentityHashMap<>();

    Workspaces(Emitter out) {
        this.out = out;
    }

    private State present(ArrayVar array, Scope from) {
        for (Scope scope = from; scope != null; scope = scope.parent()) {
            State state = states.getOrDefault(scope, Map.of()).get(array);
            if (state != null) {
                return state;
            }
        }
        return null;
    }

    boolean isPresent(Stored leaf, Scope scope) {
        return leaf.state() != null && leaf.state() == present(leaf.array(), scope);
    }

    void requirePresent(Stored leaf) {
        if (leaf.state() == null || isPresent(leaf, out.code.current())) {
            return;
        }
        Site update = leaf.state().endedBy;
        if (update == null || update.copies) {
            throw new Unstageable.Decline("a loop in it reads an array that it has since replaced");
        }
        update.copies = true;
        throw new Unstageable.Restart();
    }

    /** Whether an update at a site may change this array. One from outside a loop is needed for the next turn. */
    boolean mayUpdate(Leaf leaf, Site site) {
        return leaf instanceof Stored stored
                && stored.isWhole()
                && isPresent(stored, out.code.current())
                && stored.state().loopDepth == out.code.current().loopDepth()
                && !site.copies;
    }

    /** An array with the same contents that a site may change. */
    Stored claim(Leaf leaf, Site site) {
        if (mayUpdate(leaf, site)) {
            ((Stored) leaf).state().endedBy = site;
            return renew((Stored) leaf);
        }
        return renew(Stored.copyOf(leaf));
    }

    /** The array in a new state, which begins here. */
    Stored renew(Stored leaf) {
        return leaf.in(renew(leaf.array()));
    }

    private State renew(ArrayVar array) {
        State state = new State(out.code.current().loopDepth());
        states.putIfAbsent(out.code.current(), new HashMap<>());
        states.get(out.code.current()).put(array, state);
        return state;
    }

    /** Ends the states of the arrays that an emitted block has changed. */
    void leave(Scope block) {
        for (ArrayVar array : states.getOrDefault(block, Map.of()).keySet()) {
            renew(array);
        }
    }

    /** The array in the state that it has here. */
    Stored current(Stored leaf) {
        return leaf.in(present(leaf.array(), out.code.current()));
    }
}
