package dev.praline.test;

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
