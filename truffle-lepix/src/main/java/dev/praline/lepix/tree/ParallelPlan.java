package dev.praline.lepix.tree;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How a parallel loop treats the variables around it.
 *
 * @param captured the locals that it uses, other than its reductions
 * @param written the scalars and strings among those that it assigns
 * @param guarded the shared variables whose statements need the lock
 */
public record ParallelPlan(
        Stmt.Parallel source,
        List<Variable> captured,
        Set<Variable> written,
        Set<Variable> guarded,
        List<Reduction> reductions) {
    /** A variable that the loop only combines values into. */
    public record Reduction(Variable variable, BinaryOp op) {
        public ScalarType type() {
            return variable.type().scalar();
        }

        public Term.Const neutral() {
            return new Term.Const(
                    variable.type(), Operations.neutral(op, type()).bits(), null);
        }
    }

    private static final Set<BinaryOp> REDUCING =
            EnumSet.of(BinaryOp.ADD, BinaryOp.MUL, BinaryOp.MIN, BinaryOp.MAX, BinaryOp.AND, BinaryOp.OR, BinaryOp.XOR);

    public static ParallelPlan of(Stmt.Parallel parallel) {
        Effects effects = Effects.of(parallel.loop());
        List<Reduction> reductions = new ArrayList<>();
        Set<Variable> others = new LinkedHashSet<>(effects.used());
        for (Variable variable : effects.written()) {
            reduction(variable, parallel.loop().body()).ifPresent(found -> {
                reductions.add(found);
                others.remove(variable);
            });
        }
        Set<Variable> changed =
                others.stream().filter(effects.written()::contains).collect(Collectors.toSet());
        return new ParallelPlan(
                parallel,
                others.stream()
                        .filter(variable -> variable.kind() != Variable.Kind.GLOBAL)
                        .toList(),
                changed.stream()
                        .filter(variable -> !variable.type().isAggregate())
                        .collect(Collectors.toSet()),
                changed.stream().filter(parallel.shared()::contains).collect(Collectors.toSet()),
                reductions);
    }

    private static Optional<Reduction> reduction(Variable variable, Stmt body) {
        Set<BinaryOp> ops = EnumSet.noneOf(BinaryOp.class);
        return variable.type().scalar() != null && onlyCombines(body, variable, ops) && ops.size() == 1
                ? Optional.of(new Reduction(variable, ops.iterator().next()))
                : Optional.empty();
    }

    private static boolean onlyCombines(Tree code, Variable variable, Set<BinaryOp> ops) {
        if (code instanceof Stmt.Assign update
                && is(update.target(), variable)
                && update.value() instanceof Term.Binary value) {
            BinaryOp op = value.op() == BinaryOp.SUB ? BinaryOp.ADD : value.op();
            ops.add(op);
            return REDUCING.contains(op) && isOperandOnce(value, variable, op);
        }
        if (code instanceof Term || (code instanceof Stmt.Range range && range.variable() == variable)) {
            return !uses(code, variable);
        }
        return code.parts().stream().allMatch(part -> onlyCombines(part, variable, ops));
    }

    /** Whether the term is {@code variable op rest}, however it is grouped. */
    private static boolean isOperandOnce(Term term, Variable variable, BinaryOp op) {
        if (!(term instanceof Term.Binary pair)) {
            return is(term, variable);
        }
        if (uses(pair.right(), variable)) {
            return pair.op() == op && !uses(pair.left(), variable) && isOperandOnce(pair.right(), variable, op);
        }
        return (pair.op() == op || (op == BinaryOp.ADD && pair.op() == BinaryOp.SUB))
                && isOperandOnce(pair.left(), variable, op);
    }

    private static boolean is(Term term, Variable variable) {
        return term instanceof Term.Var name && name.variable() == variable;
    }

    private static boolean uses(Tree code, Variable variable) {
        return Effects.of(code).used().contains(variable);
    }

    public Optional<Reduction> reductionInto(Term target) {
        return reductions.stream()
                .filter(reduction -> is(target, reduction.variable))
                .findFirst();
    }

    /** Whether a statement of the source must hold the lock. A loop need not for the statements inside it. */
    public boolean needsLock(Stmt statement) {
        return !guarded.isEmpty()
                && switch (statement) {
                    case Stmt.Step _, Stmt.Atomic _, Stmt.Parallel _ -> false;
                    case Stmt.Block block -> block.statements().stream().anyMatch(this::needsLock);
                    case Stmt.Loop loop -> touchesGuarded(loop.condition()) || touchesGuarded(loop.step());
                    case Stmt.Range range -> guarded.contains(range.variable());
                    default -> touchesGuarded(statement);
                };
    }

    private boolean touchesGuarded(Tree code) {
        return !Collections.disjoint(Effects.of(code).used(), guarded);
    }

    /** Whether the body of an atomic statement changes nothing outside itself but reductions, and so needs no lock. */
    public boolean onlyReduces(Stmt body) {
        Effects effects = Effects.of(body);
        return !body.contains(Term.Library.class::isInstance)
                && !body.contains(Term.Call.class::isInstance)
                && Collections.disjoint(effects.used(), written)
                && effects.written().stream()
                        .allMatch(variable ->
                                reductionInto(new Term.Var(variable)).isPresent());
    }
}
