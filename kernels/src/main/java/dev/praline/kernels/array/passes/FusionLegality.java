package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Summaries;
import dev.praline.kernels.ir.Kernel.Axis;
import java.util.ArrayList;
import java.util.List;

/** Whether a loop can be fused without changing the effects of a program or the error that it ends with. */
record FusionLegality(Summaries summaries, IndexTerms terms) {
    boolean allows(Op.Generate generate, Visit.Point point, List<Demand> demands) {
        if (!summaries.isObservable(generate)) {
            return true;
        } else if (summaries.has(generate, Summaries.Trait.ACTS) || demands.size() != 1) {
            return false;
        }
        for (Operand value : generate.body().results()) {
            if (value instanceof Array) {
                return false;
            }
        }
        Demand.Way way = Demand.Way.to(demands.getFirst().point(), point.visit());
        return visitsAllInOrder(generate, point.visit(), demands.getFirst(), way)
                && overtakesNothing(point, way.start());
    }

    /** Every cell has to be computed, and in its old order, for the same one to fail first. */
    private boolean visitsAllInOrder(Op.Generate generate, Visit home, Demand demand, Demand.Way way) {
        List<Visit.Term> index = new ArrayList<>();
        List<Visit.Term> bounds = new ArrayList<>();
        for (Visit crossed : way.crossed()) {
            if (!(crossed.owner() instanceof Op.Parallel loop)) {
                return false;
            }
            for (Axis axis : loop.axes()) {
                index.add(terms.of(axis.index(), crossed));
            }
            bounds.addAll(bounds(loop, crossed.lexicalParent));
        }
        return index.equals(demand.index()) && bounds.equals(bounds(generate, home));
    }

    private List<Visit.Term> bounds(Op.Parallel loop, Visit around) {
        List<Visit.Term> bounds = new ArrayList<>();
        for (Axis axis : loop.axes()) {
            bounds.addAll(terms.of(List.of(axis.lower(), axis.upper()), around));
        }
        return bounds;
    }

    /** Nothing from the loop to its consumer, or in that, may be observable. */
    private boolean overtakesNothing(Visit.Point loop, Visit.Point consumer) {
        boolean isClear = consumer.visit() == loop.visit();
        for (int position = loop.position() + 1; isClear && position <= consumer.position(); position++) {
            isClear = !summaries.isObservable(loop.visit().block.ops().get(position));
        }
        return isClear;
    }
}
