package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Var;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What statements take from their surroundings, each set in order of first use. What they declare is left out.
 *
 * @param read the variables whose values are used; accumulating into one does not count
 */
public record Uses(Set<Var> read, Set<Var> assigned, Set<Var> accumulated, Set<ArrayVar> loaded, Set<ArrayVar> stored) {
    public static Uses of(List<Stmt> block) {
        Uses uses = new Uses(
                new LinkedHashSet<>(),
                new LinkedHashSet<>(),
                new LinkedHashSet<>(),
                new LinkedHashSet<>(),
                new LinkedHashSet<>());
        Set<Var> declared = new HashSet<>();
        Set<ArrayVar> allocated = new HashSet<>();
        for (Stmt statement : Walk.statements(block)) {
            for (Expr expr : Walk.expressions(statement)) {
                uses.add(expr);
            }
            switch (statement) {
                case Stmt.Let let -> declared.add(let.variable());
                case Stmt.For loop -> declared.add(loop.index());
                case Stmt.Allocate allocate -> allocated.add(allocate.array());
                case Stmt.Assign assign -> uses.assigned.add(assign.variable());
                case Stmt.Accumulate step -> uses.accumulated.add(step.variable());
                case Stmt.Store store -> uses.stored.add(store.array());
                case Stmt.If _, Stmt.While _, Stmt.Check _ -> {}
            }
        }
        uses.read.removeAll(declared);
        uses.assigned.removeAll(declared);
        uses.accumulated.removeAll(declared);
        uses.loaded.removeAll(allocated);
        uses.stored.removeAll(allocated);
        return uses;
    }

    private void add(Expr expr) {
        if (expr instanceof Var variable) {
            read.add(variable);
        } else if (expr instanceof Expr.Load load) {
            loaded.add(load.array());
        }
        for (Expr operand : Walk.operands(expr)) {
            add(operand);
        }
    }

    /** The variables that are assigned or accumulated into. */
    public Set<Var> changed() {
        return union(assigned, accumulated);
    }

    public Set<Var> variables() {
        return union(read, changed());
    }

    public Set<ArrayVar> arrays() {
        return union(loaded, stored);
    }

    private static <T> Set<T> union(Set<T> first, Set<T> second) {
        Set<T> all = new LinkedHashSet<>(first);
        all.addAll(second);
        return all;
    }
}
