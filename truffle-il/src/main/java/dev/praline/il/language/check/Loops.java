package dev.praline.il.language.check;

import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.Action.Target;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Checks loops, and the jumps out of them. */
final class Loops {
    /** A loop, or a switch, which has no names and no next iteration. */
    private record Open(List<String> names, Target exit, Target next) {}

    final Forall forall;
    private final Body body;
    private final List<Open> open = new ArrayList<>();

    Loops(Body body) {
        this.body = body;
        this.forall = new Forall(body);
    }

    void inSwitch(Target end, Runnable check) {
        open.add(new Open(List.of(), end, null));
        check.run();
        open.removeLast();
    }

    void leave(Tree jump) {
        String name = jump.is(Operator.BREAK) ? null : jump.child(0).value();
        Open target = open.reversed().stream()
                .filter(construct -> name != null
                        ? construct.names.contains(name)
                        : jump.is(Operator.BREAK) || construct.next != null)
                .findFirst()
                .orElseThrow(() -> jump.error("'" + jump.operator() + "' is outside any loop"
                        + (name == null ? "" : " named '" + name + "'")));
        body.emit(new Action.Goto(jump.is(Operator.CYCLE) ? target.next : target.exit));
    }

    void check(Tree loop) {
        Tree control = loop.child(2);
        if (control.is(Operator.FORALL)) {
            forall.check(loop);
            return;
        }
        Open own = new Open(
                Stream.of(loop.child(0), loop.child(1))
                        .filter(name -> !name.isNone())
                        .map(Tree::value)
                        .toList(),
                new Target(),
                new Target());
        Runnable iteration = () -> {
            open.add(own);
            body.escape(own.next, () -> body.statements.check(loop.child(3)));
            open.removeLast();
        };
        body.escape(own.exit, () -> {
            switch (control.operator()) {
                case DO -> counted(control, false, iteration);
                case TIMES -> body.repeat(body.expressions.index(control.child(0)), index -> iteration.run());
                case UNTIL -> tested(iteration, control.child(0), true, () -> {});
                case FOR -> {
                    body.statements.items(List.of(control.child(0)));
                    tested(() -> {}, control.child(1), false, () -> {
                        iteration.run();
                        body.statements.check(control.child(2));
                    });
                }
                default -> tested(() -> {}, control.isNone() ? control : control.child(0), false, iteration);
            }
        });
    }

    private void tested(Runnable before, Tree test, boolean ends, Runnable after) {
        Body.Piece header = body.piece(() -> {
            before.run();
            return Values.truth(test.isNone() ? PureExpressions.TRUE : body.expressions.condition(test));
        });
        PureExpression holds = body.values.condition(header.value());
        body.emit(new Action.Loop(
                new Action.Block(header.code()), ends ? PureExpressions.not(holds) : holds, body.block(after)));
    }

    /** A step that is not zero; 1 for {@code none}. */
    PureExpression step(Tree tree, Type type) {
        PureExpression step = tree.isNone()
                ? PureExpressions.number(type.scalar(), 1)
                : body.hold(body.values.as(body.expressions.check(tree), type));
        return body.at(tree, () -> {
            body.require(PureExpressions.convert(ScalarType.BOOL, step), "the step of this loop is 0");
            return step;
        });
    }

    /** A {@code do}. The index of an implied loop is a variable of its own. */
    void counted(Tree control, boolean implied, Runnable iteration) {
        Value index = implied
                ? body.objects.local(control.child(0).value(), Basic.INTEGER, false, false)
                : body.values.pin(body.expressions.check(control.child(0)));
        if (index.type().scalar() == null || !index.type().isNumber()) {
            throw control.child(0).error("a loop counts with a number, not " + index.type());
        }
        Type wide = index.type().isReal() ? index.type() : Basic.LONG;
        PureExpression first = body.hold(
                body.values.as(body.values.convert(body.expressions.check(control.child(1)), index.type()), wide));
        PureExpression last = body.hold(body.values.as(body.expressions.check(control.child(2)), wide));
        PureExpression step = step(control.child(3), wide);
        if (implied) {
            body.scope.objects.put(control.child(0).value(), index);
        }
        body.assignments.assign(index, new Value.Scalar(wide, first));
        body.repeat(PureExpressions.trips(first, last, step, body.place), count -> {
            iteration.run();
            body.assignments.assign(
                    index,
                    new Value.Scalar(
                            index.type(),
                            PureExpressions.add(
                                    body.values.as(index, index.type()),
                                    PureExpressions.convert(index.type().scalar(), step))));
        });
    }
}
