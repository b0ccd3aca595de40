package dev.praline.sac.check;

import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.util.HashMap;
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

    private final Map<String, Binding> names;

    Flow() {
        this(new HashMap<>());
    }

    private Flow(Map<String, Binding> names) {
        this.names = names;
    }

    Flow copy() {
        return new Flow(new HashMap<>(names));
    }

    Binding get(String name) {
        return names.get(name);
    }

    void put(String name, Binding binding) {
        names.put(name, binding);
    }

    Set<String> names() {
        return names.keySet();
    }

    /** Makes this hold after either path, and tells whether a name that had a value is now known less well. */
    boolean join(Flow other) {
        boolean widened = false;
        for (Map.Entry<String, Binding> entry : names.entrySet()) {
            Binding joined = join(entry.getValue(), other.names.get(entry.getKey()));
            widened |= joined != entry.getValue();
            entry.setValue(joined);
        }
        for (Map.Entry<String, Binding> entry : other.names.entrySet()) {
            names.putIfAbsent(entry.getKey(), entry.getValue() instanceof Broken broken ? broken : PARTLY_ASSIGNED);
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
