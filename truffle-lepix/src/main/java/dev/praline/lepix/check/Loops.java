package dev.praline.lepix.check;

import dev.praline.kernels.ir.Comparison;
import dev.praline.lepix.syntax.LepixParser.AtomicStatementContext;
import dev.praline.lepix.syntax.LepixParser.BreakStatementContext;
import dev.praline.lepix.syntax.LepixParser.ClauseContext;
import dev.praline.lepix.syntax.LepixParser.ForStatementContext;
import dev.praline.lepix.syntax.LepixParser.ParallelContext;
import dev.praline.lepix.syntax.LepixParser.ParallelStatementContext;
import dev.praline.lepix.syntax.LepixParser.QualifiedNameContext;
import dev.praline.lepix.syntax.LepixParser.RangeStatementContext;
import dev.praline.lepix.syntax.LepixParser.StatementContext;
import dev.praline.lepix.syntax.LepixParser.TypeContext;
import dev.praline.lepix.syntax.LepixParser.WhileStatementContext;
import dev.praline.lepix.syntax.Literals;
import dev.praline.lepix.tree.Flow;
import dev.praline.lepix.tree.Service;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;

/** Checks loops, the jumps out of them, and the rules of parallel code. */
final class Loops {
    private record Open(Stmt.Target exit, Stmt.Target next) {}

    /** The parallel code being checked, inside {@code depth} loops of its function. */
    private record ParallelScope(
            Set<Variable> locals, Set<Variable> shared, int depth, boolean isBlock, ParallelScope outer) {}

    private record Clauses(Term threads, Set<Variable> shared) {}

    private final Body body;
    private final List<Open> open = new ArrayList<>();
    private ParallelScope parallelScope;
    private int atomicDepth;

    Loops(Body body) {
        this.body = body;
    }

    void noteDeclared(Variable variable) {
        if (parallelScope != null) {
            parallelScope.locals.add(variable);
        }
    }

    void requireUnraced(Variable variable, ParserRuleContext use) {
        if (parallelScope != null
                && atomicDepth == 0
                && !parallelScope.locals.contains(variable)
                && !parallelScope.shared.contains(variable)) {
            throw body.error(
                    use,
                    "parallel code writes the outer variable '" + variable.name()
                            + "'; list it in shared( ), or write it inside atomic { }");
        }
    }

    void requireSequential(ParserRuleContext jump, String keyword) {
        if (parallelScope != null) {
            throw body.error(jump, "'" + keyword + "' cannot leave parallel code");
        }
    }

    Stmt check(StatementContext statement) {
        List<Stmt> steps = new ArrayList<>();
        steps.add(
                switch (statement) {
                    case WhileStatementContext loop -> {
                        clauses(loop.parallel(), steps);
                        Term condition = Conversions.condition(
                                body.statements.head(loop.head(), steps), body.place(loop.head()));
                        yield loop(condition, Stmt.NOTHING, loop.statement());
                    }
                    case RangeStatementContext loop -> range(loop, steps);
                    case ForStatementContext loop -> general(loop, steps);
                    case ParallelStatementContext block -> block(block, steps);
                    case AtomicStatementContext atomic -> {
                        atomicDepth++;
                        Stmt inner = body.statements.check(atomic.statement());
                        atomicDepth--;
                        yield new Stmt.Atomic(inner);
                    }
                    case BreakStatementContext leave -> leave(leave);
                    default -> next(statement);
                });
        return steps.size() == 1 ? steps.getFirst() : new Stmt.Block(steps);
    }

    private Stmt leave(BreakStatementContext leave) {
        Number count = leave.NUMBER() == null
                ? Long.valueOf(1)
                : Literals.number(leave.NUMBER().getText(), body.place(leave));
        if (!(count instanceof Long levels) || levels < 1) {
            throw body.error(leave, "'break' takes a whole number of loops, at least 1");
        }
        if (parallelScope != null && open.size() - levels <= parallelScope.depth - (parallelScope.isBlock ? 1 : 0)) {
            requireSequential(leave, "break");
        }
        if (levels > open.size()) {
            throw body.error(
                    leave,
                    open.isEmpty()
                            ? "'break' is outside any loop"
                            : "'break " + levels + "' is inside only " + open.size()
                                    + (open.size() == 1 ? " loop" : " loops"));
        }
        return new Stmt.Jump(open.get(open.size() - levels.intValue()).exit);
    }

