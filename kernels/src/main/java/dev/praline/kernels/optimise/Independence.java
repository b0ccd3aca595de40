package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Marks the sequential loops whose iterations provably do not see each other. */
final class Independence {
    private final Aliasing aliasing;

    private Independence(Aliasing aliasing) {
        this.aliasing = aliasing;
    }

    static Kernel mark(Kernel kernel, Aliasing aliasing) {
        return kernel.withBody(new Independence(aliasing).block(kernel.body(), Set.of()));
    }

    /** The unordered variables are those that an enclosing independent loop may regroup already. */
    private List<Stmt> block(List<Stmt> block, Set<Var> unordered) {
        List<Stmt> marked = new ArrayList<>();
        for (Stmt statement : block) {
            if (statement instanceof Stmt.For loop) {
                Uses uses = Uses.of(List.of(loop));
                Set<Var> inside = new HashSet<>(unordered);
                if (loop.independent()) {
                    inside.addAll(uses.accumulated());
                }
                boolean independent = loop.independent()
                        || (variablesAreIndependent(loop, uses, unordered) && elementsAreIndependent(loop, uses));
                marked.add(new Stmt.For(
                        loop.index(), loop.lower(), loop.upper(), independent, block(loop.body(), inside)));
            } else {
                marked.add(Walk.withBlocks(statement, inner -> block(inner, unordered)));
            }
        }
        return List.copyOf(marked);
    }

    private static boolean variablesAreIndependent(Stmt.For loop, Uses uses, Set<Var> unordered) {
        Map<Var, BinaryOp> folds = Folds.of(loop);
        if (folds == null) {
            return false;
        }
        for (Var variable : uses.accumulated()) {
            if (Folds.dependsOnOrder(folds.get(variable), variable.type()) && !unordered.contains(variable)) {
                return false;
            }
        }
        return true;
    }

    /** Each array that is stored to must be reached at one index only, which differs between iterations. */
    private boolean elementsAreIndependent(Stmt.For loop, Uses uses) {
        if (uses.stored().isEmpty()) {
            return true;
        }
        List<Expr.Load> accesses = new ArrayList<>();
        for (Stmt statement : Walk.statements(loop.body())) {
            if (statement instanceof Stmt.Store store) {
                accesses.add(new Expr.Load(store.array(), store.index()));
            } else if (statement instanceof Stmt.Let let && let.value() instanceof Expr.Load load) {
                accesses.add(load);
            }
        }
        Pieces linear = Pieces.linear(loop);
        for (ArrayVar stored : uses.stored()) {
            Expr index = null;
            for (Expr.Load access : accesses) {
                if (aliasing.mayBeSame(stored, access.array())) {
                    Integer slope = linear.slope(access.index());
                    if (slope == null || slope == 0 || (index != null && !index.equals(access.index()))) {
                        return false;
                    }
                    index = access.index();
                }
            }
        }
        return true;
    }
}
