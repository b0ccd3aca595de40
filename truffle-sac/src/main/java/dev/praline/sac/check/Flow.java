package dev.praline.sac.check;

import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What each name stands for at one point of a function. */
final class Flow {
    /** The state of one name. */
    sealed interface Binding {}

    /** @param known its value, if that is a constant that the checker follows; else null */
    record Value(Variable variable, Shape shape, Term known) implements Binding {
        Term read() {
            return known != null ? known : new Term.Read(variable, new Type(variable.element(), shape));
        }
    }

    /** @param why the end of the error for reading it, or null if an error has been reported already */
    record Broken(String why) implements Binding {}

    private static final Broken PARTLY_ASSIGNED = new Broken("is not assigned on every path to here");

    /** What held before this way parted from others, or null. A branch thus costs only what it assigns. */
    private final Flow before;

    private final Map<String, Binding> own = new HashMap<>();

    Flow() {
        this(null);
    }

    private Flow(Flow before) {
        this.before = before;
    }

    /** One way on from here. This may not change while that is in use. */
    Flow fork() {
        return new Flow(this);
    }

    /** One that no later change to this reaches. */
    Flow snapshot() {
        Flow copy = new Flow();
        for (String name : names()) {
            copy.put(name, get(name));
        }
        return copy;
    }

    Binding get(String name) {
        Binding binding = own.get(name);
        return binding != null || before == null ? binding : before.get(name);
    }

    void put(String name, Binding binding) {
        own.put(name, binding);
    }

    Set<String> names() {
        Set<String> names = before == null ? new HashSet<>() : before.names();
        names.addAll(own.keySet());
        return names;
    }

    /** Goes on as one of its forks did. */
    void follow(Flow way) {
        own.putAll(way.own);
    }

    /** Makes this hold after either of two forks, and tells whether a name is now known less well than in the first. */
    boolean join(Flow first, Flow second) {
        Set<String> assigned = new HashSet<>(first.own.keySet());
        assigned.addAll(second.own.keySet());
        boolean widened = false;
        for (String name : assigned) {
            Binding mine = first.get(name);
            Binding theirs = second.get(name);
            Binding joined = mine != null ? join(mine, theirs) : theirs instanceof Broken ? theirs : PARTLY_ASSIGNED;
            widened |= mine != null && joined != mine;
            own.put(name, joined);
        }
        return widened;
    }

    private static Binding join(Binding mine, Binding theirs) {
        if (mine == theirs || !(mine instanceof Value first)) {
            return mine;
        }
        if (!(theirs instanceof Value second)) {
            return theirs == null ? PARTLY_ASSIGNED : theirs;
        }
        if (first.variable() != second.variable()) {
            return new Broken("has the element type " + first.variable().element() + " on one path to here, and "
                    + second.variable().element() + " on another");
        }
        return first.known() == null && first.shape().includes(second.shape())
                ? mine
                : new Value(first.variable(), first.shape().join(second.shape()), null);
    }
}
