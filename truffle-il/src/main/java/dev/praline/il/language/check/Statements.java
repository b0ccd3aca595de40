package dev.praline.il.language.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.Action.Target;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Thrown;
import dev.praline.il.language.code.Variable;
import dev.praline.il.language.library.Library;
import dev.praline.il.memory.Reference;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Checks statements other than loops. */
final class Statements {
    /** A label, with its number for {@code assignLabelVar} and the constructs that no jump to it may enter. */
    private record Label(Target target, int number, List<Tree> closed) {}

    private final Body body;
    private final Map<String, Label> labels = new LinkedHashMap<>();
    private final List<Tree> entered = new ArrayList<>();
    private Variable resultStorage;
    /** Where a destructor goes on to those of its parents; null in any other procedure. */
    Target destructorEnd;

    Statements(Body body) {
        this.body = body;
    }

    private static boolean isClosed(Tree tree) {
        return tree.is(Operator.TRY)
                || (tree.is(Operator.LOOP)
                        && EnumSet.of(Operator.DO, Operator.FORALL, Operator.TIMES)
                                .contains(tree.child(2).operator()));
    }

    void findLabels(List<Tree> items) {
        items.forEach(item -> findLabels(item, List.of()));
    }

    private void findLabels(Tree tree, List<Tree> closed) {
        if (tree.is(Operator.LABEL_STATEMENT)
                && labels.putIfAbsent(tree.child(0).value(), new Label(new Target(), labels.size() + 1, closed))
                        != null) {
            throw tree.child(0).error("the label '" + tree.child(0).value() + "' is already defined");
        }
        if (!tree.is(Operator.FUNCTION) && !tree.is(Operator.CONSTRUCTOR)) {
            boolean closes = isClosed(tree) || tree.is(Operator.CATCHS);
            tree.children()
                    .forEach(child -> findLabels(
                            child,
                            closes
                                    ? Stream.concat(closed.stream(), Stream.of(child))
                                            .toList()
                                    : closed));
        }
    }

    private Label label(Tree name) {
        return Optional.ofNullable(labels.get(name.value()))
                .orElseThrow(() -> name.error("the label '" + name.value() + "' is not defined in this procedure"));
    }

    private boolean canReach(Label label) {
        return label.closed.stream().allMatch(construct -> entered.stream().anyMatch(open -> open == construct));
    }

    private void jump(Tree name) {
        if (!canReach(label(name))) {
            throw name.error(
                    "a jump to the label '" + name.value() + "' cannot enter a 'do', 'forall', 'times' or 'try'");
        }
        body.emit(new Action.Goto(label(name).target));
    }

    /** The items of a block, in the present scope. */
    void items(List<Tree> items) {
        body.declarations.index(items);
        indexed(items);
    }

    void indexed(List<Tree> items) {
        items.forEach(this::check);
        List.copyOf(body.scope.objects.values()).forEach(symbol -> {
            if (symbol instanceof Draft draft && (draft.common != null || draft.formal != null)) {
                body.objects.value(draft);
            }
        });
    }

    void check(Tree tree) {
        entered.add(tree);
        Action action = body.block(() -> body.at(tree, () -> {
            if (!body.declarations.declare(tree)) {
                statement(tree);
            }
            return tree;
        }));
        entered.removeLast();
        if (!action.parts().isEmpty()) {
            body.emit(tree.is(Operator.BLOCK_STATEMENT) ? action : new Action.Step(action, tree.place()));
        }
    }

