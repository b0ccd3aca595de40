package dev.praline.kernels.fuse;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Formula;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The elements that each point of a kernel may reach, and how it may stop early, given its scalar arguments. */
public final class Footprint {
    /** A load or a store of the array parameter at a position. */
    private record Access(int array, Estimate index) {}

    private final Kernel kernel;
    private final long[] scalars;
    private final long[] firstPoint;
    private final long[] steps;
    private final List<Access> loads = new ArrayList<>();
    private final List<Access> stores = new ArrayList<>();
    private boolean mayFail;
    private boolean mayNotEnd;

    public Footprint(Kernel kernel, long[] scalars) {
        this.kernel = kernel;
        this.scalars = scalars;
        List<Kernel.Axis> space = kernel.space();
        firstPoint = new long[space.size()];
        steps = new long[space.size()];
        Map<Var, Formula> parameters = Formula.parameters(kernel);
        for (int axis = 0; axis < steps.length; axis++) {
            firstPoint[axis] = Formula.of(space.get(axis).lower(), parameters).evaluate(scalars);
            steps[axis] = Formula.of(space.get(axis).upper(), parameters).evaluate(scalars) - firstPoint[axis] - 1;
        }
        if (Arrays.stream(steps).allMatch(count -> count >= 0)) {
            Estimator values = new Estimator();
            for (int position = 0; position < scalars.length; position++) {
                values.define(kernel.scalars().get(position), Estimate.exactly(scalars[position]));
            }
            for (int axis = 0; axis < steps.length; axis++) {
                values.define(space.get(axis).index(), Estimate.index(axis, firstPoint[axis], steps));
            }
            visit(kernel.body(), values);
        }
    }

    /** That of the same kernel for other arguments. A launch often has those of the one before. */
    public Footprint with(long[] newScalars) {
        return Arrays.equals(scalars, newScalars) ? this : new Footprint(kernel, newScalars);
    }

    /** False if every check is known to pass. */
    public boolean mayFail() {
        return mayFail;
    }

    boolean mayNotEnd() {
        return mayNotEnd;
    }

    boolean hasSpaceOf(Footprint other) {
        return Arrays.equals(firstPoint, other.firstPoint) && Arrays.equals(steps, other.steps);
    }

    /** Whether a point may load an element that another point stores. */
    public boolean loadsWhatOthersStore(Buffer[] buffers) {
        return meet(stores, buffers, loads, buffers);
    }

    /** Whether a point may store an element that another point reaches in a second kernel over the same space. */
    boolean storesWhatOthersReach(Buffer[] buffers, Footprint second, Buffer[] secondBuffers) {
        return meet(stores, buffers, second.loads, secondBuffers)
                || meet(stores, buffers, second.stores, secondBuffers);
    }

    private boolean meet(List<Access> these, Buffer[] theseBuffers, List<Access> those, Buffer[] thoseBuffers) {
        for (Access one : these) {
            for (Access other : those) {
                if (theseBuffers[one.array] == thoseBuffers[other.array]
                        && one.index.mayMeetAcrossPoints(other.index, steps)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void visit(List<Stmt> block, Estimator values) {
        for (Stmt statement : block) {
            switch (statement) {
                case Stmt.Let let -> values.define(let.variable(), values.of(let.value()));
                case Stmt.Store store -> note(stores, store.array(), values.of(store.index()));
                case Stmt.Check check -> mayFail |= values.of(check.condition()).min() == 0;
                case Stmt.For loop -> {
                    long first = values.of(loop.lower()).min();
                    long last = values.of(loop.upper()).max() - 1;
                    values.define(loop.index(), Estimate.between(first, Math.max(first, last)));
                }
                case Stmt.While _ -> mayNotEnd = true;
                case Stmt.Assign _, Stmt.Accumulate _, Stmt.Allocate _, Stmt.If _ -> {}
            }
            // Blocks come first, as the condition of a While uses what its header defines.
            Walk.blocks(statement).forEach(inner -> visit(inner, values));
            Walk.expressions(statement).forEach(expr -> noteLoads(expr, values));
        }
    }

    private void noteLoads(Expr expr, Estimator values) {
        if (expr instanceof Expr.Load load) {
            note(loads, load.array(), values.of(load.index()));
        }
        Walk.operands(expr).forEach(operand -> noteLoads(operand, values));
    }

    /** An array that is no parameter belongs to one point, and is left out. */
    private void note(List<Access> accesses, ArrayVar array, Estimate index) {
        int position = kernel.arrays().indexOf(array);
        if (position >= 0) {
            accesses.add(new Access(position, index));
        }
    }
}