    private Stmt next(StatementContext jump) {
        if (open.isEmpty()) {
            throw body.error(jump, "'continue' is outside any loop");
        }
        if (parallelScope != null && parallelScope.depth == open.size()) {
            requireSequential(jump, "continue");
        }
        return new Stmt.Jump(open.getLast().next);
    }

    private Stmt inside(Open loop, StatementContext statement) {
        open.add(loop);
        Stmt checked = body.statements.check(statement);
        open.removeLast();
        return checked;
    }

    private Stmt loop(Term condition, Stmt step, StatementContext statement) {
        Open loop = new Open(new Stmt.Target(), new Stmt.Target());
        return new Stmt.Loop(condition, inside(loop, statement), step, loop.exit, loop.next);
    }

    private Stmt range(RangeStatementContext loop, List<Stmt> steps) {
        Clauses clauses = clauses(loop.parallel(), steps);
        String name = loop.NAME().getText();
        TypeContext written = loop.leading == null ? loop.trailing : loop.leading;
        Scope.Meaning known = loop.keyword == null && written == null
                ? body.scope.find(name, meaning -> meaning instanceof Scope.Binding || meaning instanceof Scope.Global)
                : null;
        Variable outer =
                known == null ? null : body.expressions.binding(known, loop).variable();
        List<Term> bounds = new ArrayList<>();
        loop.expression().forEach(bound -> bounds.add(body.expressions.check(bound)));
        Type type =
                outer != null ? outer.type() : written != null ? body.declarations.type(written) : counterType(bounds);
        if (!type.isNumber()) {
            throw body.error(loop.from, "a loop counts with numbers, not " + type);
        }
        for (int i = 0; i < bounds.size(); i++) {
            if (i > 0 && bounds.get(i).type().isFloat() && type.isInteger()) {
                throw body.error(
                        loop.expression(i),
                        "this loop counts in " + type + ", not in "
                                + bounds.get(i).type() + "; convert with 'as'");
            }
            bounds.set(i, Terms.hold(Conversions.implicit(bounds.get(i), type, body.place(loop.expression(i))), steps));
        }
        Term step = loop.step == null ? Terms.number(type, 1) : bounds.getLast();
        Term moves = Terms.compare(Comparison.NE, step, Terms.number(type, 0));
        if (moves != Terms.TRUE) {
            steps.add(new Stmt.Require(moves, "the step of this loop is 0", body.place(loop.step)));
        }
        boolean parallel = goesParallel(clauses) && type.isInteger();
        boolean declares = outer == null || parallel;
        if (!declares) {
            body.assignments.requireWritable(new Term.Var(outer), loop);
            outer.markWritten();
        }
        boolean mutable = loop.keyword == null
                || loop.keyword.getText().equals("var")
                || loop.getChild(loop.parallel() == null ? 3 : 4).getText().equals("mutable");
        Variable variable = declares ? body.declare(name, type, mutable, null, loop) : outer;
        return counted(
                loop,
                parallel ? clauses : null,
                variable,
                declares,
                List.of(bounds.get(0), bounds.get(1), step),
                loop.statement());
    }

    /** That of the first bound, unless that is a literal and another is of a wider size. */
    private static Type counterType(List<Term> bounds) {
        Type first = bounds.getFirst().type();
        Type adapted = Conversions.adapt(bounds.getFirst(), Conversions.leadingType(bounds))
                .type();
        return first.isNumber() && adapted.scalar().bytes() > first.scalar().bytes() ? adapted : first;
    }

