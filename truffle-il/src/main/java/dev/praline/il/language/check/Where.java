package dev.praline.il.language.check;

import dev.praline.il.language.check.Value.Elements;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Checks Fortran's masked assignments. A mask is evaluated once, and operations run only on the elements it picks. */
record Where(Body body) {
    /** The indices, within a shape, that a statement applies to. */
    private record Selection(List<PureExpression> extents, Function<List<PureExpression>, PureExpression> includes) {}

    void check(Tree where) {
        Value mask = body.expressions.check(where.child(0));
        if (Sections.isArray(mask)) {
            split(where, mask, new Selection(body.sections.elements(mask).extents(), _ -> PureExpressions.TRUE));
        } else {
            // As in an elemental function, whose body sees one element at a time.
            body.emit(new Action.If(
                    body.values.condition(mask),
                    body.block(() -> body.statements.check(where.child(1))),
                    body.block(() -> body.statements.check(where.child(2)))));
        }
    }

    private void split(Tree where, Value mask, Selection outer) {
        Elements held = evaluate(mask, Type.Basic.BOOLEAN, outer);
        Function<List<PureExpression>, PureExpression> holds =
                indices -> body.values.condition(held.at().apply(indices));
        statement(where.child(1), narrowed(outer, holds));
        statement(where.child(2), narrowed(outer, holds.andThen(PureExpressions::not)));
    }

    private static Selection narrowed(Selection outer, Function<List<PureExpression>, PureExpression> test) {
        return new Selection(
                outer.extents,
                indices -> PureExpressions.choice(
                        outer.includes.apply(indices), test.apply(indices), PureExpressions.FALSE));
    }

    private void statement(Tree tree, Selection selection) {
        body.at(tree, () -> {
            switch (tree.operator()) {
                case NONE, CONTINUE -> {}
                case BLOCK_STATEMENT -> tree.children().forEach(inner -> statement(inner, selection));
                case WHERE -> split(tree, body.expressions.check(tree.child(0)), selection);
                case ASSIGN -> assign(tree, selection);
                default ->
                    throw tree.error("a 'where' can hold only '" + Operator.ASSIGN + "' and 'where', not '"
                            + tree.operator() + "'");
            }
            return tree;
        });
    }

    private void assign(Tree assignment, Selection selection) {
        Elements goal = body.sections.elements(body.expressions.check(assignment.child(0)));
        body.sections.requireShape(selection.extents, goal.extents());
        // The right side is complete before any store.
        Elements source = evaluate(body.expressions.check(assignment.child(1)), goal.type(), selection);
        forEach(
                selection,
                indices -> body.assignments.assign(
                        goal.at().apply(indices), source.at().apply(indices)));
    }

    /** A temporary array that has the value's elements at the selected indices. A scalar spreads. */
    private Elements evaluate(Value value, Type type, Selection selection) {
        Elements source;
        if (Sections.isArray(value)) {
            source = body.sections.elements(value);
            body.sections.requireShape(selection.extents, source.extents());
        } else {
            Value scalar = body.values.freeze(value);
            source = new Elements(scalar.type(), selection.extents, _ -> scalar);
        }
        Elements copy = body.sections.elements(body.region(null, Sections.arrayOf(type, selection.extents)));
        forEach(
                selection,
                indices -> body.assignments.assign(
                        copy.at().apply(indices), source.at().apply(indices)));
        return copy;
    }

    private void forEach(Selection selection, Consumer<List<PureExpression>> action) {
        body.sections.forEach(
                selection.extents,
                indices -> body.when(selection.includes.apply(indices), () -> action.accept(indices)));
    }
}