    private void statement(Tree tree) {
        switch (tree.operator()) {
            case NONE, CONTINUE -> {}
            case BLOCK_STATEMENT -> body.inBlock(() -> items(tree.children()));
            case LABEL_STATEMENT -> {
                body.emit(new Action.Mark(label(tree.child(0)).target));
                check(tree.child(1));
            }
            case IF ->
                body.emit(new Action.If(
                        body.expressions.condition(tree.child(0)),
                        body.block(() -> check(tree.child(1))),
                        body.block(() -> check(tree.child(2)))));
            case WHERE -> new Where(body).check(tree);
            case SWITCH -> body.inBlock(() -> choose(tree));
            case LOOP -> body.inBlock(() -> body.loops.check(tree));
            case BREAK, EXIT, CYCLE -> body.loops.leave(tree);
            case RETURN -> leave(tree.child(0).isNone() ? ownName() : body.expressions.check(tree.child(0)));
            case STOP -> body.effect(Library::exit, PureExpressions.ZERO);
            case THROW -> raise(body.expressions.check(tree.child(0)));
            case TRY -> attempt(tree);
            case SYNCHRO -> {
                discard(tree.child(0));
                check(tree.child(1));
            }
            case GOTO -> jump(tree.child(0));
            case ASSIGN_LABEL_VAR ->
                body.assignments.assign(
                        body.expressions.check(tree.child(0)),
                        Values.integer(PureExpressions.size(label(tree.child(1)).number)));
            case GOTO_LABEL_VAR -> {
                PureExpression held = body.hold(body.values.as(body.expressions.check(tree.child(0)), Basic.LONG));
                tree.list(1)
                        .forEach(name -> body.when(
                                PureExpressions.compare(Comparison.EQ, held, PureExpressions.size(label(name).number)),
                                () -> jump(name)));
                labels.values().stream()
                        .filter(label -> tree.list(1).isEmpty() && canReach(label))
                        .forEach(label -> body.when(
                                PureExpressions.compare(Comparison.EQ, held, PureExpressions.size(label.number)),
                                () -> body.emit(new Action.Goto(label.target))));
                body.require(
                        PureExpressions.FALSE, "'" + tree.child(0).value() + "' holds none of the labels of this jump");
            }
            case COMP_GOTO -> {
                PureExpression held =
                        body.variable(body.expressions.index(tree.child(1))).read();
                for (int i = 0; i < tree.list(0).size(); i++) {
                    Tree name = tree.list(0).get(i);
                    body.when(
                            PureExpressions.compare(Comparison.EQ, held, PureExpressions.size(i + 1L)),
                            () -> jump(name));
                }
            }
            default -> discard(tree);
        }
    }

    /** Evaluates an expression for its effects. */
    void discard(Tree expression) {
        Body.Piece piece = body.piece(() -> body.expressions.check(expression));
        List<Action> code = new ArrayList<>(piece.code());
        if (piece.value() instanceof Value.Scalar scalar
                && scalar.formula() instanceof PureExpression.Read read
                && !code.isEmpty()) {
            // A caller that ignores a result need not know its type.
            if (code.getLast() instanceof Action.CallPointer call && call.result() == read.variable()) {
                code.set(code.size() - 1, new Action.CallPointer(null, call.address(), call.arguments(), call.place()));
            } else if (code.getLast() instanceof Action.CallLinked call && call.result() == read.variable()) {
                code.set(code.size() - 1, new Action.CallLinked(null, call.name(), call.arguments(), call.place()));
            }
        }
        code.forEach(body::emit);
        if (piece.value() instanceof Value.Scalar && code.isEmpty()) {
            body.values.freeze(piece.value());
        }
    }

    private Value ownName() {
        return body.callable != null
                        && body.top.objects.get(body.callable.name) instanceof Draft draft
                        && draft.isResult
                ? body.objects.value(draft)
                : null;
    }

    Variable resultStorage() {
        resultStorage = resultStorage == null ? new Variable(null, null, body.procedure) : resultStorage;
        return resultStorage;
    }

    /** Returns a value, or zero for null. */
    void leave(Value value) {
        Type type = body.callable == null ? Basic.VOID : body.callable.result();
        if (destructorEnd != null && !entered.isEmpty()) {
            body.emit(new Action.Goto(destructorEnd));
        } else if (type.scalar() != null) {
            body.emit(new Action.Return(
                    value == null
                            ? PureExpressions.number(type.scalar(), 0)
                            : type instanceof Type.Ref reference
                                    ? PureExpressions.addressOf(body.calls
                                            .bind(value, reference.target())
                                            .position())
                                    : body.values.as(value, type)));
        } else {
            if (type == Basic.VOID && value != null && value.type() != Basic.VOID) {
                throw body.error("this procedure has no result to return");
            }
            if (type != Basic.VOID && value != null) {
                Value.Place storage = new Value.Place(type, resultStorage().read());
                body.classes.tag(storage);
                body.assignments.assign(storage, value);
            }
            body.emit(new Action.Return(null));
        }
    }

