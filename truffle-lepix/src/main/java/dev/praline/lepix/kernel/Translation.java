package dev.praline.lepix.kernel;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.offload.LoopKernel;
import dev.praline.il.offload.Refusal;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Kernel;
import dev.praline.lepix.tree.Flow;
import dev.praline.lepix.tree.ParallelPlan;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One attempt at the kernel of a parallel loop. The first learns what lets the second be better. */
final class Translation {
    /** How many times the loop runs, which a launch supplies. */
    static final Variable TRIPS = Variable.temporary(Type.Basic.INT);

    private static final int MOST_AXES = 3;

    final ParallelPlan plan;
    final KernelBuilder builder = new KernelBuilder();
    final Parameters parameters;
    final Accesses accesses = new Accesses(builder);
    final KernelTerms terms = new KernelTerms(this);
    final KernelStatements statements = new KernelStatements(this);
    final Map<Variable, Symbol> bindings = new HashMap<>();
    final Map<Variable, Expr.Var> accumulators = new HashMap<>();
    final Map<Term.Literal, Origin> tables;
    final Set<Stmt.Range> independent = Collections.newSetFromMap(new IdentityHashMap<>());
    final Set<String> inlined = new LinkedHashSet<>();
    final List<LoopKernel.CheckSite> sites = new ArrayList<>();
    /** The columns that stand in for copies of themselves, which is right only if nothing stores to them. */
    final Set<Symbol> uncopied = new HashSet<>();

    final Kernel kernel;

    private Translation(ParallelPlan plan, Translation first) {
        this.plan = plan;
        this.tables = first == null ? new IdentityHashMap<>() : first.tables;
        this.parameters = new Parameters(builder, first == null ? null : first.writtenColumns());
        plan.reductions()
                .forEach(reduction ->
                        accumulators.put(reduction.variable(), builder.reduction(reduction.type(), reduction.op())));
        Stmt.Range loop = plan.source().loop();
        if (isPlain(loop)) {
            statements.bindCounter(loop, builder.axis(terms.scalar(loop.from()), terms.scalar(loop.to())));
        } else {
            Variable iteration = Variable.temporary(Type.Basic.INT);
            bindings.put(iteration, new Symbol.Atom(builder.axis(Const.of(0), terms.scalar(new Term.Var(TRIPS)))));
            statements.bindCounter(loop, terms.scalar(Flow.valueAt(loop, new Term.Var(iteration))));
        }
        for (int axes = 1; first != null && axes < MOST_AXES; axes++) {
            loop = innerAxis(loop, first.independent);
        }
        statements.iteration(loop.body(), loop.next());
        if (!Collections.disjoint(uncopied, accesses.storedSince(0))) {
            throw new Refusal("it copies an array that it also writes");
        }
        kernel = builder.finish();
    }

    static Translation of(ParallelPlan plan) {
        return new Translation(plan, new Translation(plan, null));
    }

    static boolean isPlain(Stmt.Range loop) {
        return loop.variable().type() == Type.Basic.INT && loop.step() instanceof Term.Const step && step.bits() == 1;
    }

    private Set<Origin.Column> writtenColumns() {
        return accesses.storedSince(0).stream()
                .filter(Symbol.Outer.class::isInstance)
                .map(leaf -> ((Symbol.Outer) leaf).column())
                .collect(Collectors.toSet());
    }

    /** Makes an axis of a loop that is all the body of another, if its bounds are the same in every iteration. */
    private Stmt.Range innerAxis(Stmt.Range outer, Set<Stmt.Range> provedIndependent) {
        List<Stmt> body = Flow.flatten(outer.body());
        if (body.isEmpty()
                || !(body.getLast() instanceof Stmt.Range inner)
                || !provedIndependent.contains(inner)
                || !isPlain(inner)) {
            return outer;
        }
        List<Stmt> bounds = body.subList(0, body.size() - 1);
        if (!bounds.stream()
                .allMatch(step -> step instanceof Stmt.Declare bound
                        && !bound.variable().isWritten()
                        && KernelTerms.isPlain(bound.value()))) {
            return outer;
        }
        bounds.forEach(statements::translate);
        Expr lower = terms.scalar(inner.from());
        Expr upper = terms.scalar(inner.to());
        if (builder.scopeOf(lower) != builder.root() || builder.scopeOf(upper) != builder.root()) {
            return outer;
        }
        statements.bindCounter(inner, builder.axis(lower, upper));
        return inner;
    }

    void check(Expr condition, SourceSection place, String message, Expr... details) {
        if (builder.check(condition, sites.size(), List.of(details))) {
            sites.add(new LoopKernel.CheckSite(place, message));
        }
    }

    /** Builds code in a scope that is emitted later. */
    <T> T within(Scope scope, Supplier<T> code) {
        Scope outer = builder.enter(scope);
        T result = code.get();
        builder.enter(outer);
        return result;
    }
}
