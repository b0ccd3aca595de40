package dev.praline.il.language.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.Formula;
import dev.praline.il.language.code.Formulas;
import dev.praline.il.language.code.Variable;
import dev.praline.il.language.library.StoreLog;
import dev.praline.il.language.syntax.Operator;
import dev.praline.il.language.syntax.Tree;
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
    private Formula log;

    Forall(Body body) {
        this.body = body;
    }

    /** An assignment of the program, which inside a forall is put off. */
    void assign(Value target, Value value) {
        Formula stores = log;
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
            Formula position = body.hold(body.values.inMemory(target).position());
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
                                Formulas.convert(
                                        ScalarType.I32,
                                        Formulas.add(own[0].first(), Formulas.multiply(number, own[0].step())))));
                        body.when(mask.isNone() ? Formulas.TRUE : body.expressions.condition(mask), action);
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
        Formula first = body.hold(body.expressions.index(control.child(1)));
        Formula last = body.hold(body.expressions.index(control.child(2)));
        Formula step = body.loops.step(control.child(3), Basic.LONG);
        return new Action.Axis(index, first, step, body.hold(Formulas.trips(first, last, step, body.place)));
    }

    /** Lists the active indices now, since the assignments may change what masks and bounds depend on. */
    private Space remembered(Space space, List<Action.Axis> axes) {
        Variable list = body.variable(body.host(null, body.checker.library::newRegion, Formulas.ZERO));
        Variable count = body.variable(Formulas.ZERO);
        Formula width = Formulas.size((long) Integer.BYTES * axes.size());
        BiFunction<Formula, Integer, Formula> entry = (number, axis) -> Formulas.offset(
                Formulas.offset(list.read(), Formulas.multiply(number, width)), (long) Integer.BYTES * axis);
        space.accept(() -> {
            Formula more = Formulas.add(count.read(), Formulas.ONE);
            body.emit(new Action.Host(
                    list,
                    body.checker.library::grow,
                    List.of(list.read(), Formulas.multiply(more, width)),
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
        Scope inside = body.scope;
        body.emit(new Action.Forall(
                candidate,
                body.block(() -> {
                    Formula stores = body.host(null, none -> new StoreLog());
                    space.accept(() -> body.in(inside, () -> {
                        Formula outer = log;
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
                .reduce(Formulas.TRUE, (outer, inner) -> Formulas.choice(outer, inner, Formulas.FALSE))));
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