    /** Each case starts where an escape ends, so one falls into the next. */
    private void choose(Tree tree) {
        Value subject = body.values.freeze(body.expressions.check(tree.child(0)));
        List<Tree> cases = tree.list(1);
        List<Target> starts = cases.stream().map(option -> new Target()).toList();
        Target end = new Target();
        body.declarations.index(
                cases.stream().flatMap(option -> option.list(1).stream()).toList());
        Action code = body.block(() -> {
            Target otherwise = end;
            for (int i = 0; i < cases.size(); i++) {
                Action start = new Action.Goto(starts.get(i));
                otherwise = cases.get(i).list(0).isEmpty() ? starts.get(i) : otherwise;
                cases.get(i)
                        .list(0)
                        .forEach(value ->
                                body.when(body.at(value, () -> matches(subject, value)), () -> body.emit(start)));
            }
            body.emit(new Action.Goto(otherwise));
        });
        for (int i = 0; i < cases.size(); i++) {
            List<Tree> statements = cases.get(i).list(1);
            code = new Action.Block(List.of(
                    new Action.Escape(starts.get(i), code),
                    body.block(() -> body.loops.inSwitch(end, () -> indexed(statements)))));
        }
        body.emit(new Action.Escape(end, code));
    }

    private PureExpression matches(Value subject, Tree value) {
        BiFunction<Operator, Tree, PureExpression> test = (op, bound) -> bound.isNone()
                ? PureExpressions.TRUE
                : body.values.condition(body.arithmetic.binary(op, subject, body.expressions.check(bound)));
        return value.is(Operator.ARRAY_TRIPLET)
                ? PureExpressions.choice(
                        test.apply(Operator.GE, value.child(0)),
                        test.apply(Operator.LE, value.child(1)),
                        PureExpressions.FALSE)
                : test.apply(Operator.EQ, value);
    }

    private void raise(Value thrown) {
        Value value = thrown.type() instanceof Composite || (thrown.type().isNumber() && !Sections.isArray(thrown))
                ? thrown
                : body.values.pointer(thrown).orElseThrow(() -> body.error("there is no value to throw"));
        Value.Place copy = new Value.Place(
                value.type(),
                body.host(null, body.checker.library::newRegion, value.type().size()));
        body.classes.tag(copy);
        body.assignments.assign(copy, value);
        int number = body.checker.thrown.size();
        body.checker.thrown.add(value.type());
        SourceSection place = body.place;
        body.effect(
                values -> {
                    throw new Thrown(number, value.type().toString(), (Reference) values[0], place);
                },
                copy.position());
    }

    private void attempt(Tree tree) {
        Action guarded = body.block(() -> check(tree.child(0)));
        List<Action.Handler> handlers = new ArrayList<>();
        entered.add(tree.child(1));
        tree.list(1).forEach(handler -> body.inBlock(() -> handlers.add(handler(handler))));
        entered.removeLast();
        if (!tree.child(2).isNone()) {
            handlers.add(new Action.Handler(
                    Thrown::value, body.variable((ScalarType) null), body.block(() -> check(tree.child(2)))));
        }
        body.emit(new Action.Try(guarded, handlers));
    }

    private Action.Handler handler(Tree handler) {
        List<Type.Formal> formals = body.types.formals(List.of(handler.child(0)));
        if (formals.size() != 1 || formals.getFirst().type() == null) {
            throw handler.child(0).error("a 'catch' takes one variable, with a type");
        }
        Type.Formal formal = formals.getFirst();
        Variable caught = body.variable((ScalarType) null);
        entered.add(handler);
        Action code = body.block(() -> {
            Value.Place object = new Value.Place(formal.type(), caught.read());
            body.scope.objects.put(
                    formal.name(), formal.byReference() ? object : body.values.copy(object, formal.type()));
            check(handler.child(1));
        });
        entered.removeLast();
        List<Type> thrown = body.checker.thrown;
        return new Action.Handler(
                exception -> offset(thrown.get(exception.type()), formal.type())
                        .map(exception.value()::plus)
                        .orElse(null),
                caught,
                code);
    }

    private static Optional<Long> offset(Type thrown, Type caught) {
        if (thrown instanceof Composite derived) {
            return derived.part(caught).map(Composite.Part::offset);
        }
        return Optional.of(0L)
                .filter(start -> thrown instanceof Type.Pointer from && caught instanceof Type.Pointer to
                        ? offset(from.target(), to.target()).equals(Optional.of(0L))
                        : thrown.equals(caught));
    }
}
