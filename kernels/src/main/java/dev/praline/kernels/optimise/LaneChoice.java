package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.ir.Work;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Chooses, in each nest of loops, the one whose iterations are cheapest to put in the lanes of vectors. */
final class LaneChoice {
    private static final double ASSUMED_TRIPS = 256;
    private static final double ENTRY_COST = 40;

    /** A loop whose bounds come from an array, such as a row of a sparse matrix, is mostly short. */
    private static final double TRIPS_FROM_DATA = 8;

    private final Aliasing aliasing;
    private final int vectorBytes;
    private final Set<Expr> fromData = new HashSet<>();

    private LaneChoice(Aliasing aliasing, int vectorBytes) {
        this.aliasing = aliasing;
        this.vectorBytes = vectorBytes;
    }

    /** The indices of the chosen loops, none of which contains another. */
    static Set<Var> of(Kernel kernel, Aliasing aliasing, int vectorBytes) {
        Set<Var> chosen = new HashSet<>();
        new LaneChoice(aliasing, vectorBytes).cost(kernel.body(), chosen);
        return chosen;
    }

    /** How often a block of a statement is taken to run. */
    static double repetitions(Stmt statement) {
        if (statement instanceof Stmt.For loop) {
            boolean known = loop.lower() instanceof Const && loop.upper() instanceof Const;
            return known ? (double) Work.trips(loop) : ASSUMED_TRIPS;
        }
        return statement instanceof Stmt.While ? Work.UNKNOWN_TRIPS : 1;
    }

    private double cost(List<Stmt> block, Set<Var> chosen) {
        double total = 0;
        for (Stmt statement : block) {
            total += (double) Work.own(statement);
            if (statement instanceof Stmt.Let let
                    && (let.value() instanceof Expr.Load || isFromData(Walk.operands(let.value())))) {
                fromData.add(let.variable());
            } else if (statement instanceof Stmt.For loop) {
                total += loopCost(loop, chosen);
            } else {
                for (List<Stmt> inner : Walk.blocks(statement)) {
                    total += repetitions(statement) * cost(inner, chosen);
                }
            }
        }
        return total;
    }

    private double loopCost(Stmt.For loop, Set<Var> chosen) {
        Set<Var> inside = new HashSet<>();
        boolean isShort = isFromData(Walk.expressions(loop));
        double trips = isShort ? TRIPS_FROM_DATA : repetitions(loop);
        double iteration = 1 + cost(loop.body(), inside);
        if (loop.independent()) {
            LaneCost here = new LaneCost(loop, Pieces.of(loop, aliasing), aliasing);
            int lanes = vectorBytes / here.widest().bytes();
            if (here.isPossible() && lanes > 1 && trips >= lanes) {
                double remainder = isShort ? (lanes - 1) * iteration : 0;
                double vectors = ENTRY_COST + remainder + trips / lanes * (1 + here.of(loop.body(), lanes));
                if (vectors < trips * iteration) {
                    chosen.add(loop.index());
                    return vectors;
                }
            }
        }
        chosen.addAll(inside);
        return trips * iteration;
    }

    private boolean isFromData(List<Expr> atoms) {
        for (Expr atom : atoms) {
            if (atom instanceof Var && fromData.contains(atom)) {
                return true;
            }
        }
        return false;
    }
}
