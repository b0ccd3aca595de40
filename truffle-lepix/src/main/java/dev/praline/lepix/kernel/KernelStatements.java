package dev.praline.lepix.kernel;

import dev.praline.il.offload.Refusal;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.lepix.kernel.Symbol.View;
import dev.praline.lepix.tree.Copies;
import dev.praline.lepix.tree.Effects;
import dev.praline.lepix.tree.Flow;
import dev.praline.lepix.tree.ParallelPlan;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Variable;
import dev.praline.lepix.values.Aggregate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Translates statements and calls. Kernels have no jumps, so a jump raises a flag, and what follows it runs only while
 * that is down. Each method gives the flags that its code may raise.
 */
final class KernelStatements {
    private static final int MOST_STATEMENTS = 20_000;

    /** A function being inlined, with the flag and the result of its returns. */
    private record Activation(Procedure callee, Var returned, View result) {}

    private final Translation translation;
    private final KernelBuilder builder;
    private final KernelTerms terms;
    private final Map<Stmt.Target, Var> flags = new HashMap<>();
    private final Deque<Activation> calls = new ArrayDeque<>();
    private int translated;

    KernelStatements(Translation translation) {
        this.translation = translation;
        this.builder = translation.builder;
        this.terms = translation.terms;
    }

    Set<Var> translate(Stmt statement) {
        if (++translated > MOST_STATEMENTS) {
            throw new Refusal("it has more than " + MOST_STATEMENTS + " statements once its calls are inlined");
        }
        switch (statement) {
            case Stmt.Declare declaration -> declare(declaration.variable(), declaration.value());
            case Stmt.Assign assignment -> assign(assignment);
            case Stmt.Evaluate evaluation -> terms.value(evaluation.term());
            case Stmt.Require check ->
                translation.check(terms.scalar(check.condition()), check.place(), check.message());
            default -> {
                return control(statement);
            }
        }
        return Set.of();
    }

    private Set<Var> control(Stmt statement) {
        return switch (statement) {
            case Stmt.If branch ->
                branch(terms.scalar(branch.condition()), List.of(branch.then()), List.of(branch.otherwise()));
            case Stmt.Loop loop -> loop(loop);
            case Stmt.Range range -> range(range);
            case Stmt.Jump jump -> raise(flags.get(jump.target()));
            case Stmt.Return leave -> leave(leave);
            case Stmt.Atomic atomic
            when calls.isEmpty() && translation.plan.onlyReduces(atomic.body()) -> translate(atomic.body());
            case Stmt.Atomic _ -> throw new Refusal("it has an atomic block that is not a reduction");
            case Stmt.Parallel parallel when parallel.isBlock() -> throw new Refusal("it has a parallel block");
            case Stmt.Parallel parallel -> range(parallel.loop());
            default -> sequence(Flow.flatten(statement));
        };
    }

    private Set<Var> sequence(List<Stmt> statements) {
        for (int i = 0; i < statements.size(); i++) {
            Stmt statement = statements.get(i);
            Optional<Stmt.Range> counted = asCounted(statements.subList(i, statements.size()));
            List<Stmt> rest = statements.subList(counted.isPresent() ? i + 2 : i + 1, statements.size());
            if (statement instanceof Stmt.If early && !Flow.completes(early.then())) {
                return branch(
                        terms.scalar(early.condition()),
                        List.of(early.then()),
                        Stream.concat(Stream.of(early.otherwise()), rest.stream())
                                .toList());
            }
            Set<Var> raised = translate(counted.isPresent() ? counted.get() : statement);
            if (!raised.isEmpty()) {
                return rest.isEmpty() ? raised : union(raised, branch(noneRaised(raised), rest, List.of()));
            }
            i += counted.isPresent() ? 1 : 0;
        }
        return Set.of();
    }

    /** The first two statements, if they are a loop in the style of C that only counts between fixed bounds. */
    private static Optional<Stmt.Range> asCounted(List<Stmt> statements) {
        if (statements.size() < 2
                || !(statements.get(0) instanceof Stmt.Declare start && statements.get(1) instanceof Stmt.Loop loop)
                || Effects.of(new Stmt.Block(statements.subList(2, statements.size())))
                        .used()
                        .contains(start.variable())) {
            return Optional.empty();
        }
        return Flow.countedBounds(start, loop.condition(), loop.step())
                .filter(bounds -> bounds.stream().allMatch(KernelTerms::isPlain)
                        && bounds.getLast() instanceof Term.Const step
                        && step.bits() > 0 == !((Term.Compare) loop.condition()).swapped()
                        && step.bits() != 0)
                .filter(bounds -> {
                    Set<Variable> written = Effects.of(loop.body()).written();
                    return Effects.of(loop.condition()).used().stream()
                            .noneMatch(used -> !used.type().isAggregate() && written.contains(used));
                })
                .map(bounds -> new Stmt.Range(
                        start.variable(),
                        true,
                        bounds.get(0),
                        bounds.get(1),
                        bounds.get(2),
                        loop.body(),
                        loop.exit(),
                        loop.next()));
    }

