package dev.praline.il.language.check;

import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tapenade declares a function that works by element on arrays of any shape with arrays that have no dimensions. Such
 * a function is checked as one of scalars, and a call applies it to each element.
 */
final class Elemental {
    private Elemental() {}

    static boolean isAnyShape(Tree type) {
        return type.is(Operator.ARRAY_TYPE) && type.list(1).isEmpty();
    }

    /** The names of the formals that take arrays. */
    static Set<String> arrayFormals(Tree function) {
        Set<String> names = function.list(4).stream()
                .filter(declaration -> isAnyShape(declaration.child(0)))
                .flatMap(declaration -> declaration.list(1).stream())
                .map(declarator -> Types.name(declarator).value())
                .collect(Collectors.toSet());
        if (names.isEmpty()) {
            throw function.child(1)
                    .error(
                            "a result without dimensions takes its shape from a formal without dimensions, and there is none");
        }
        return names;
    }

    /** The declaration of a formal, for one element. */
    static Tree scalarFormal(Tree declaration) {
        Tree type = declaration.child(0);
        if (isAnyShape(type)) {
            return new Tree(
                    declaration.operator(), null, List.of(type.child(0), declaration.child(1)), declaration.place());
        }
        if (declaration.contains(part -> part.is(Operator.DIM_COLONS))) {
            throw declaration.error("where the result has no dimensions, a formal array can have none either");
        }
        return declaration;
    }
}
