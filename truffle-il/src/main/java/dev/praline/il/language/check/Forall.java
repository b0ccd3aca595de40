package dev.praline.il.language.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Variable;
import dev.praline.il.language.library.StoreLog;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.ScalarType;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks a nest of forall loops. Each assignment logs its stores and then carries them out, and is offered to the
 * kernel tier if it is plain arithmetic over a box of indices.
 */
final class Forall {
    /** Code that runs an action for each active index. */
    private interface Space extends Consumer<Runnable> {}

    private final Body body;
    /** The log of the assignment being checked, or null. */
    private PureExpression log;

    Forall(Body body) {
        this.body = body;
    }

    /** An assignment of the program, which inside a forall is put off. */
    void assign(Value target, Value value) {
        PureExpression stores = log;
        if (stores == null || target instanceof Value.Bits) {
            body.assignments.assign(target, value);
        } else if (Sections.isArray(target)) {
            Value.Elements goal = body.sections.elements(target);
            Value source = Sections.isArray(value) ? body.sections.elements(value) : body.values.freeze(value);
            if (source instanceof Value.Elements elements) {
                body.sections.requireShape(goal.extents(), elements.extents());
            }
            body.sections.forEach(
                    goal.extents(),
                    indices -> assign(
                            goal.at().apply(indices),
                            source instanceof Value.Elements elements
                                    ? elements.at().apply(indices)
                                    : source));
        } else {
            body.piece(() -> {
                body.assignments.assign(target, value);
                return target;
            });
            PureExpression position = body.hold(body.values.inMemory(target).position());
            body.effect(
                    StoreLog::add,
                    stores,
                    position,
                    body.values.copy(value, target.type()).position(),
                    target.type().size());
        }
    }

    void check(Tree loop) {
        check(loop, Runnable::run, List.of(), List.of(), null);
    }

    /** The masks are those of the outer loops; the obstacle says why no kernel can be made, or is null. */
    private void check(Tree loop, Space outer, List<Action.Axis> axes, List<Tree> masks, String obstacle) {
        Tree control = loop.child(2);
        List<Tree> statements = flatten(loop.child(3));
        boolean varies = control.children().subList(1, 4).stream()
                .anyMatch(bound -> bound.contains(part -> part.is(Operator.IDENT)
                        && axes.stream().anyMatch(axis -> axis.index().name().equals(part.value()))));
        Variable index = new Variable(control.child(0).value(), ScalarType.I32, body.procedure);
        Scope before = body.scope;
        Action.Axis fixed = varies ? null : axis(control, index);
        Scope inside = new Scope(before, Scope.Kind.BLOCK);
        inside.objects.put(index.name(), new Value.Named(Basic.INTEGER, index, true));
        Tree mask = control.child(4);
        Space space = action -> outer.accept(() -> {
            Action.Axis[] own = {fixed};
            body.in(before, () -> own[0] = varies ? axis(control, index) : fixed);
            body.repeat(
                    own[0].count(),
                    number -> body.in(inside, () -> {
                        body.emit(new Action.Assign(
                                index,
                                PureExpressions.convert(
                                        ScalarType.I32,
                                        PureExpressions.add(
                                                own[0].first(), PureExpressions.multiply(number, own[0].step())))));
                        body.when(mask.isNone() ? PureExpressions.TRUE : body.expressions.condition(mask), action);
                    }));
        });
        List<Action.Axis> all = Stream.concat(
                        axes.stream(), Stream.of(varies ? new Action.Axis(index, null, null, null) : fixed))
                .toList();
        List<Tree> allMasks = mask.isNone()
                ? masks
                : Stream.concat(masks.stream(), Stream.of(mask)).toList();
        String reason = obstacle != null
                ? obstacle
                : varies
                        ? "its bounds depend on an outer index"
                        : statements.size() > 1 && !allMasks.isEmpty() ? "several assignments share a mask" : null;
        Space active = statements.size() > 1 && (varies || !allMasks.isEmpty()) ? remembered(space, all) : space;
        body.in(
                inside,
                () -> statements.forEach(statement -> {
                    if (statement.is(Operator.LOOP) && statement.child(2).is(Operator.FORALL)) {
                        check(statement, active, all, allMasks, reason);
                    } else {
                        statement(
                                statement,
                                active,
                                reason != null ? new Action.Unsuitable(reason) : candidate(statement, all, allMasks),
                                loop.place());
                    }
                }));
    }