    private static Set<Var> union(Set<Var> first, Set<Var> second) {
        Set<Var> both = new LinkedHashSet<>(first);
        both.addAll(second);
        return both;
    }

    private Expr noneRaised(Collection<Var> raised) {
        return raised.stream()
                .map(flag -> builder.not(builder.read(flag)))
                .reduce(builder::and)
                .orElse(Const.of(true));
    }

    private Set<Var> raise(Var flag) {
        terms.write(new Symbol.Mutable(flag), null, Const.of(true));
        return Set.of(flag);
    }

    private Set<Var> branch(Expr condition, List<Stmt> then, List<Stmt> otherwise) {
        Scope yes = builder.arm(condition, true);
        Set<Var> raised = translation.within(yes, () -> translate(new Stmt.Block(then)));
        Scope no = builder.arm(condition, false);
        raised = union(raised, translation.within(no, () -> translate(new Stmt.Block(otherwise))));
        builder.emitIf(condition, yes, no);
        return raised;
    }

    private void declare(Variable variable, Term value) {
        Symbol symbol;
        if (value instanceof Term.Copy copy && !variable.isWritten()) {
            View original = terms.view(copy.original());
            translation.uncopied.addAll(original.leaves());
            symbol = original;
        } else {
            symbol = terms.value(
                    value instanceof Term.Literal literal && variable.isWritten() ? Copies.expand(literal) : value);
        }
        bind(variable, symbol, variable.isWritten());
    }

    private void bind(Variable variable, Symbol value, boolean changes) {
        translation.bindings.put(
                variable,
                changes && value instanceof Symbol.Atom atom
                        ? new Symbol.Mutable(builder.declare(atom.value()))
                        : value);
    }

    void bindCounter(Stmt.Range loop, Expr value) {
        bind(
                loop.variable(),
                new Symbol.Atom(value),
                Effects.of(loop.body()).written().contains(loop.variable()));
    }

    private void assign(Stmt.Assign assignment) {
        Term target = assignment.target();
        Optional<ParallelPlan.Reduction> reduction = translation.plan.reductionInto(target);
        if (reduction.isPresent()) {
            // With the neutral element in the variable's place, the value is what this statement contributes.
            Variable variable = reduction.get().variable();
            translation.bindings.put(variable, terms.value(reduction.get().neutral()));
            builder.accumulate(
                    translation.accumulators.get(variable), reduction.get().op(), terms.scalar(assignment.value()));
        } else if (target.type().isAggregate()) {
            assignRow(assignment);
        } else {
            Expr value = terms.scalar(assignment.value());
            View part = target instanceof Term.Var ? null : terms.locate(target);
            terms.write(
                    target instanceof Term.Var name
                            ? terms.binding(name.variable())
                            : part.leaves().getFirst(),
                    part,
                    value);
        }
    }

    private void assignRow(Stmt.Assign assignment) {
        if (!(assignment.target() instanceof Term.Element)) {
            throw new Refusal("it assigns a whole array");
        }
        View source = terms.view(assignment.value());
        View row = terms.view(assignment.target());
        int rank = row.extents().size();
        Expr same = IntStream.range(0, rank)
                .mapToObj(axis -> builder.compare(
                        Comparison.EQ, source.extents().get(axis), row.extents().get(axis)))
                .reduce(builder::and)
                .orElseThrow();
        String shape = String.join(" by ", Collections.nCopies(rank, "%d"));
        Expr[] extents =
                Stream.concat(source.extents().stream(), row.extents().stream()).toArray(Expr[]::new);
        translation.check(same, assignment.place(), Aggregate.unequalRows(shape, shape), extents);
        terms.copyElements(source, row);
    }

    /** One run of a loop's body, which {@code continue} ends. */
    Set<Var> iteration(Stmt body, Stmt.Target next) {
        Var skipped = flag(next);
        Set<Var> raised = new LinkedHashSet<>(translate(body));
        raised.remove(skipped);
        return raised;
    }

    private Var flag(Stmt.Target target) {
        flags.put(target, builder.declare(Const.of(false)));
        return flags.get(target);
    }

    /** The flags of the jumps that leave a loop's body for good. */
    private Set<Var> exits(Stmt body, Stmt.Target next) {
        Set<Stmt.Target> own = new HashSet<>(Set.of(next));
        Set<Var> exits = new LinkedHashSet<>();
        body.forEach(part -> {
            switch (part) {
                case Stmt.Loop loop -> own.addAll(List.of(loop.exit(), loop.next()));
                case Stmt.Range range -> own.addAll(List.of(range.exit(), range.next()));
                case Stmt.Jump jump when !own.contains(jump.target()) -> exits.add(flags.get(jump.target()));
                case Stmt.Return _ -> exits.add(calls.peek().returned);
                default -> {}
            }
        });
        return exits;
    }

