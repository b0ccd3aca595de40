package dev.praline.lepix.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The names of a namespace or a block. */
final class Scope {
    /** What a name stands for. */
    sealed interface Meaning {}

    record Namespace(Scope scope) implements Meaning {}

    /** A variable, with its value if that is a constant. */
    record Binding(Variable variable, Term.Const constant) implements Meaning {
        Term read() {
            return constant == null ? new Term.Var(variable) : constant;
        }
    }

    record Global(Lazy<Binding> binding) implements Meaning {}

    record StructName(Struct type, Lazy<Optional<Procedure>> constructor) implements Meaning {}

    record Functions(List<Overload> overloads) implements Meaning {}

    /** A function, and the check of its body, which a call needs first if the result type is left out. */
    record Overload(Procedure procedure, boolean isDefinition, Lazy<Procedure> checked) {}

    private final Scope parent;
    private final String prefix;
    private final Map<String, Meaning> names = new HashMap<>();

    Scope(Scope parent, String prefix) {
        this.parent = parent;
        this.prefix = prefix;
    }

    String qualified(String name) {
        return prefix + name;
    }

    void define(String name, Meaning meaning, SourceSection place) {
        if (names.putIfAbsent(name, meaning) != null) {
            throw new CompileError(place, "'" + name + "' is already declared in this scope");
        }
    }

    void redefine(String name, Meaning meaning) {
        names.put(name, meaning);
    }

    /** Null if this scope itself does not have the name. */
    Meaning own(String name) {
        return names.get(name);
    }

    /** The innermost meaning of the wanted kind, or null. */
    Meaning find(String name, Predicate<Meaning> wanted) {
        Meaning found = names.get(name);
        return found != null && wanted.test(found) ? found : parent == null ? null : parent.find(name, wanted);
    }
}
