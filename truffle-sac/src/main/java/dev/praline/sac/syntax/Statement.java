package dev.praline.sac.syntax;

import java.util.List;

/** A statement as written. A {@code for} loop is its initialisers followed by a {@link Loop}. */
public sealed interface Statement {
    Place place();

    record Declare(Place place, TypeSyntax type, String name) implements Statement {}

    /** Each target is a name, or a selection or field of a target. A call for its effect has no targets. */
    record Assign(Place place, List<Expression> targets, Expression value) implements Statement {}

    /** {@code target++} or {@code target--}; the operator is {@code +} or {@code -}. */
    record Increment(Place place, Expression target, String operator) implements Statement {}

    record If(Place place, Expression condition, List<Statement> then, List<Statement> otherwise)
            implements Statement {}

    record Loop(Place place, boolean testFirst, Expression condition, List<Statement> body) implements Statement {}

    record Return(Place place, Expression value) implements Statement {}
}
