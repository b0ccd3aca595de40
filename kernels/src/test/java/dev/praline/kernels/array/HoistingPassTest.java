package dev.praline.kernels.array;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.build.ArrayBuilder.OpenLoop;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folds leave the loops that they do not depend on, and raise the errors that they did. */
class HoistingPassTest {
    private final Sketch s = new Sketch();
    private final ArrayBuilder b = s.builder;

    /** The most loops that lie inside each other. */
    private static int depth(Block block) {
        return block.ops().stream()
                .mapToInt(op -> (op instanceof Op.Loop loop ? loop.axes().size() : 0)
                        + Parts.blocksOf(op).stream()
                                .mapToInt(HoistingPassTest::depth)
                                .max()
                                .orElse(0))
                .max()
                .orElse(0);
    }

    private static String linearError(ArrayProgram program, int[] a, int k) {
        ArrayProgram hoisted = Trial.passes(program, a, k);
        assertEquals(1, depth(hoisted.entry().body()), ArrayPrinter.print(hoisted));
        return Trial.interpret(hoisted, a, k).error();
    }

    private Expr gatheredSum() {
        return s.sum(s.n, j -> s.checkedAt(s.a, s.at(s.a, j), "fold"));
    }

    @Test
    void aFoldThatIgnoresTheIndexRunsOnce() {
        assertEquals("", linearError(s.giving(s.map(s.a, x -> b.add(x, s.sum(s.a)))), Trial.ramp(30), 3));
    }

    @Test
    void aFoldRunsOnceForEachIndexOfTheAxisThatItUses() {
        OpenLoop cells = b.openCells(List.of(s.n, s.k), List.of());
        Expr column = s.sum(s.n, r -> b.multiply(s.at(s.a, r), cells.index().getLast()));
        Expr term = b.multiply(s.at(s.a, cells.index().getFirst()), column);
        Expr total = b.reduce(cells, List.of(BinaryOp.ADD), List.of(Sketch.of(0)), List.of(term))
                .getFirst();
        assertEquals(
                2,
                depth(Trial.passes(s.giving(total), Trial.ramp(30), 3).entry().body()));
    }

    @Test
    void aFoldInAnEmptyLoopRaisesNothing() {
        assertEquals("", linearError(s.giving(s.vector(s.k, _ -> gatheredSum())), new int[] {9}, 0));
    }

    @ParameterizedTest
    @CsvSource({"100,''", "1,fold 9"})
    void aFoldUnderAConditionRaisesOnlyIfItIsReached(int k, String error) {
        Array result = s.map(s.a, x -> s.choose(s.less(s.k, x), this::gatheredSum, () -> x));
        assertEquals(error, linearError(s.giving(result), new int[] {0, 9, 1}, k));
    }

    @ParameterizedTest
    @CsvSource({"-1,cell -1", "0,fold 9"})
    void aFoldKeepsItsPlaceAmongTheChecksOfTheCell(int k, String error) {
        Array result = s.map(s.a, x -> b.add(s.checkedAt(s.a, b.add(x, s.k), "cell"), gatheredSum()));
        assertEquals(error, linearError(s.giving(result), new int[] {0, 9, 1}, k));
    }
}
