package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Estimates;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.array.Summaries;
import dev.praline.kernels.array.Updates;
import dev.praline.kernels.ir.Kernel.Axis;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Whether computing the cells of a loop where they are read costs less than storing them. */
final class FusionProfit {
    /** What a store and a load of an element cost together, in operations. */
    private static final double TRAFFIC = 6;

    /** The cpu device unrolls innermost loops up to this length, and their turns then share equal work. */
    private static final int MOST_UNROLLED = 16;

    /** How often each element is taken to be read, in a loop of unknown length that may come back to it. */
    private static final double UNKNOWN_REPEATS = 16;

    /** How much longer a cell takes in a sequential loop than in a kernel, with its threads and vectors. */
    private static final double SEQUENTIAL_SLOWDOWN = 4;

    private static final int MOST_COPIED_OPS = 4000;

    private final Summaries summaries;
    private final Estimates estimates;
    private final Updates updates;
    private final CellCosts costs;

    FusionProfit(ArrayFunction function, Definitions definitions, Summaries summaries) {
        this.summaries = summaries;
        estimates = new Estimates(function);
        updates = new Updates(function.body());
        costs = new CellCosts(function, definitions, estimates);
    }

    boolean pays(Op.Generate generate, Visit.Point point, List<Demand> demands) {
        if (forcesCopy(generate, point, demands)
                || (demands.size() > 1
                        && demands.size() * Parts.within(generate.body()).size() > MOST_COPIED_OPS)) {
            return false;
        } else if (costs.onlyMoves(generate)) {
            return true;
        }
        double cells = estimates.trips(generate);
        double fused = 0;
        double stored = cells * costs.ofCell(generate);
        Set<Array> read = new HashSet<>();
        for (Demand demand : demands) {
            double slowdown = leavesKernel(point, demand) ? SEQUENTIAL_SLOWDOWN : 1;
            fused += runs(generate, point.visit(), demand.index(), demand.point(), cells)
                    * costs.ofCell(generate)
                    * slowdown;
            Set<List<Visit.Term>> counted = new HashSet<>();
            for (Demand.Read element : demand.reads()) {
                double size = estimates.size(element.array().shape());
                double cost = costs.ofElement(generate, element.array());
                stored += read.add(element.array()) ? size * (cost + TRAFFIC) : 0;
                if (counted.add(element.index())) {
                    double runs = runs(generate, point.visit(), element.index(), element.point(), size);
                    fused += runs * cost * slowdown;
                    stored += runs;
                }
            }
        }
        return fused <= stored;
    }

    /** Whether cells that the host would launch as a kernel would come to run in its sequential code. */
    private boolean leavesKernel(Visit.Point point, Demand demand) {
        for (Visit visit = demand.point().visit(); visit.entry != null; visit = visit.entry.visit()) {
            if (visit.kind == Visit.Kind.LOOP
                    && visit.owner() instanceof Op.Parallel
                    && !summaries.has(visit.owner(), Summaries.Trait.NEEDS_HOST)) {
                return false;
            }
        }
        return !Demand.Way.to(demand.point(), point.visit()).crossed().isEmpty();
    }

    /** How often a point computes something for an index, of which there are so many, each time that its home runs. */
    private double runs(Op.Generate generate, Visit home, List<Visit.Term> index, Visit.Point point, double choices) {
        double runs = 1;
        boolean isKnown = true;
        boolean neverRepeats = true;
        boolean mayShare = !summaries.has(generate.body(), Summaries.Trait.LOOPS);
        for (Visit crossed : Demand.Way.to(point, home).crossed().reversed()) {
            mayShare &= crossed.kind == Visit.Kind.LOOP;
            if (crossed.owner() instanceof Op.While) {
                isKnown = false;
                neverRepeats = false;
                mayShare = false;
            }
            for (Axis axis :
                    crossed.owner() instanceof Op.Loop loop ? loop.axes().reversed() : List.<Axis>of()) {
                int number = crossed.terms.get(axis.index()).number();
                mayShare &= Extents.isAtMost(List.of(axis.upper()), MOST_UNROLLED) && !dependsOn(index, number, false);
                if (!mayShare) {
                    runs *= estimates.trips(axis);
                    isKnown &= estimates.knows(axis);
                    neverRepeats &= dependsOn(index, number, true);
                }
            }
        }
        return neverRepeats ? Math.min(runs, choices) : isKnown ? runs : Math.max(runs, UNKNOWN_REPEATS * choices);
    }

    private static boolean dependsOn(List<Visit.Term> index, int loopIndex, boolean asShift) {
        for (Visit.Term term : index) {
            if (term.indices().contains(loopIndex) && (term.isShift() || !asShift)) {
                return true;
            }
        }
        return false;
    }

    /** Whether an array that the cells read would outlive its update, which would then have to copy all of it. */
    private boolean forcesCopy(Op.Generate generate, Visit.Point point, List<Demand> demands) {
        Set<Operand> atRisk = new HashSet<>();
        for (Operand input : summaries.inputs(generate)) {
            if (updates.isUpdated(input)) {
                atRisk.add(input);
            }
        }
        int last = point.position();
        for (Demand demand : atRisk.isEmpty() ? List.<Demand>of() : demands) {
            for (Demand.Read read : demand.reads()) {
                Visit.Point consumer =
                        Demand.Way.to(read.point(), point.visit()).start();
                last = Math.max(last, consumer.visit() == point.visit() ? consumer.position() : last);
            }
        }
        List<Op> ops = point.visit().block.ops();
        // The cells of an update read its source as it was.
        int end = ops.get(last) instanceof Op.Update ? last : last + 1;
        for (Op op : Parts.within(new Block(ops.subList(point.position() + 1, end), List.of()))) {
            if (!Collections.disjoint(atRisk, updates.takenBy(op))) {
                return true;
            }
        }
        return false;
    }
}
