package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Array;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * A place in the fused program that wants a cell of a loop, with all the reads that can share that cell.
 *
 * @param reads the first is the one at which the cell is computed
 */
record Demand(List<Visit.Term> index, List<Read> reads) {
    /** A read of an element of an array. */
    record Read(Array array, List<Visit.Term> index, Visit.Point point) {}

    /** The loops and conditions between a point and a visit around it, from the outside in. */
    record Way(List<Visit> crossed, Visit.Point start) {
        static Way to(Visit.Point point, Visit home) {
            List<Visit> crossed = new ArrayList<>();
            Visit.Point start = point;
            while (start.visit() != home && start.visit() != home.scope()) {
                if (start.visit().kind != Visit.Kind.FUSED) {
                    crossed.addFirst(start.visit());
                }
                start = start.visit().entry;
            }
            return new Way(crossed, start);
        }
    }

    Visit.Point point() {
        return reads.getFirst().point;
    }

    /** Groups reads by the cell that they are in. */
    static List<Demand> group(List<Read> reads, int axes) {
        List<Demand> demands = new ArrayList<>();
        for (Read read : reads) {
            Demand mine = new Demand(read.index.subList(0, axes), new ArrayList<>(List.of(read)));
            for (Iterator<Demand> others = demands.iterator(); others.hasNext(); ) {
                Demand other = others.next();
                if (other.serves(mine) || mine.serves(other)) {
                    others.remove();
                    mine = other.serves(mine) ? other.with(mine) : mine.with(other);
                }
            }
            demands.add(mine);
        }
        return demands;
    }

    private boolean serves(Demand other) {
        return index.equals(other.index)
                && point().visit().encloses(other.point().visit());
    }

    private Demand with(Demand other) {
        reads.addAll(other.reads);
        return this;
    }
}