    private Set<Var> loop(Stmt.Loop loop) {
        Var left = flag(loop.exit());
        Set<Var> exits = exits(loop.body(), loop.next());
        Scope header = builder.whileHeader();
        Scope outer = builder.enter(header);
        Variable running = Variable.temporary(Type.Basic.BOOL);
        translation.bindings.put(running, new Symbol.Atom(noneRaised(exits)));
        Expr condition = terms.scalar(
                exits.isEmpty()
                        ? loop.condition()
                        : Terms.choice(new Term.Var(running), loop.condition(), Terms.FALSE));
        Scope body = builder.arm(condition, true);
        builder.enter(body);
        iteration(loop.body(), loop.next());
        branch(noneRaised(exits), List.of(loop.step()), List.of());
        builder.enter(outer);
        builder.emitWhile(header, condition, body);
        exits.remove(left);
        return exits;
    }

    private Set<Var> range(Stmt.Range range) {
        flag(range.exit());
        if (range.variable().type() != Type.Basic.INT
                || !range.declares()
                || !exits(range.body(), range.next()).isEmpty()
                || Effects.of(range.body()).written().contains(range.variable())) {
            List<Stmt> expanded = Flow.flatten(Flow.expand(range));
            translate(expanded.getFirst());
            return translate(expanded.getLast());
        }
        boolean plain = Translation.isPlain(range);
        KernelBuilder.Loop loop = plain
                ? builder.loop(terms.scalar(range.from()), terms.scalar(range.to()))
                : builder.loop(Const.of(0), terms.scalar(Terms.convert(Type.Basic.INT, Flow.trips(range))));
        Expr from = terms.scalar(range.from());
        int mark = translation.accesses.now();
        translation.within(loop.body(), () -> {
            bindCounter(
                    range,
                    plain
                            ? loop.index()
                            : builder.add(from, builder.multiply(loop.index(), terms.scalar(range.step()))));
            return iteration(range.body(), range.next());
        });
        boolean independent = translation.accesses.isIndependent(loop, mark);
        if (independent) {
            translation.independent.add(range);
        }
        builder.emitFor(loop, independent);
        return Set.of();
    }

    private Set<Var> leave(Stmt.Return leave) {
        Symbol value = terms.value(leave.value());
        Activation call = calls.peek();
        if (value != null) {
            terms.copyElements(
                    value instanceof View struct ? struct : View.whole(List.of(value), List.of()), call.result);
        }
        return raise(call.returned);
    }

    Symbol inline(Term.Call call) {
        Procedure callee = call.callee();
        if (callee.body().isEmpty() || calls.stream().anyMatch(open -> open.callee == callee)) {
            throw new Refusal("it calls '" + callee.name() + "', which is "
                    + (callee.body().isEmpty() ? "external" : "recursive"));
        }
        translation.inlined.add(callee.name());
        int mark = translation.accesses.now();
        Set<Symbol> lent = new HashSet<>();
        List<Symbol> arguments = new ArrayList<>();
        for (Variable parameter : callee.parameters()) {
            Symbol argument = terms.value(call.arguments().get(arguments.size()));
            arguments.add(
                    parameter.kind() == Variable.Kind.PARAMETER && argument instanceof View view
                            ? lend(view, lent)
                            : argument);
        }
        for (int i = 0; i < arguments.size(); i++) {
            bind(
                    callee.parameters().get(i),
                    arguments.get(i),
                    callee.parameters().get(i).isWritten());
        }
        Symbol result = body(callee, Flow.flatten(callee.body().orElseThrow()));
        if (!Collections.disjoint(lent, translation.accesses.storedSince(mark))) {
            throw new Refusal("'" + callee.name() + "' changes an array that it also takes by value");
        }
        return result;
    }

    /** A struct by value is the present values of its scalars. An array is lent as it is. */
    private View lend(View value, Set<Symbol> lent) {
        if (!value.extents().isEmpty()) {
            lent.addAll(value.leaves());
            return value;
        }
        return View.whole(
                value.leaves().stream()
                        .map(leaf -> leaf instanceof Symbol.Opaque || leaf instanceof Symbol.Pending
                                ? leaf
                                : terms.read(leaf, value))
                        .toList(),
                List.of());
    }

    private Symbol body(Procedure callee, List<Stmt> statements) {
        List<Stmt> leading = statements.subList(0, statements.size() - 1);
        Symbol value;
        if (statements.getLast() instanceof Stmt.Return only
                && !new Stmt.Block(leading).contains(Stmt.Return.class::isInstance)) {
            calls.push(new Activation(callee, null, null));
            sequence(leading);
            value = terms.value(only.value());
        } else if (callee.result() instanceof Type.Array) {
            throw new Refusal("'" + callee.name() + "' returns an array from more than one place");
        } else {
            View result = terms.zeros(callee.result(), List.of());
            calls.push(new Activation(callee, builder.declare(Const.of(false)), result));
            sequence(statements);
            value = callee.result() == Type.Basic.VOID
                    ? null
                    : callee.result() instanceof Struct
                            ? result
                            : terms.read(result.leaves().getFirst(), null);
        }
        calls.pop();
        return value;
    }
}
