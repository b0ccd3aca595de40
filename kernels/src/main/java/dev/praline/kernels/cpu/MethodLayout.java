package dev.praline.kernels.cpu;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.optimise.LaneLoop;
import dev.praline.kernels.optimise.Plan;
import java.util.ArrayList;
import java.util.List;

/**
 * How the code of a plan is divided into methods, and what it needs in a frame. C2 compiles a whole method again when
 * it meets a path that has not run before. So the scalar twin of each vector loop is a method of its own, and so is
 * each of several nests that follow each other.
 */
final class MethodLayout {
    /** A method has at most 255 words of parameters. */
    private static final int MOST_INPUTS = 120;

    final Kernel nest;
    final List<LaneLoop> laneLoops;
    final List<Stmt.For> outlined = new ArrayList<>();
    final List<ArrayVar> locals = new ArrayList<>();
    /** The most variables that an outlined loop hands back. */
    int mostChanged;

    private final Plan plan;

    MethodLayout(Plan plan) {
        this.plan = plan;
        nest = plan.nest();
        laneLoops = List.copyOf(plan.laneLoops().values());
        survey(nest.body());
    }

    boolean hasVectorForm(Stmt.For loop) {
        return plan.laneLoops().containsKey(loop.index());
    }

    private void survey(List<Stmt> block) {
        int nests = 0;
        for (Stmt statement : block) {
            nests += holdsVectorLoop(statement) ? 1 : 0;
        }
        for (Stmt statement : block) {
            if (statement instanceof Stmt.Allocate allocate) {
                locals.add(allocate.array());
            } else if (statement instanceof Stmt.For loop
                    && (hasVectorForm(loop) || (nests > 1 && holdsVectorLoop(loop)))) {
                Uses uses = Uses.of(loop.body());
                if (uses.variables().size() + uses.arrays().size() <= MOST_INPUTS) {
                    outlined.add(loop);
                    mostChanged = Math.max(mostChanged, uses.changed().size());
                }
            }
            for (List<Stmt> inner : Walk.blocks(statement)) {
                survey(inner);
            }
        }
    }

    private boolean holdsVectorLoop(Stmt statement) {
        for (Stmt inner : laneLoops.isEmpty() ? List.<Stmt>of() : Walk.statements(List.of(statement))) {
            if (inner instanceof Stmt.For loop && hasVectorForm(loop)) {
                return true;
            }
        }
        return false;
    }
}
