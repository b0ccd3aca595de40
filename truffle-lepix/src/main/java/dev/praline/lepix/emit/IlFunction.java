package dev.praline.lepix.emit;

import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.lepix.tree.Flow;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type.Basic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Translates the statements of one function. */
final class IlFunction {
    final IlFile file;
    final List<Tree> locals = new ArrayList<>();
    private final IlTerms terms;
    private final Map<Stmt.Target, Tree> labels = new HashMap<>();
    private List<Tree> code = new ArrayList<>();

    IlFunction(IlFile file) {
        this.file = file;
        this.terms = new IlTerms(this);
    }

    Tree translate(Procedure procedure) {
        List<Tree> formals = new ArrayList<>();
        procedure.parameters().forEach(parameter -> file.variable(parameter, formals));
        procedure.body().ifPresent(this::translate);
        Tree result =
                procedure.result() instanceof Struct ? file.stored(procedure.result()) : file.type(procedure.result());
        return Il.function(
                result,
                file.function(procedure),
                formals,
                procedure.body().isEmpty()
                        ? null
                        : Stream.concat(locals.stream(), code.stream()).toList());
    }

    void emit(Tree statement) {
        code.add(statement);
    }

    Tree block(Runnable translation) {
        List<Tree> outer = code;
        code = new ArrayList<>();
        translation.run();
        Tree block = code.isEmpty() ? Il.NONE : code.size() == 1 ? code.getFirst() : Il.block(code);
        code = outer;
        return block;
    }

    Tree temporary(Tree type) {
        String name = file.fresh(null);
        locals.add(Il.declare(type, name));
        return Il.name(name);
    }

    Tree hold(Tree type, Tree value) {
        Tree temporary = temporary(type);
        emit(Il.assign(temporary, value));
        return temporary;
    }

    void failIf(Tree condition, String format, Tree... details) {
        Tree[] arguments = Stream.concat(Stream.of(Tree.leaf(Operator.STRING_CST, format)), Arrays.stream(details))
                .toArray(Tree[]::new);
        emit(Tree.of(Operator.IF, condition, file.external(IlLibrary.FAIL, Basic.VOID, arguments), Il.NONE));
    }

    void translate(Stmt statement) {
        switch (statement) {
            case Stmt.Declare declaration ->
                emit(Il.assign(file.variable(declaration.variable(), locals), terms.translate(declaration.value())));
            case Stmt.Assign assignment -> assign(assignment.target(), assignment.value());
            case Stmt.Evaluate evaluation -> terms.discard(evaluation.term());
            case Stmt.Block _, Stmt.Step _, Stmt.Atomic _ -> statement.parts().forEach(part -> translate((Stmt) part));
            case Stmt.If branch ->
                emit(Tree.of(
                        Operator.IF,
                        terms.translate(branch.condition()),
                        block(() -> translate(branch.then())),
                        block(() -> translate(branch.otherwise()))));
            case Stmt.Loop loop -> {
                emit(Tree.of(Operator.LOOP, Il.NONE, Il.NONE, Il.NONE, block(() -> {
                    emit(Tree.of(Operator.IF, terms.translate(loop.condition()), Il.NONE, Tree.of(Operator.BREAK)));
                    translate(loop.body());
                    mark(loop.next());
                    translate(loop.step());
                })));
                mark(loop.exit());
            }
            case Stmt.Range range -> translate(Flow.expand(range));
            case Stmt.Jump jump ->
                emit(Tree.of(
                        Operator.GOTO, labels.computeIfAbsent(jump.target(), key -> Il.name(file.fresh("label")))));
            case Stmt.Return leave
            when leave.value().type() == Basic.VOID -> {
                terms.discard(leave.value());
                emit(Tree.of(Operator.RETURN, Il.NONE));
            }
            case Stmt.Return leave -> {
                Tree value = terms.translate(leave.value());
                emit(Tree.of(Operator.RETURN, leave.value().type() instanceof Struct ? Il.target(value) : value));
            }
            case Stmt.Require check ->
                failIf(Tree.of(Operator.NOT, terms.translate(check.condition())), check.message());
            case Stmt.Parallel parallel -> parallel(parallel);
        }
    }

    private void mark(Stmt.Target target) {
        Optional.ofNullable(labels.remove(target))
                .ifPresent(label -> emit(Tree.of(Operator.LABEL_STATEMENT, label, Il.NONE)));
    }

    private void parallel(Stmt.Parallel parallel) {
        Stmt.Range loop = parallel.loop();
        if (!parallel.isBlock()) {
            translate(loop);
            return;
        }
        Tree index = Il.name(IlFile.THREAD_INDEX);
        Tree count = Il.name(IlFile.THREAD_COUNT);
        Tree outerIndex = hold(file.type(Basic.INT), index);
        Tree outerCount = hold(file.type(Basic.INT), count);
        emit(Il.assign(count, terms.translate(loop.to())));
        Tree header = Tree.of(
                Operator.FOR,
                Il.assign(index, Il.integer(0)),
                Tree.of(Operator.LT, index, count),
                Tree.of(Operator.INCR, index));
        emit(Tree.of(Operator.LOOP, Il.NONE, Il.NONE, header, block(() -> translate(loop.body()))));
        emit(Il.assign(index, outerIndex));
        emit(Il.assign(count, outerCount));
    }

    private void assign(Term target, Term value) {
        if (!target.type().isAggregate()) {
            List<Tree> both = terms.inOrder(List.of(value, target));
            emit(Il.assign(both.getLast(), both.getFirst()));
            return;
        }
        List<Stmt> steps = new ArrayList<>();
        Term source = Terms.hold(value, steps);
        Term goal = Terms.hold(target, steps);
        steps.forEach(this::translate);
        Tree array = terms.translate(goal);
        emit(Tree.of(
                Operator.IF,
                Il.field(array, "is_row"),
                block(() -> translate(file.helpers.fill(goal, source))),
                Il.assign(Il.target(array), Il.target(terms.translate(source)))));
    }
}
