package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.array.Summaries;
import dev.praline.kernels.ir.Kernel.Axis;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Decides which loops are fused. It walks the program backwards, so that on meeting a loop it has seen every read of
 * its arrays, in the places where the fusions that are decided already will put them.
 */
final class Demands {
    private final IndexTerms terms;
    private final FusionLegality legality;
    private final FusionProfit profit;
    private final Map<Operand, List<Demand.Read>> reads = new HashMap<>();
    private final Set<Operand> neededWhole = new HashSet<>();
    private final Set<Op> stored = Collections.newSetFromMap(new IdentityHashMap<>());

    private Demands(ArrayFunction function) {
        Definitions definitions = new Definitions(function);
        Summaries summaries = new Summaries();
        terms = new IndexTerms(definitions);
        legality = new FusionLegality(summaries, terms);
        profit = new FusionProfit(function, definitions, summaries);
    }

    static Set<Op> loopsToFuse(ArrayFunction function) {
        Set<Op> fused = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Op op : Parts.within(function.body())) {
            if (op instanceof Op.Generate) {
                fused.add(op);
            }
        }
        if (!fused.isEmpty()) {
            Demands demands = new Demands(function);
            demands.walk(new Visit(Visit.Kind.FUNCTION, function.body(), null, null));
            fused.removeAll(demands.stored);
        }
        return fused;
    }

    private void walk(Visit visit) {
        if (visit.kind != Visit.Kind.FUSED) {
            neededWhole.addAll(visit.block.results());
        }
        for (int position = visit.block.ops().size() - 1; position >= 0; position--) {
            Op op = visit.block.ops().get(position);
            Visit.Point point = new Visit.Point(visit, position);
            if (op instanceof Op.Read read) {
                note(new Demand.Read(read.array(), terms.of(read.index(), visit), point));
            } else if (op instanceof Op.Generate generate) {
                decide(generate, point);
            } else if (!(op instanceof Op.Let)) {
                neededWhole.addAll(Parts.of(op).operands());
                enter(op, point);
            }
        }
    }

    private void note(Demand.Read read) {
        reads.putIfAbsent(read.array(), new ArrayList<>());
        reads.get(read.array()).add(read);
    }

    private void enter(Op op, Visit.Point point) {
        List<Visit> visits = new ArrayList<>();
        for (Block block : Parts.blocksOf(op)) {
            Visit.Kind kind = op instanceof Op.Loop ? Visit.Kind.LOOP : Visit.Kind.ARM;
            Visit parent = op instanceof Op.While && !visits.isEmpty() ? visits.getFirst() : point.visit();
            visits.add(new Visit(kind, block, parent, point));
        }
        if (op instanceof Op.Loop loop) {
            for (Axis axis : loop.axes()) {
                visits.getFirst().terms.put(axis.index(), terms.newIndex());
            }
        }
        for (Visit visit : visits.reversed()) {
            walk(visit);
        }
    }

    private void decide(Op.Generate generate, Visit.Point point) {
        List<Demand.Read> all = new ArrayList<>();
        for (Array result : generate.results()) {
            all.addAll(Objects.requireNonNullElse(reads.remove(result), List.of()));
        }
        List<Demand> demands = Demand.group(all, generate.axes().size());
        if (stored.contains(generate)
                || !Collections.disjoint(neededWhole, generate.results())
                || !legality.allows(generate, point, demands)
                || !profit.pays(generate, point, demands)) {
            stored.add(generate);
            enter(generate, point);
            return;
        }
        for (Demand demand : demands) {
            walkFused(generate, point.visit(), demand);
        }
    }

    private void walkFused(Op.Generate generate, Visit home, Demand demand) {
        Visit cell = new Visit(Visit.Kind.FUSED, generate.body(), home, demand.point());
        int axes = generate.axes().size();
        for (int axis = 0; axis < axes; axis++) {
            cell.terms.put(generate.axes().get(axis).index(), demand.index().get(axis));
        }
        for (Demand.Read read : demand.reads()) {
            if (generate.body().results().get(generate.results().indexOf(read.array())) instanceof Array part) {
                note(new Demand.Read(
                        part, read.index().subList(axes, read.index().size()), read.point()));
            }
        }
        walk(cell);
    }
}