    /** The clauses are null for a sequential loop; the bounds are from, to and step. */
    private Stmt counted(
            StatementContext whole,
            Clauses clauses,
            Variable variable,
            boolean declares,
            List<Term> bounds,
            StatementContext statement) {
        if (clauses != null) {
            parallelScope = new ParallelScope(
                    new HashSet<>(Set.of(variable)), clauses.shared, open.size(), false, parallelScope);
        }
        Open loop = new Open(new Stmt.Target(), new Stmt.Target());
        Stmt.Range range = new Stmt.Range(
                variable,
                declares,
                bounds.get(0),
                bounds.get(1),
                bounds.get(2),
                inside(loop, statement),
                loop.exit,
                loop.next);
        if (clauses == null) {
            return range;
        }
        parallelScope = parallelScope.outer;
        return new Stmt.Parallel(range, clauses.threads, clauses.shared, false, body.place(whole));
    }

    private Stmt general(ForStatementContext loop, List<Stmt> steps) {
        Clauses clauses = clauses(loop.parallel(), steps);
        Stmt start = loop.simple() == null ? Stmt.NOTHING : body.statements.simple(loop.simple());
        Term condition = loop.expression() == null ? Terms.TRUE : body.expressions.condition(loop.expression());
        Stmt step = loop.expressions() == null ? Stmt.NOTHING : body.statements.effects(loop.expressions());
        if (goesParallel(clauses) && start instanceof Stmt.Declare counter) {
            Optional<List<Term>> bounds = Flow.countedBounds(counter, condition, step);
            if (bounds.isPresent()) {
                List<Term> held = bounds.get().stream()
                        .map(bound -> Terms.hold(bound, steps))
                        .toList();
                steps.add(new Stmt.Require(
                        Terms.compare(
                                Comparison.NE,
                                held.getLast(),
                                Terms.number(counter.variable().type(), 0)),
                        "the step of this loop is 0",
                        body.place(loop.expressions())));
                return counted(loop, clauses, counter.variable(), true, held, loop.statement());
            }
        }
        steps.add(start);
        return loop(condition, step, loop.statement());
    }

    /** Only the outermost parallel loop is; it takes over what the others share. */
    private boolean goesParallel(Clauses clauses) {
        if (clauses != null && parallelScope != null) {
            clauses.shared.stream()
                    .filter(variable -> !parallelScope.locals.contains(variable))
                    .forEach(parallelScope.shared::add);
        }
        return clauses != null && parallelScope == null;
    }

    private Stmt block(ParallelStatementContext block, List<Stmt> steps) {
        Clauses clauses = clauses(block.parallel(), steps);
        boolean counted = block.parallel().clause().stream().anyMatch(clause -> clause.NAME() != null);
        Term count = counted
                ? clauses.threads
                : Terms.hold(new Term.Library(Basic.INT, Service.CORES, List.of(), body.place(block)), steps);
        goesParallel(clauses);
        Set<Variable> shared = parallelScope == null ? clauses.shared : parallelScope.shared;
        parallelScope = new ParallelScope(
                parallelScope == null ? new HashSet<>() : parallelScope.locals,
                shared,
                open.size(),
                true,
                parallelScope);
        Stmt code = body.statements.check(block.block());
        parallelScope = parallelScope.outer;
        return new Stmt.Parallel(
                Flow.counting(count, index -> code), Terms.integer(0), shared, true, body.place(block));
    }

    /** Null for a loop that is not marked as parallel. */
    private Clauses clauses(ParallelContext parallel, List<Stmt> steps) {
        if (parallel == null) {
            return null;
        }
        Term threads = Terms.integer(0);
        Set<Variable> shared = new LinkedHashSet<>();
        for (ClauseContext clause : parallel.clause()) {
            for (QualifiedNameContext name : clause.qualifiedName()) {
                shared.add(body.expressions
                        .binding(body.declarations.resolve(name, any -> true), name)
                        .variable());
            }
            if (clause.NAME() != null) {
                if (!List.of("threads", "thread_count", "invocations")
                        .contains(clause.NAME().getText())) {
                    throw body.error(
                            clause,
                            "'parallel' takes threads(n), (thread_count = n), (invocations = n) and shared(...)");
                }
                threads = Terms.hold(body.expressions.index(clause.expression(), "a number of threads"), steps);
                steps.add(new Stmt.Require(
                        Terms.compare(Comparison.LT, Terms.integer(0), threads),
                        "the number of threads must be at least 1",
                        body.place(clause)));
            }
        }
        return new Clauses(threads, shared);
    }
}
