package dev.praline.kernels.array;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The verifier rejects what is malformed, and the printer shows what is there. */
class ArrayVerifierTest {
    private final Sketch s = new Sketch();

    private static String complaint(ArrayProgram program) {
        return assertThrows(IllegalStateException.class, () -> ArrayVerifier.verify(program))
                .getMessage();
    }

    @Test
    void aNameEndsWithItsLoop() {
        List<Expr> leaked = new ArrayList<>();
        s.sum(s.n, i -> {
            leaked.add(i);
            return i;
        });
        assertTrue(complaint(s.giving(leaked.getFirst())).startsWith("out of scope"));
    }

    @Test
    void aNameIsDefinedOnce() {
        s.builder.emit(new Op.Read(s.k, s.a, List.of(s.n)));
        assertTrue(complaint(s.giving(s.k)).startsWith("defined twice"));
    }

    @Test
    void anIndexHasAComponentForEachAxis() {
        assertTrue(complaint(s.giving(s.builder.read(s.a, List.of(s.k, s.k)))).startsWith("wrong types or ranks"));
    }

    @Test
    void anElementHasTheTypeOfItsArray() {
        assertTrue(complaint(s.giving(s.builder.put(s.a, List.of(s.k), Const.of(true))))
                .startsWith("wrong types"));
    }

    @Test
    void requirementsComeFirstWhereverTheyWereMade() {
        Expr element = s.checkedAt(s.a, s.k, "read");
        s.builder.require(s.less(s.n, Sketch.of(3)));
        assertEquals(
                "unmet",
                Trial.interpret(Trial.passes(s.giving(element), new int[3], 7), new int[3], 7)
                        .error());
    }

    @Test
    void theTextNamesValuesInOrder() {
        assertEquals("""
                program sketch(v0: i32, v1: i32, a0: i32[v0]) {
                  v2: i32 = reduce [add] from [0] over v3 in 0 .. v0 {  // sum
                    v4: i32 = a0[v3]
                    yield v4
                  }
                  yield v2
                }
                """, ArrayPrinter.print(s.giving(s.sum(s.a))));
    }
}
