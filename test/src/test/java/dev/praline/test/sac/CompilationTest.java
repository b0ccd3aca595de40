package dev.praline.test.sac;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Compilations;
import org.junit.jupiter.api.Test;

/** Graal compiles SaC. A node that partial evaluation cannot handle fails these tests. */
class CompilationTest {
    @Test
    void compilesAHotFunction() {
        Compilations compiled = Compilations.of("sac", """
                use Array: all;
                int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
                int main() { return fib(24) % 2; }
                """);
        assertTrue(compiled.includes("fib"), compiled::toString);
    }

    @Test
    void compilesArraysStructsAndWithLoops() {
        Compilations compiled = Compilations.of("sac", """
                use Array: all;
                struct Body { double[3] at; int hits; };
                struct Body[.] move(struct Body[.] bodies, int i) {
                  bodies[i].at += { [k] -> tod(k) | [k] < [3] };
                  bodies[i].hits += with { ([0] <= iv < [4] step [2]) : sum(iv + 1); } : fold(+, 0);
                  return bodies;
                }
                int main() {
                  bodies = genarray([5], Body{});
                  for (t = 0; t < 20000; t++) bodies = move(bodies, t % 5);
                  return bodies[0].hits % 2;
                }
                """);
        assertTrue(compiled.includes("move"), compiled::toString);
    }
}
