package dev.praline.kernels.array;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.host.Launching;
import dev.praline.kernels.ir.Expr;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Views, growth, updates in place and buffer swaps: loops allocate in proportion to their work. */
class MemoryTest {
    private static final int LENGTH = 2000;

    private final Sketch s = new Sketch();
    private final ArrayBuilder b = s.builder;
    private final Trial trial = new Trial();

    /** How many vectors of the input's length the program allocates in a thousand turns. */
    private double allocated(Array... results) {
        ArrayProgram program = Trial.passes(s.giving(results), Trial.ramp(200), 50);
        assertEquals(
                "",
                trial.compileAndRun(program, Launching.WHEN_LARGE, Trial.ramp(LENGTH), 1000)
                        .error());
        return (double) trial.allocatedElements / LENGTH;
    }

    private Array repeated(BiFunction<Expr, Array, Array> step) {
        return s.repeat(s.k, List.of(s.a), (turn, carried) -> List.of(step.apply(turn, carried.getFirst())))
                .getFirst();
    }

    @Test
    void aTimeLoopSwapsTwoBuffersAndLaunchesItsKernel() {
        assertEquals(1, allocated(repeated((_, x) -> s.rotate(x))));
        assertEquals(1, trial.launchedLoops);
    }

    @Test
    void whatIsLeftAfterADropIsAView() {
        assertEquals(0, allocated(repeated((_, x) -> s.dropFirst(x))));
    }

    @Test
    void aCarriedReversalIsAViewUntilItLeaves() {
        assertEquals(0.5, allocated(repeated((_, x) -> s.reverse(s.dropFirst(x)))));
    }

    @Test
    void appendingGrowsTheBufferNowAndThen() {
        assertTrue(allocated(repeated((turn, x) -> s.append(x, turn))) < 2);
    }

    @Test
    void aQueueCostsWhatPassesThroughIt() {
        assertTrue(allocated(repeated((turn, x) -> s.append(s.dropFirst(x), turn))) < 4);
    }

    @Test
    void anUpdateThatReadsOnlyWhatItKeepsNeedsNoMemory() {
        Array result = repeated((_, x) -> s.update(x, Sketch.of(1), i -> b.add(s.at(x, i), s.at(x, Sketch.of(0)))));
        assertEquals(0, allocated(result));
    }

    @Test
    void anUpdateThatReadsItsNeighboursNeedsMemoryForItsCellsAlone() {
        Array result = repeated((_, x) -> {
            Expr from = b.add(b.count(Sketch.of(21), Sketch.length(x)), Sketch.of(1));
            return s.update(x, from, i -> s.at(x, b.subtract(i, Sketch.of(1))));
        });
        assertEquals(0.01, allocated(result));
    }

    @Test
    void anArrayThatIsStillNeededIsCopiedOnceBeforeItsUpdates() {
        Array result = repeated((turn, x) -> b.put(x, List.of(turn), turn));
        assertEquals(1, allocated(result, s.a));
    }
}
