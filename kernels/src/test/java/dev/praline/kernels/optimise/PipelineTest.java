package dev.praline.kernels.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.KernelPrinter;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.testing.Example;
import dev.praline.kernels.testing.Examples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A right answer does not show that a loop became a vector loop, so these tests look at the shape of the plan. */
class PipelineTest {
    private static List<LaneLoop> vectorLoops(Example example, Aliasing aliasing) {
        return List.copyOf(
                Pipeline.optimised(example.kernel(), aliasing, 64).laneLoops().values());
    }

    private static LaneLoop mainLoop(Example example) {
        return vectorLoops(example, Aliasing.DISTINCT).getFirst();
    }

    private static List<Expr> addresses(LaneLoop loop) {
        List<Expr> addresses = new ArrayList<>();
        for (Stmt statement : Walk.statements(loop.body())) {
            if (statement instanceof Stmt.Let let && let.value() instanceof Expr.Load load) {
                addresses.add(load.index());
            }
        }
        return addresses;
    }

    private static void assertContiguousLoads(int count, LaneLoop loop) {
        assertEquals(count, addresses(loop).size());
        assertTrue(addresses(loop).stream().allMatch(loop.shapes()::isContiguous));
    }

    @Test
    void theInteriorOfAStencilHasNoWrapAround() {
        LaneLoop loop = mainLoop(Examples.stencil(1));
        assertContiguousLoads(5, loop);
        assertFalse(KernelPrinter.print(loop.body()).contains("floor_mod"));
    }

    @Test
    void shortLoopsAreUnrolledAndTheirWeightsHoisted() {
        LaneLoop loop = mainLoop(Examples.convolution(1));
        assertFalse(Walk.containsLoop(loop.body()));
        assertContiguousLoads(27, loop);
    }

    @Test
    void aLongRunOfStepsOfAFoldIsNoChain() {
        KernelBuilder b = new KernelBuilder();
        Var cell = b.axis(Const.of(0), b.extent());
        ArrayVar source = b.input(ScalarType.F64);
        ArrayVar target = b.output(ScalarType.F64);
        List<Expr> terms = IntStream.range(0, 16)
                .mapToObj(offset -> b.load(source, b.add(cell, Const.of(offset))))
                .map(Expr.class::cast)
                .toList();
        Var total = b.declare(Const.ofFloat(ScalarType.F64, 0));
        terms.forEach(term -> b.accumulate(total, BinaryOp.ADD, term));
        b.store(target, cell, b.read(total));

        Map<Expr, Integer> additionsBefore = new HashMap<>();
        Kernel plan = Pipeline.optimised(b.finish(), Aliasing.DISTINCT, 0).nest();
        for (Stmt statement : Walk.statements(plan.body())) {
            if (statement instanceof Stmt.Let let
                    && let.value() instanceof Expr.Binary sum
                    && sum.type().isFloat()) {
                int longest = Math.max(
                        additionsBefore.getOrDefault(sum.left(), 0), additionsBefore.getOrDefault(sum.right(), 0));
                additionsBefore.put(let.variable(), longest + 1);
            }
        }
        assertEquals(16, additionsBefore.size());
        assertEquals(5, Collections.max(additionsBefore.values()));
    }

    @Test
    void checksLeaveASequentialLoopThatIsShownToBeIndependent() {
        LaneLoop loop = mainLoop(Examples.blur(3));
        assertEquals(16, loop.lanes());
        assertContiguousLoads(9, loop);
        assertFalse(Walk.contains(loop.body(), Stmt.Check.class));
    }

    @Test
    void aSequentialLoopStaysScalarIfItsArraysMayOverlap() {
        for (LaneLoop loop : vectorLoops(Examples.blur(3), new Aliasing(List.of(0, 0)))) {
            assertTrue(Walk.containsLoop(loop.body()));
        }
    }

    @Test
    void fourRowsOfAProductShareTheirLoads() {
        LaneLoop alongTheFold = mainLoop(Examples.product(1, true));
        assertEquals(4, alongTheFold.folds().size());
        assertContiguousLoads(5, alongTheFold);

        LaneLoop acrossCells = mainLoop(Examples.product(1, false));
        assertEquals(0, acrossCells.folds().size());
        assertEquals(
                4,
                addresses(acrossCells).stream()
                        .filter(acrossCells.shapes()::isUniform)
                        .count());
    }

    @Test
    void fourVectorsOfCellsOverlapTheirFolds() {
        LaneLoop loop = mainLoop(Examples.columnSums(1));
        assertEquals(
                4, addresses(loop).stream().filter(loop.shapes()::isContiguous).count());
        assertEquals(
                1, addresses(loop).stream().filter(loop.shapes()::isUniform).count());
    }

    @Test
    void cellsShareAnInnerLoop() {
        assertTrue(Walk.contains(mainLoop(Examples.allPairs(1)).body(), Stmt.For.class));
        assertTrue(Walk.contains(mainLoop(Examples.escape(1)).body(), Stmt.While.class));
    }
}
