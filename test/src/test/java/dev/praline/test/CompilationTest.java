package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Compilations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graal compiles the hot code of the languages that have no test of their own for it. */
class CompilationTest {
    @ParameterizedTest
    @CsvSource({
        "bbae, walk, 20000, pass",
        "bbae, integrate, 300000, work",
        "il, walk, 20000, pass",
        "il, stairs, 16, work"
    })
    void aHotFunctionIsCompiled(String language, String program, String size, String function) throws IOException {
        Compilations compilations = new Compilations();
        try (Context context = compilations
                .context()
                .arguments("praline", new String[] {"1", size})
                .build()) {
            context.eval(language, Files.readString(Path.of("../benchmarks/programs", program + "." + language)));
        }
        assertTrue(compilations.includes(function), compilations::toString);
    }

    @ParameterizedTest
    @CsvSource({"idiv, i64, -9223372036854775808", "irem, i64, -9223372036854775808", "idiv, i32, -2147483648"})
    void aQuotientThatOverflowsStaysInCompiledCode(String operation, String type, String least) {
        Compilations compilations = Compilations.of(
                "bbae", """
                func main returns TYPE
                  goto again 0TYPE 0TYPE
                block again
                  arg count TYPE
                  arg sum TYPE
                  low = and count 255TYPE
                  rare = cmp_eq low 0TYPE
                  dividend = ternary rare LEASTTYPE 9TYPE
                  divisor = ternary rare -1TYPE 2TYPE
                  part = OPERATION dividend divisor
                  more = add sum part
                  next = add count 1TYPE
                  going = cmp_l next 2000000TYPE
                  if going goto again next more
                  return more
                endfunc
                """.replace("TYPE", type).replace("LEAST", least).replace("OPERATION", operation));
        assertEquals(1, compilations.count(), compilations::toString);
    }

    @Test
    void lepixStructsAndArraysAreCompiled() {
        Compilations compilations = Compilations.of("lepix", """
                struct P { var x : int = 1; var tags : int8[2]; }
                fun step(p : P, &a : float[[]], i : int) : P { a[i % 2, 1] += p.x as float; p.x++; return p; }
                fun main() { var p : P; var a : float[[2, 2]]; for (var i = 0 to 3000) p = step(p, a, i); }
                """);
        assertTrue(compilations.includes("step"), compilations::toString);
    }
}
