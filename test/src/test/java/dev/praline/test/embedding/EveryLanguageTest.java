package dev.praline.test.embedding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.StreamSupport;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.io.IOAccess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a host can count on in each language, with the default permissions. */
class EveryLanguageTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Context context = Context.newBuilder()
            .out(out)
            .in(new ByteArrayInputStream(new byte[] {'A'}))
            .build();

    @AfterEach
    void close() {
        context.close();
    }

    @ParameterizedTest
    @EnumSource
    void evalRunsTheEntryPointAndExportsTheFunctions(Sample sample) {
        assertEquals(42, sample.evaluate(context).asInt());
        assertTrue(context.getBindings(sample.id()).getMemberKeys().containsAll(List.of("tally", "ratio")));
        assertEquals(3, sample.call(context, "ratio", 7, 2).asInt());
        assertEquals(
                4, context.getBindings(sample.id()).invokeMember("ratio", 8, 2).asInt());
    }

    @ParameterizedTest
    @EnumSource
    void outputHasReachedTheContextsStreamWhenACallReturns(Sample sample) {
        sample.evaluate(context);
        sample.call(context, "tally", 7);
        assertEquals("7\n", out.toString(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @EnumSource
    void anErrorHasAPlaceAndAGuestStack(Sample sample) {
        sample.evaluate(context);
        PolyglotException error = assertThrows(PolyglotException.class, () -> sample.call(context, "ratio", 1, 0));
        assertTrue(error.getMessage().contains(sample == Sample.BBAE ? "interrupt" : "by zero"), error::getMessage);
        assertTrue(error.getSourceLocation()
                .getSource()
                .getCharacters(error.getSourceLocation().getStartLine())
                .toString()
                .endsWith("fails"));
        assertEquals(
                List.of("quotient", "ratio"),
                StreamSupport.stream(error.getPolyglotStackTrace().spliterator(), false)
                        .filter(PolyglotException.StackFrame::isGuestFrame)
                        .map(PolyglotException.StackFrame::getRootName)
                        .distinct()
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void aSyntaxErrorHasAPlace(Sample sample) {
        PolyglotException error = assertThrows(PolyglotException.class, () -> context.eval(sample.id(), "\n\n) ) )"));
        assertTrue(error.isSyntaxError(), error::getMessage);
        assertEquals(3, error.getSourceLocation().getStartLine());
    }

    @ParameterizedTest
    @EnumSource
    void wrongArgumentsAreRefusedByName(Sample sample) {
        sample.evaluate(context);
        PolyglotException error =
                assertThrows(PolyglotException.class, () -> sample.call(context, "tally", (Object) new char[1][1]));
        assertTrue(!error.isInternalError() && error.getMessage().contains("tally"), error::getMessage);
        assertTrue(error.getMessage().contains("a Java char[][]"), error::getMessage);
    }

    @ParameterizedTest
    @EnumSource(names = {"SAC", "LEPIX", "IL"})
    void kernelsStartNoThreadWithoutPermission(Sample sample) {
        Threads before = Threads.now();
        sample.evaluate(context);
        assertEquals(3_000_000, sample.call(context, "sweep", 3_000_000).asInt());
        assertEquals(List.of(), before.startedSince());
    }

    @Test
    void theSharedOptionsAreNoLanguage() {
        PolyglotException error = assertThrows(PolyglotException.class, () -> context.eval("praline", "1"));
        assertTrue(error.isSyntaxError() && error.getMessage().contains("sac, lepix"), error::getMessage);
    }

    @Test
    void aShaderIsNotReadWithoutPermission() {
        Sample.CAIMAN.evaluate(context);
        PolyglotException error = assertThrows(PolyglotException.class, () -> Sample.CAIMAN.call(context, "sweep", 3));
        assertTrue(error.getMessage().contains("does not allow access to files"), error::getMessage);
    }

    /** Windows refuses far more names than this one, the launcher's own among them. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"sac|int main() { return N; }", "lepix|fun main() { return N; }"})
    void aSourceWhoseNameIsNoPathIncludesFromTheWorkingDirectory(String language, String text, @TempDir Path folder)
            throws IOException {
        Files.writeString(folder.resolve("n.h"), "#define N 7");
        Source source = Source.newBuilder(language, "#include \"n.h\"\n" + text, "no\0path")
                .buildLiteral();
        try (Context reading = Context.newBuilder()
                .allowIO(IOAccess.ALL)
                .currentWorkingDirectory(folder)
                .build()) {
            assertEquals(7, reading.eval(source).asInt());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"sac|int main() { return 1; }", "lepix|fun main() { return 1; }"})
    void nothingIsIncludedWithoutPermission(String language, String text) {
        PolyglotException error =
                assertThrows(PolyglotException.class, () -> context.eval(language, "#include \"pom.xml\"\n" + text));
        assertTrue(
                error.isSyntaxError() && error.getMessage().contains("does not allow access to files"),
                error::getMessage);
    }

    @Test
    void machineCodeNeedsTheContextsPermissionAsWellAsTheOption() {
        try (Context asking =
                Context.newBuilder().option("praline.allow-native", "true").build()) {
            PolyglotException error = assertThrows(
                    PolyglotException.class, () -> asking.eval("bbae", "func main\nbytes 0x90\nreturn\nendfunc"));
            assertTrue(error.getMessage().contains("does not allow native access"), error::getMessage);
        }
    }

    @Test
    void theEnvironmentIsTheContexts() {
        try (Context given = Context.newBuilder().environment("WORD", "four").build()) {
            assertEquals(
                    4,
                    given.eval("sac", "int main() { return String::strlen(Environment::GetEnv(\"WORD\")); }")
                            .asInt());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sac|int main() { return Array::toi(TermFile::fgetc(TermFile::stdin)); }",
                "bbae|func main returns i32~f = symbol_lookup_unsized getchar~c = call_eval i32 f~return c~endfunc"
            })
    void inputComesFromTheContextsStream(String language, String text) {
        assertEquals('A', context.eval(language, text.replace('~', '\n')).asInt());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SAC|int main() { RuntimeError::error(3, \"enough\"); return 0; }",
                "BBAE|func main~exit 3~endfunc",
                "IL|(file (blockStatement (call none (ident exit) (expressions (intCst 3)))))"
            })
    void anExitLeavesTheContextUsable(Sample sample, String text) {
        PolyglotException exit =
                assertThrows(PolyglotException.class, () -> context.eval(sample.id(), text.replace('~', '\n')));
        assertEquals(3, exit.getExitStatus(), exit::getMessage);
        assertEquals(42, sample.evaluate(context).asInt());
    }

    @Test
    void aCaimanPipelineTakesAndGivesJavaArrays() {
        context.eval("caiman", """
            version 0.0.2
            native_value %pair : array<i32, 2>;
            event %moment;
            value %same(%in : %pair) -> [%out : %pair] { return %in; }
            timeline %still(%start : %moment) -> %moment { return %start; }
            schedule[value $val = %same, timeline $time = %still]
            %run<$time-usable, $time-usable>(%in : $val.%in-usable %pair) -> $val.%out-usable %pair { return %in; }
            pipeline "same" = %run;
            """);
        int[] pair = {4, 5};
        assertArrayEquals(
                pair, Sample.CAIMAN.call(context, "same", (Object) pair).as(int[].class));
        assertArrayEquals(
                pair, Sample.CAIMAN.call(context, "same", IntBuffer.wrap(pair)).as(int[].class));
    }
}
