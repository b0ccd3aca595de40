package dev.praline.kernels.array;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.kernels.array.passes.ArrayPass;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.Expr;
import org.junit.jupiter.api.Test;

/** What is fused, what is stored, and that the same error comes first. */
class FusionPassTest {
    private final Sketch s = new Sketch();
    private final ArrayBuilder b = s.builder;

    private static long stored(ArrayProgram program) {
        return Trial.count(Trial.passes(program, Trial.ramp(40), 3), Op.Generate.class);
    }

    private Array smooth(Array x) {
        Array shifted = s.rotate(x);
        return s.vector(Sketch.length(x), i -> s.costly(b.add(s.at(x, i), s.at(shifted, i))));
    }

    @Test
    void aChainIntoASumStoresNothing() {
        assertEquals(0, stored(s.giving(s.sum(smooth(s.map(s.a, x -> b.add(x, s.k)))))));
    }

    @Test
    void costlyCellsThatAreReadTwiceAreStored() {
        assertEquals(1, stored(s.giving(s.sum(smooth(smooth(s.a))))));
    }

    @Test
    void readsOfOneCellShareIt() {
        Array x = s.map(s.a, s::costly);
        Array y = s.map(x, v -> b.add(v, s.k));
        Array z = s.map(x, v -> b.multiply(v, v));
        ArrayProgram fused = Trial.passes(s.giving(s.sum(s.n, i -> b.add(s.at(y, i), s.at(z, i)))), Trial.ramp(40), 3);
        assertEquals(0, Trial.count(fused, Op.Generate.class));
        assertEquals(1, Trial.count(fused, Op.Read.class));
    }

    @Test
    void aLoopThatMayFailIsFusedIntoOneThatReadsAllOfItInOrder() {
        Array gathered = s.map(s.a, x -> s.checkedAt(s.a, x, "gather"));
        assertEquals(0, stored(s.giving(s.sum(gathered))));
    }

    @Test
    void anErrorInACellThatNobodyReadsIsStillRaised() {
        Array gathered = s.map(s.a, x -> s.checkedAt(s.a, x, "gather"));
        ArrayProgram program = Trial.passes(s.giving(s.checkedAt(gathered, s.k, "one")), new int[] {0, 1, 9}, 0);
        assertEquals(
                "gather 9", Trial.interpret(program, new int[] {0, 1, 9}, 0).error());
    }

    @Test
    void theErrorOfTheEarlierLoopWins() {
        Array first = s.map(s.a, x -> s.checkedAt(s.a, x, "first"));
        Expr total = s.sum(s.n, i -> s.checkedAt(s.a, b.subtract(s.at(first, i), s.k), "second"));
        ArrayProgram program = Trial.passes(s.giving(total), new int[] {0, 1, 9}, 5);
        assertEquals("first 9", Trial.interpret(program, new int[] {0, 1, 9}, 5).error());
    }

    @Test
    void aLoopIsNotFusedPastTheUpdateOfWhatItReads() {
        Array old = s.map(s.a, x -> b.add(x, s.k));
        Array changed = s.update(s.a, Sketch.of(0), i -> i);
        assertEquals(1, stored(s.giving(b.add(s.sum(changed), s.sum(old)))));
    }

    @Test
    void aLoopThatNobodyNeedsStaysOnlyForItsChecks() {
        s.map(s.a, s::costly);
        s.map(s.a, x -> s.checkedAt(s.a, x, "gather"));
        ArrayProgram program = ArrayPass.DEAD_CODE.run(s.giving(s.k));
        assertEquals(0, Trial.count(program, Op.Generate.class));
        assertEquals(1, Trial.count(program, Op.Reduce.class));
        assertEquals("gather 7", Trial.interpret(program, new int[] {7}, 0).error());
    }
}
