package dev.praline.sac.check;

import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The variables of a function, or those of a generator, whose assignments stay local. */
final class Locals {
    private final Locals outer;
    private final Predicate<String> outerObjects;
    private final Map<String, List<Variable>> variables = new HashMap<>();
    private final Map<String, Type> declared = new HashMap<>();
    private boolean changesObjects;

    Locals() {
        outer = null;
        outerObjects = null;
    }

    /** @param outerObjects the names whose assignments do reach the outside */
    Locals(Locals outer, Predicate<String> outerObjects) {
        this.outer = outer;
        this.outerObjects = outerObjects;
    }

    /** The variable that an assignment to a name sets. */
    Variable variable(String name, Element element) {
        if (outer != null && outerObjects.test(name)) {
            changesObjects = true;
            return outer.variable(name, element);
        }
        variables.putIfAbsent(name, new ArrayList<>());
        for (Variable variable : variables.get(name)) {
            if (variable.element() == element) {
                return variable;
            }
        }
        variables.get(name).add(new Variable(name, element));
        return variables.get(name).getLast();
    }

    /** Null if the name may change its type. */
    Type declared(String name) {
        return outer == null || declared.containsKey(name) ? declared.get(name) : outer.declared(name);
    }

    void declare(String name, Type type) {
        declared.put(name, type);
    }

    boolean changesObjects() {
        return changesObjects;
    }
}
