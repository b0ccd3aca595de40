package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How the values in a loop differ between neighbouring iterations, which become the lanes of a vector. A value has a
 * constant stride, of zero if it is uniform, or else it is varying.
 */
public final class Shapes {
    public static final int WIDEST_DENSE_STRIDE = 4;

    private final Map<Var, Integer> strides = new HashMap<>();
    private final Set<Var> varying = new HashSet<>();
    /** For each mutable variable, how many varying branches and loops enclose its declaration. */
    private final Map<Var, Integer> divergence = new HashMap<>();

    private final Pieces pieces;
    private boolean changed;

    /** The shapes that the loop will have once it is split into the given pieces. */
    Shapes(Stmt.For loop, Pieces pieces) {
        this.pieces = pieces;
        strides.put(loop.index(), 1);
        varying.addAll(Uses.of(loop.body()).changed());
        do {
            changed = false;
            block(loop.body(), 0);
        } while (changed);
    }

    public boolean isVarying(Expr atom) {
        return atom instanceof Var variable && varying.contains(variable);
    }

    public boolean isUniform(Expr atom) {
        return !isVarying(atom) && stride(atom) == 0;
    }

    /** Whether an index reaches neighbouring elements. */
    public boolean isContiguous(Expr atom) {
        return !isVarying(atom) && stride(atom) == 1;
    }

    /** Whether an index reaches elements so close that a few whole vectors hold them all. */
    public boolean isDense(Expr atom) {
        return !isVarying(atom) && stride(atom) >= -1 && stride(atom) <= WIDEST_DENSE_STRIDE && stride(atom) != 0;
    }

    /** The stride of an atom that is not varying. */
    public int stride(Expr atom) {
        return atom instanceof Var variable ? strides.getOrDefault(variable, 0) : 0;
    }

    private void block(List<Stmt> block, int depth) {
        for (Stmt statement : block) {
            switch (statement) {
                case Stmt.Let let -> {
                    divergence.put(let.variable(), depth);
                    join(let.variable(), pieces.isInHead(let) ? pieces.slope(let.variable()) : strideOf(let.value()));
                }
                case Stmt.Assign assign -> update(assign.variable(), assign.value(), depth);
                case Stmt.Accumulate step ->
                    update(step.variable(), new Expr.Binary(step.op(), step.variable(), step.value()), depth);
                case Stmt.If branch -> {
                    int inside = isUniform(branch.condition()) ? depth : depth + 1;
                    block(branch.then(), inside);
                    block(branch.otherwise(), inside);
                }
                case Stmt.For loop -> block(loop.body(), depth);
                case Stmt.While loop -> {
                    int inside = isUniform(loop.condition()) ? depth : depth + 1;
                    block(loop.header(), inside);
                    block(loop.body(), inside);
                }
                case Stmt.Allocate _, Stmt.Store _, Stmt.Check _ -> {}
            }
        }
    }

    private void update(Var variable, Expr value, int depth) {
        join(variable, divergence.getOrDefault(variable, 0) == depth ? strideOf(value) : null);
    }

    private void join(Var variable, Integer stride) {
        Integer earlier = stride == null ? null : strides.putIfAbsent(variable, stride);
        if (stride == null || (earlier != null && !earlier.equals(stride))) {
            changed |= varying.add(variable);
        }
    }

    private Integer strideOf(Expr value) {
        if (value instanceof Var || value instanceof Const) {
            return isVarying(value) ? null : stride(value);
        }
        boolean uniform = true;
        for (Expr operand : Walk.operands(value)) {
            if (isVarying(operand)) {
                return null;
            }
            uniform &= isUniform(operand);
        }
        if (uniform) {
            return 0;
        } else if (value instanceof Expr.Select select && stride(select.ifTrue()) == stride(select.ifFalse())) {
            return stride(select.ifTrue());
        }
        Long slope = value instanceof Expr.Binary binary
                ? Pieces.slopeOf(binary, stride(binary.left()), stride(binary.right()))
                : null;
        return slope == null ? null : slope.intValue();
    }
}
