package dev.praline.il.language.check;

import dev.praline.il.tree.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The names of a file, namespace, module, class or block. */
final class Scope {
    enum Kind {
        /** Its variables last as long as the program. */
        STATIC,
        CLASS,
        BLOCK
    }

    /** What the name of an object stands for. */
    sealed interface Symbol permits Value, Draft, Composite.Field {}

    final Scope parent;
    final Kind kind;
    final Map<String, Symbol> objects = new LinkedHashMap<>();
    final Map<String, List<Callable>> procedures = new LinkedHashMap<>();
    final Map<String, Type.Spec> types = new HashMap<>();
    final Map<String, Scope> spaces = new HashMap<>();
    final Set<String> privateNames = new HashSet<>();
    /** The sets of references that share storage. */
    final List<Tree> equivalences = new ArrayList<>();

    final Map<String, List<Draft>> commons = new HashMap<>();
    /** The modules that came before. */
    List<Scope> modules;
    /** The types of initial letters, or null if this scope has no {@code implicit}; empty if it turns them off. */
    Map<Character, Type> implicit;

    Composite owner;
    boolean savesAll;

    Scope(Scope parent, Kind kind) {
        this.parent = parent;
        this.kind = kind;
        this.modules = parent == null ? List.of() : parent.modules;
    }

    /** This scope, followed by those of its class's ancestors. */
    List<Scope> withParents() {
        return owner == null
                ? List.of(this)
                : owner.parts().stream().map(part -> part.type().members).toList();
    }

    /** The innermost visible scope that passes a test for a name. */
    Optional<Scope> find(String name, Predicate<Scope> declares) {
        for (Scope scope = this; scope != null; scope = scope.parent) {
            Optional<Scope> found =
                    scope.withParents().stream().filter(declares).findFirst();
            if (found.isPresent()) {
                return found;
            }
        }
        return modules.reversed().stream()
                .filter(module -> !module.privateNames.contains(name))
                .filter(declares)
                .findFirst();
    }

    boolean has(String name) {
        return objects.containsKey(name) || procedures.containsKey(name);
    }

    Optional<Type.Spec> type(String name) {
        return find(name, scope -> scope.types.containsKey(name)).map(scope -> scope.types.get(name));
    }

    Optional<Type> implicitType(String name) {
        char initial = Character.toLowerCase(name.charAt(0));
        for (Scope scope = this; scope != null; scope = scope.parent) {
            if (scope.implicit != null && (scope.implicit.isEmpty() || scope.implicit.containsKey(initial))) {
                return Optional.ofNullable(scope.implicit.get(initial));
            }
        }
        return Optional.of(initial >= 'i' && initial <= 'n' ? Type.Basic.INTEGER : Type.Basic.FLOAT);
    }
}
