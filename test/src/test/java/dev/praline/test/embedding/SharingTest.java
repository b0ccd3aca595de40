package dev.praline.test.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Compilations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.io.IOAccess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Contexts that share an engine share its code, and nothing else. */
class SharingTest {
    private static final int THREADS = 4;
    private static final int CALLS = 3000;

    private final Engine engine = Engine.create();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        engine.close();
    }

    private Context.Builder context() {
        return Context.newBuilder().engine(engine).err(err);
    }

    private Context.Builder reading() {
        return context().allowIO(IOAccess.ALL).option("praline.include-path", folder.toString());
    }

    private static int result(Context.Builder builder, Source source) {
        try (Context context = builder.build()) {
            return context.eval(source).asInt();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSecondContextRunsTheCodeThatTheFirstHadCompiled(Sample sample) {
        Compilations compilations = new Compilations();
        try (Engine watched = Engine.newBuilder()
                .allowExperimentalOptions(true)
                .logHandler(compilations)
                .option("engine.TraceCompilation", "true")
                .option("engine.BackgroundCompilation", "false")
                .option("engine.CompilationFailureAction", "Throw")
                .option("engine.MultiTier", "false")
                .option("compiler.Inlining", "false")
                .build()) {
            tallyOften(sample, watched);
            assertTrue(compilations.includes("tally"), compilations::toString);
            String first = compilations.toString();
            System.gc();
            tallyOften(sample, watched);
            assertEquals(first, compilations.toString());
        }
    }

    private static void tallyOften(Sample sample, Engine shared) {
        try (Context context = Context.newBuilder()
                .engine(shared)
                .out(OutputStream.nullOutputStream())
                .build()) {
            sample.evaluate(context);
            for (int call = 1; call <= CALLS; call++) {
                assertEquals(call, sample.call(context, "tally", 1).asInt());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void contextsOnThreadsKeepTheirOwnGlobalsAndOutput(Sample sample) {
        Phaser together = new Phaser(THREADS);
        List<CompletableFuture<String>> outputs = IntStream.rangeClosed(1, THREADS)
                .mapToObj(step ->
                        CompletableFuture.supplyAsync(() -> work(sample, step, together), Thread.ofPlatform()::start))
                .toList();
        for (int step = 1; step <= THREADS; step++) {
            assertEquals(multiples(step), outputs.get(step - 1).join());
        }
    }

    private static String multiples(int step) {
        return IntStream.rangeClosed(1, CALLS)
                .mapToObj(call -> call * step + "\n")
                .collect(Collectors.joining());
    }

    private String work(Sample sample, int step, Phaser together) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        together.arriveAndAwaitAdvance();
        try (Context context = Sample.withKernels().engine(engine).out(out).build()) {
            assertEquals(42, sample.evaluate(context).asInt());
            for (int call = 1; call <= CALLS; call++) {
                sample.call(context, "tally", step);
                if (sample != Sample.BBAE && call % 100 == 1) {
                    assertEquals(
                            30_000 * step,
                            sample.call(context, "sweep", 30_000 * step).asInt());
                }
            }
        }
        return out.toString(StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @EnumSource(names = {"SAC", "LEPIX", "IL"})
    void eachContextUsesItsOwnDeviceAndIsExplained(Sample sample) {
        for (String device : List.of("cpu", "truffle", "cpu", "truffle")) {
            err.reset();
            try (Context context = context()
                    .option("praline.device", device)
                    .option("praline.explain", "true")
                    .build()) {
                sample.evaluate(context);
                assertEquals(300, sample.call(context, "sweep", 300).asInt());
            }
            String said = err.toString(StandardCharsets.UTF_8);
            assertEquals(device.equals("cpu"), said.contains("ran on cpu"), said);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"sac|int main() { return N; }", "lepix|fun main() { return N; }"})
    void eachContextSeesItsOwnDefines(String language, String text) {
        Source source = Source.create(language, text);
        for (int n : new int[] {1, 2, 1}) {
            assertEquals(n, result(context().option("praline.define.N", String.valueOf(n)), source));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sac|n.h|#define N @|#include \"n.h\"~int main() { return N; }",
                "sac|M.sac|module M; export all; int n() { return @; }|int main() { return M::n(); }",
                "lepix|n.h|#define N @|#include \"n.h\"~fun main() { return N; }"
            })
    void aFileIsNeitherStaleNorSeenWithoutPermission(String language, String file, String contents, String text)
            throws IOException {
        Source source = Source.create(language, text.replace('~', '\n'));
        for (int n = 1; n <= 2; n++) {
            Files.writeString(folder.resolve(file), contents.replace("@", String.valueOf(n)));
            assertEquals(n, result(reading(), source));
        }
        Context.Builder forbidden = reading().allowIO(IOAccess.NONE);
        assertTrue(assertThrows(PolyglotException.class, () -> result(forbidden, source))
                .isSyntaxError());
    }

    @Test
    void aModuleThatACallLoadedIsNotSeenWithoutPermission() throws IOException {
        Files.writeString(folder.resolve("M.sac"), "module M; export all; int n() { return 7; }");
        Source source = Source.create("sac", "int late(<a> x) { return M::n(); }");
        try (Context allowed = reading().build();
                Context forbidden = context().build()) {
            allowed.eval(source);
            forbidden.eval(source);
            assertEquals(7, Sample.SAC.call(allowed, "late", 1).asInt());
            assertTrue(assertThrows(PolyglotException.class, () -> Sample.SAC.call(forbidden, "late", 1))
                    .getMessage()
                    .contains("differs here"));
            assertEquals(7, Sample.SAC.call(allowed, "late", 1).asInt());
        }
    }

    @Test
    void aRefusedCallDoesNotSpoilTheProgram() {
        Source source = Source.create("sac", "use Array: all; <a> twice(<a> x) { return x + x; }");
        try (Context first = context().build();
                Context second = context().build()) {
            first.eval(source);
            second.eval(source);
            for (Context context : List.of(first, second)) {
                assertTrue(assertThrows(PolyglotException.class, () -> Sample.SAC.call(context, "twice", true))
                        .isSyntaxError());
            }
            assertEquals(4, Sample.SAC.call(second, "twice", 2).asInt());
        }
    }

    @Test
    void eachContextIsWarned() {
        Source source = Source.create("lepix", "#warning careful\nfun main() { return 1; }");
        for (int contexts = 1; contexts <= 2; contexts++) {
            result(context(), source);
            assertEquals(
                    contexts,
                    err.toString(StandardCharsets.UTF_8)
                            .lines()
                            .filter(line -> line.contains("warning: "))
                            .count());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sac|external int given(); int main() { return given(); }",
                "lepix|fun given() : int; fun main() { return given(); }",
                "bbae|func main returns i32~f = symbol_lookup_unsized given~n = call_eval i32 f~return n~endfunc"
            })
    void eachContextCallsWhatItLinked(String language, String text) {
        Source source = Source.create(language, text.replace('~', '\n'));
        for (int n = 1; n <= 2; n++) {
            try (Context context = context().build()) {
                context.eval("sac", "int given() { return " + n + "; }");
                assertEquals(n, context.eval(source).asInt());
            }
        }
    }

    @Test
    void eachContextGivesItsOwnArguments() {
        Source source = Source.create("il", """
            (file (function none integer none (ident main) (varDeclarations (varDeclaration integer (declarators (ident argc))))
              (blockStatement (return (ident argc)))))""");
        assertEquals(1, result(context(), source));
        assertEquals(3, result(context().arguments("praline", new String[] {"a", "b"}), source));
    }

    @Test
    void aSourceThatIsEvaluatedAgainKeepsItsObjects() {
        try (Context context = context().out(OutputStream.nullOutputStream()).build()) {
            for (int total = 1; total <= 2; total++) {
                Sample.SAC.evaluate(context);
                assertEquals(total, Sample.SAC.call(context, "tally", 1).asInt());
            }
        }
    }
}
