package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Estimates;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.ir.Work;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;

/** What the cells of a loop cost, in the units of {@link Work}, if the loops before it in its block are fused into it. */
final class CellCosts {
    private static final int INTEGER_DIVISION = 4;

    private final Definitions definitions;
    private final Estimates estimates;
    private final Set<Operand> neededWhole = new HashSet<>();
    private final IdentityHashMap<Op, Double> cells = new IdentityHashMap<>();

    CellCosts(ArrayFunction function, Definitions definitions, Estimates estimates) {
        this.definitions = definitions;
        this.estimates = estimates;
        neededWhole.addAll(function.body().results());
        for (Op op : Parts.within(function.body())) {
            if (!(op instanceof Op.Read || op instanceof Op.Let || op instanceof Op.Generate)) {
                Parts parts = Parts.of(op);
                neededWhole.addAll(parts.operands());
                for (Block block : parts.blocks()) {
                    neededWhole.addAll(block.results());
                }
            }
        }
    }

    /** Whether a cell does no more than to find an element of another array. Storing that one is always better. */
    boolean onlyMoves(Op.Generate generate) {
        int reads = 0;
        for (Op op : Parts.within(generate.body())) {
            reads += op instanceof Op.Read ? 1 : 0;
            if (op instanceof Op.Loop || op instanceof Op.Combine || (op instanceof Op.Let let && of(let) > 0)) {
                return false;
            }
        }
        return reads <= generate.results().size();
    }

    /** What a cell costs before any element of its arrays is asked for. */
    double ofCell(Op.Generate generate) {
        Double cost = cells.get(generate);
        if (cost == null) {
            cost = of(generate.body(), generate);
            cells.put(generate, cost);
        }
        return cost;
    }

    /** What each element of a result costs on top of that. */
    double ofElement(Op.Generate generate, Array result) {
        Operand value = generate.body().results().get(generate.results().indexOf(result));
        return value instanceof Array part ? ofRead(part, generate) : 0;
    }

    private double of(Block block, Op.Generate owner) {
        double cost = 0;
        for (Op op : block.ops()) {
            if (op instanceof Op.Let let) {
                cost += of(let);
            } else if (op instanceof Op.Read read) {
                cost += ofRead(read.array(), owner);
            } else if (op instanceof Op.Combine combine) {
                cost += combine.terms().size();
            } else if (op instanceof Op.Generate inner) {
                for (Array result : inner.results()) {
                    cost += neededWhole.contains(result)
                            ? estimates.size(result.shape()) * (1 + ofFused(inner, result))
                            : 0;
                }
            } else {
                for (Block inner : Parts.blocksOf(op)) {
                    cost += op instanceof Op.Loop loop
                            ? estimates.trips(loop) * (1 + of(inner, owner))
                            : of(inner, owner);
                }
            }
        }
        return cost;
    }

    private double ofRead(Array array, Op.Generate reader) {
        Block home = definitions.home(array);
        boolean isNear = home == definitions.home(reader.results().getFirst()) || home == reader.body();
        return isNear
                        && !neededWhole.contains(array)
                        && definitions.definer(array).orElse(null) instanceof Op.Generate producer
                ? ofFused(producer, array)
                : 1;
    }

    private double ofFused(Op.Generate producer, Array result) {
        return ofCell(producer) + ofElement(producer, result);
    }

    /** Arithmetic on indices mostly leaves the loop, so it does not count. */
    private static double of(Op.Let let) {
        ScalarType type = Walk.operands(let.value()).getLast().type();
        if (type != ScalarType.I32 && type != ScalarType.BOOL) {
            return (double) Work.of(let.value());
        }
        return let.value() instanceof Expr.Binary binary && (binary.op() == BinaryOp.DIV || binary.op() == BinaryOp.REM)
                ? INTEGER_DIVISION
                : 0;
    }
}
