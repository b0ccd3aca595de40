package dev.praline.kernels.optimise;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.KernelPrinter;
import dev.praline.kernels.ir.KernelVerifier;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.testing.Example;
import dev.praline.kernels.testing.Examples;
import dev.praline.kernels.testing.RandomKernel;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Each pass leaves a well-formed plan. A failure names the pass at fault. */
class EveryPassTest {
    @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
    void onRandomKernels(@ForAll @IntRange(max = Integer.MAX_VALUE) int seed) {
        verifyAfterEveryPass(RandomKernel.of(seed));
    }

    @Test
    void onUsualKernels() {
        List.of(
                        Examples.stencil(3),
                        Examples.convolution(3),
                        Examples.product(3, true),
                        Examples.product(3, false),
                        Examples.columnSums(3),
                        Examples.allPairs(3),
                        Examples.escape(3),
                        Examples.functions(3, ScalarType.F32, List.of(UnaryOp.EXP)),
                        Examples.blur(3),
                        Examples.strided(3, ScalarType.I16, -2),
                        Examples.incrementInPlace(3),
                        Examples.failingFromTheMiddle(3),
                        Examples.manyArguments(3, 150))
                .forEach(EveryPassTest::verifyAfterEveryPass);
    }

    private static void verifyAfterEveryPass(Example example) {
        Kernel kernel = example.kernel();
        verify(kernel, "the builder");
        Plan start = Pipeline.plain(kernel);
        verify(start, "Nest");
        Aliasing allOne = new Aliasing(Collections.nCopies(kernel.arrays().size(), 0));
        for (Aliasing aliasing : List.of(Aliasing.DISTINCT, allOne)) {
            for (int vectorBytes : new int[] {0, 64}) {
                Plan plan = start;
                for (Pipeline.Pass pass : Pipeline.Pass.values()) {
                    plan = pass.apply(plan, aliasing, vectorBytes);
                    verify(plan, pass.name());
                }
            }
        }
    }

    private static void verify(Plan plan, String pass) {
        verify(plan.nest(), pass);
        Set<Var> indices = new HashSet<>();
        for (Stmt statement : Walk.statements(plan.nest().body())) {
            if (statement instanceof Stmt.For loop) {
                indices.add(loop.index());
            }
        }
        assertTrue(indices.containsAll(plan.laneLoops().keySet()), pass + " left a vector form without its loop");
        verify(plan.nest().withBody(withVectorForms(plan.nest().body(), plan)), pass + ", in a vector form,");
    }

    private static List<Stmt> withVectorForms(List<Stmt> block, Plan plan) {
        return block.stream()
                .map(statement -> statement instanceof Stmt.For loop
                                && plan.laneLoops().get(loop.index()) instanceof LaneLoop vector
                        ? new Stmt.For(loop.index(), loop.lower(), loop.upper(), true, vector.body())
                        : Walk.withBlocks(statement, inner -> withVectorForms(inner, plan)))
                .toList();
    }

    private static void verify(Kernel kernel, String pass) {
        assertDoesNotThrow(
                () -> KernelVerifier.verify(kernel), () -> pass + " made this kernel:\n" + KernelPrinter.print(kernel));
    }
}
