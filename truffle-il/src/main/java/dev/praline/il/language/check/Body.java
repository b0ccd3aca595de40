package dev.praline.il.language.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.Action.Target;
import dev.praline.il.language.code.Procedure;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Variable;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.source.CompileError;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** The code of one procedure as it is being written, and the state that the parts of the checker share. */
final class Body {
    /** Code that has been checked but not yet placed, and its value. */
    record Piece(List<Action> code, Value value) {}

    final Checker checker;
    final Procedure procedure;
    final Types types = new Types(this);
    final Declarations declarations = new Declarations(this);
    final Objects objects = new Objects(this);
    final Values values = new Values(this);
    final Sections sections = new Sections(this);
    final Assignments assignments = new Assignments(this);
    final Arithmetic arithmetic = new Arithmetic(this);
    final Expressions expressions = new Expressions(this);
    final Calls calls = new Calls(this);
    final Classes classes = new Classes(this);
    final Statements statements = new Statements(this);
    final Loops loops = new Loops(this);
    Scope scope;
    /** Where errors are reported. */
    SourceSection place;
    /** The procedure being defined, or null in an initializer. */
    Callable callable;
    /** The scope of its formals, where undeclared variables go. */
    Scope top;
    /** The object of a method, or null. */
    Value.Place self;

    private List<Action> code;

    Body(Checker checker, Scope scope, Procedure procedure) {
        this.checker = checker;
        this.scope = scope;
        this.top = scope;
        this.procedure = procedure;
        this.place = procedure.place();
        this.code = procedure.body();
    }

    CompileError error(String message) {
        return new CompileError(place, message);
    }

    void emit(Action action) {
        code.add(action);
    }

    void emit(Piece piece) {
        code.addAll(piece.code);
    }

    Piece piece(Supplier<Value> check) {
        List<Action> outer = code;
        code = new ArrayList<>();
        try {
            Value value = check.get();
            return new Piece(code, value);
        } finally {
            code = outer;
        }
    }

    Action block(Runnable check) {
        return new Action.Block(piece(() -> {
                    check.run();
                    return null;
                })
                .code);
    }

    <T> T at(Tree tree, Supplier<T> check) {
        SourceSection outer = place;
        place = tree.place();
        try {
            return check.get();
        } finally {
            place = outer;
        }
    }

    void in(Scope inner, Runnable check) {
        Scope outer = scope;
        scope = inner;
        try {
            check.run();
        } finally {
            scope = outer;
        }
    }

    void inBlock(Runnable check) {
        in(new Scope(scope, Scope.Kind.BLOCK), check);
    }

    /** A temporary. Those of the file's initializer are static, since the bounds of a global array may be among them. */
    Variable variable(ScalarType type) {
        return new Variable(null, type, this == checker.file ? null : procedure);
    }

    Variable variable(PureExpression first) {
        Variable variable = variable(first.type());
        emit(new Action.Assign(variable, first));
        return variable;
    }

    /** Evaluates a formula now. */
    PureExpression hold(PureExpression formula) {
        return formula instanceof PureExpression.Const
                        || formula instanceof PureExpression.Static
                        || formula instanceof PureExpression.Home
                ? formula
                : variable(formula).read();
    }

    /** Storage that lasts to the end of the call. One of constant size is made on entry, and any other here. */
    Value.Place region(String name, Type type) {
        Variable holder = new Variable(name, null, procedure);
        if (type.size() instanceof PureExpression.Const size && size.bits() >= 0 && size.bits() <= ByteRegion.LARGEST) {
            procedure.regions().put(holder, size.bits());
        } else {
            procedure.regions().put(holder, 0L);
            emit(new Action.Host(holder, checker.library::replaceRegion, List.of(holder.read(), type.size()), place));
        }
        return new Value.Place(type, holder.read());
    }

    PureExpression host(ScalarType type, Function<Object[], Object> function, PureExpression... arguments) {
        Variable result = variable(type);
        emit(new Action.Host(result, function, List.of(arguments), place));
        return result.read();
    }

    void effect(Consumer<Object[]> action, PureExpression... arguments) {
        emit(new Action.Host(
                null,
                values -> {
                    action.accept(values);
                    return Nothing.VALUE;
                },
                List.of(arguments),
                place));
    }

    void when(PureExpression condition, Runnable then) {
        if (!PureExpressions.is(condition, 0)) {
            emit(new Action.If(condition, block(then), Action.nothing()));
        }
    }

    void require(PureExpression condition, String message, PureExpression... details) {
        when(PureExpressions.not(condition), () -> emit(new Action.Fail(message, List.of(details), place)));
    }

    /** Runs code for each number from 0 up to a count, which is evaluated once. */
    void repeat(PureExpression count, Consumer<PureExpression> iteration) {
        PureExpression end = hold(count);
        Variable index = variable(PureExpressions.ZERO);
        emit(new Action.Loop(Action.nothing(), PureExpressions.compare(Comparison.LT, index.read(), end), block(() -> {
            iteration.accept(index.read());
            emit(new Action.Assign(index, PureExpressions.add(index.read(), PureExpressions.ONE)));
        })));
    }

    void escape(Target end, Runnable inside) {
        emit(new Action.Escape(end, block(inside)));
    }
}