    private static List<Tree> flatten(Tree statement) {
        return statement.is(Operator.BLOCK_STATEMENT)
                ? statement.children().stream()
                        .flatMap(inner -> flatten(inner).stream())
                        .toList()
                : statement.isNone() ? List.of() : List.of(statement);
    }

    private Action.Axis axis(Tree control, Variable index) {
        PureExpression first = body.hold(body.expressions.index(control.child(1)));
        PureExpression last = body.hold(body.expressions.index(control.child(2)));
        PureExpression step = body.loops.step(control.child(3), Basic.LONG);
        return new Action.Axis(index, first, step, body.hold(PureExpressions.trips(first, last, step, body.place)));
    }

    /** Lists the active indices now, since the assignments may change what masks and bounds depend on. */
    private Space remembered(Space space, List<Action.Axis> axes) {
        Variable list = body.variable(body.host(null, body.checker.library::newRegion, PureExpressions.ZERO));
        Variable count = body.variable(PureExpressions.ZERO);
        PureExpression width = PureExpressions.size((long) Integer.BYTES * axes.size());
        BiFunction<PureExpression, Integer, PureExpression> entry = (number, axis) -> PureExpressions.offset(
                PureExpressions.offset(list.read(), PureExpressions.multiply(number, width)),
                (long) Integer.BYTES * axis);
        space.accept(() -> {
            PureExpression more = PureExpressions.add(count.read(), PureExpressions.ONE);
            body.emit(new Action.Host(
                    list,
                    body.checker.library::grow,
                    List.of(list.read(), PureExpressions.multiply(more, width)),
                    body.place));
            IntStream.range(0, axes.size())
                    .forEach(axis -> body.emit(new Action.Store(
                            entry.apply(count.read(), axis),
                            axes.get(axis).index().read(),
                            body.place)));
            body.emit(new Action.Assign(count, more));
        });
        return action -> body.repeat(count.read(), number -> {
            IntStream.range(0, axes.size())
                    .forEach(axis -> body.emit(new Action.Assign(
                            axes.get(axis).index(), body.values.load(ScalarType.I32, entry.apply(number, axis)))));
            action.run();
        });
    }

    private void statement(Tree statement, Space space, Action.Candidate candidate, SourceSection place) {
        if (statement.contains(part -> EnumSet.of(
                        Operator.GOTO,
                        Operator.LABEL_STATEMENT,
                        Operator.RETURN,
                        Operator.EXIT,
                        Operator.CYCLE,
                        Operator.BREAK,
                        Operator.VAR_DECLARATION)
                .contains(part.operator()))) {
            throw statement.error("a forall can hold neither jumps nor declarations");
        }
        if (statement.contains(part -> part.is(Operator.WHERE))) {
            throw statement.error("a 'where' inside a forall is not supported; give the forall a mask");
        }
        Scope inside = body.scope;
        body.emit(new Action.Forall(
                candidate,
                body.block(() -> {
                    PureExpression stores = body.host(null, none -> new StoreLog());
                    space.accept(() -> body.in(inside, () -> {
                        PureExpression outer = log;
                        log = stores;
                        body.statements.check(statement);
                        log = outer;
                    }));
                    body.effect(StoreLog::carryOut, stores);
                }),
                place));
    }

    private Action.Candidate candidate(Tree statement, List<Action.Axis> axes, List<Tree> masks) {
        Body.Piece mask = body.piece(() -> Values.truth(masks.stream()
                .map(body.expressions::condition)
                .reduce(
                        PureExpressions.TRUE,
                        (outer, inner) -> PureExpressions.choice(outer, inner, PureExpressions.FALSE))));
        List<Action> code = statement.is(Operator.ASSIGN) && log == null
                ? body.piece(() -> body.expressions.check(statement)).code()
                : List.of();
        if (mask.code().isEmpty() && !code.isEmpty() && code.getLast() instanceof Action.Store store) {
            List<Action.Assign> steps = code.stream()
                    .filter(step -> step instanceof Action.Assign assign
                            && assign.variable().name() == null)
                    .map(Action.Assign.class::cast)
                    .toList();
            if (steps.size() == code.size() - 1) {
                return new Action.Sweep(axes, body.values.condition(mask.value()), steps, store);
            }
        }
        return new Action.Unsuitable("it is more than arithmetic on the elements of arrays");
    }
}
