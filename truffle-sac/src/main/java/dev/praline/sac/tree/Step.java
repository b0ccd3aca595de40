package dev.praline.sac.tree;

import dev.praline.sac.syntax.Place;
import java.util.List;

/** A checked statement. */
public sealed interface Step extends Code {
    /** Gives each target one of the term's values. With no targets the values are dropped. */
    record Assign(Place place, List<Variable> targets, Term value) implements Step {}

    record WriteGlobal(Global global, Term value) implements Step {}

    record If(Place place, Term condition, List<Step> then, List<Step> otherwise) implements Step {}

    record Loop(Place place, boolean testFirst, Term condition, List<Step> body) implements Step {}
}
