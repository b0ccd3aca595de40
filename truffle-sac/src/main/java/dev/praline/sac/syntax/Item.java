package dev.praline.sac.syntax;

import java.util.List;
import java.util.Set;

/** Something that stands at the top level of a file. */
public sealed interface Item {
    Place place();

    /** @param deprecation why the module should no longer be used, or null */
    record Header(Place place, String name, boolean isClass, String deprecation) implements Item {}

    /** {@code import} if it merges overloads, else {@code use}. */
    record Dependency(Place place, String module, boolean merges, Symbols symbols) implements Item {}

    /** {@code export} if the symbols may be imported, else {@code provide}. */
    record Offer(Place place, boolean importable, Symbols symbols) implements Item {}

    /** The listed names, or all except those. */
    record Symbols(boolean allExcept, Set<String> names) {
        public boolean contains(String name) {
            return allExcept != names.contains(name);
        }
    }

    /** An item that defines a name. */
    sealed interface Definition extends Item {
        String name();
    }

    record Structure(Place place, String name, List<Statement.Declare> fields) implements Definition {}

    /** A typedef or a classtype. An external, built-in or abstract type has no {@code representation}. */
    record TypeDefinition(Place place, String name, TypeSyntax representation, boolean isClass) implements Definition {}

    record TypeRelation(Place place, QualifiedName subtype, QualifiedName supertype) implements Item {}

    /** @param initializer null for an external object */
    record GlobalObject(Place place, String name, TypeSyntax type, Expression initializer) implements Definition {}

    record Function(Place place, String name, Signature signature, List<Statement> body) implements Definition {}

    record External(Place place, String name, Signature signature, Linkage linkage) implements Definition {}

    /** The parameters and results of a function, either of which may end in {@code ...}. */
    record Signature(
            List<TypeSyntax> results,
            boolean moreResults,
            List<Parameter> parameters,
            boolean moreParameters,
            List<Expression> conditions) {}

    record Parameter(Place place, TypeSyntax type, boolean byReference, String name) {}

    /**
     * What the pragmas of an external function say.
     *
     * @param positions for each result and then each parameter, its place in the C call; empty if not given
     * @param usesDescriptors the C function works on sac2c's own representation of arrays
     */
    record Linkage(String name, NativeFiles files, List<Integer> positions, boolean usesDescriptors) {}

    /** The files that {@code linkobj} and {@code linkwith} name after an external function, type or object. */
    record NativeFiles(Place place, List<String> objects, List<String> libraries) implements Item {}
}
