package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.praline.test.support.Case;
import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources as editors save them, and as people mistype them. */
class SourceTextTest {
    private static final int MUTANTS_PER_CASE = Integer.getInteger("mutants", 6);
    private static final int CASES_PER_LOCALE = 4;

    @TempDir
    Path folder;

    /** For each language, how a comment starts, and a program that prints 42. */
    static Stream<Arguments> programs() {
        return Stream.of(
                arguments("sac", "a.sac", "//", """
                        #define N 42
                        int main() {
                            StdIO::printf("%d\\n", N);
                            return 0;
                        }"""),
                arguments("lepix", "a.lepix", "//", "#define N 42\nfun main() {\n    lib.print_n(N);\n}"),
                arguments("bbae", "a.bbae", "#", "func main returns i64\n    return 42i64\nendfunc"),
                arguments("caiman", "a.cair", "//", """
                        types [ i32 ]
                        value i32 @main() {
                            %x = constant 42i32
                            return %x
                        }
                        extras {}
                        pipeline "main" = @main"""),
                arguments("il", "a.il", ";", """
                        (file (program none (ident p) none (blockStatement
                          (call none (ident printf) (expressions (stringCst "%d\\n") (intCst 42))))))"""));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("programs")
    void encodingsAndLineEndsChangeNothing(String language, String file, String comment, String program)
            throws IOException {
        String text = comment + " caf\u00E9\n" + program;
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String lines = text.replace("\n", lineEnd);
            for (byte[] saved : List.of(
                    ("\uFEFF" + lines).getBytes(StandardCharsets.UTF_8),
                    ("\uFEFF" + lines).getBytes(StandardCharsets.UTF_16LE),
                    lines.getBytes(StandardCharsets.UTF_16),
                    ("#!/usr/bin/env -S praline run" + lineEnd + lines).getBytes(StandardCharsets.ISO_8859_1))) {
                Files.write(folder.resolve(file), saved);
                assertEquals(new Run(0, "42\n", ""), Run.praline(folder, "run", file));
            }
        }
        assertEquals(new Run(0, "42\n", ""), Run.withInput(text, folder, "run", "--language=" + language, "-"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("programs")
    void typographyIsNamed(String language, String file, String comment, String program) {
        Map.of("\u00A042", "non-breaking space", "\u201C42\u201D", "curly quote")
                .forEach((typed, name) -> {
                    Run run = Run.program(
                            folder, file, comment + " " + language + "\n" + program.replace(" 42", " " + typed));
                    assertTrue(run.err().startsWith(file + ":") && run.err().contains(name), run::toString);
                });
    }

    @Test
    void blanksAroundTheTokensOfIlsProtocolChangeNothing() throws IOException {
        Case clean = new Case(Path.of("cases/il/fortran-gotos.il"));
        String padded = Files.readString(clean.program()).replaceAll("(?m)(?<!stringCst\n)^.+$", "  $0 \r");
        assertEquals(new Run(0, Files.readString(clean.beside(".out")), ""), Run.program(folder, "a.il", padded));
    }

    /** Turkish changes the case of i, German the decimal point, and Egyptian Arabic the digits. */
    @ParameterizedTest
    @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
    void theLocaleChangesNothing(String tag) throws IOException {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            for (String language : List.of("sac", "lepix", "bbae", "caiman", "il")) {
                List<Case> cases = Case.under(Path.of("cases", language));
                for (int i = 0; i < cases.size(); i += cases.size() / CASES_PER_LOCALE) {
                    cases.get(i).verify(Files.createTempDirectory(folder, language), "--device=CPU", "--language=IL");
                }
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    /** Cuts each case short, and drops a stray character into it. */
    @ParameterizedTest
    @ValueSource(strings = {"sac", "lepix", "bbae", "caiman", "il"})
    void noDamageCrashesAParser(String language) throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        String strays = "(){}[]<>\"'\\#%@$?.,;:=-0x\n\0\u00FF";
        for (Case found : Case.under(Path.of("cases", language))) {
            String text = Files.readString(found.program());
            for (int i = 0; i < MUTANTS_PER_CASE; i++) {
                int at = random.nextInt(text.length());
                assertOnlyItsOwnErrors(
                        found.name(),
                        text.substring(0, at)
                                + strays.charAt(random.nextInt(strays.length()))
                                + (i % 3 == 0 ? "" : text.substring(at)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.sac", "a.lepix"})
    void noSoupOfDirectivesCrashesThePreprocessor(String file) throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        List<String> starts = List.of(
                "",
                "",
                "",
                "#define A ",
                "#define F(x, y) ",
                "#define G(...) ",
                "#define G(",
                "#if ",
                "#if 1\n#elif ",
                "#ifdef ",
                "#undef ",
                "#include ",
                "#import ",
                "#line ",
                "#pragma ",
                "#");
        List<String> words = List.of(
                "A",
                "F(",
                "G(",
                "F(A,)",
                "G()",
                "x",
                "y",
                "(",
                ")",
                ",",
                "#",
                " ## ",
                "...",
                "__VA_ARGS__",
                "defined ",
                "0",
                "1",
                "/",
                "<<",
                "?",
                ":",
                "-",
                "'",
                "\"s\"",
                "\\\n",
                "/*",
                "*/",
                " ",
                " ",
                "__LINE__",
                "99999999999999999999",
                "\n#endif\n");
        for (int i = 0; i < 50 * MUTANTS_PER_CASE; i++) {
            StringBuilder text = new StringBuilder();
            for (int line = 0; line < 4; line++) {
                text.append(starts.get(random.nextInt(starts.size())));
                random.ints(random.nextInt(6), 0, words.size()).forEach(word -> text.append(words.get(word)));
                text.append('\n');
            }
            assertOnlyItsOwnErrors(file, text.toString());
        }
    }

    private void assertOnlyItsOwnErrors(String file, String text) throws IOException {
        Files.writeString(folder.resolve(file), text);
        String report = Run.praline(folder, "check", file).err();
        assertFalse(report.contains("internal error"), () -> report + text);
    }

    /** Replaces one word of each case by another of the same case, and only checks the result. */
    @ParameterizedTest
    @ValueSource(strings = {"sac", "lepix", "bbae", "caiman", "il"})
    void noMutantCrashesTheChecker(String language) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (Case found : Case.under(Path.of("cases", language))) {
            String text = Files.readString(found.program());
            List<MatchResult> words = Pattern.compile("\\(\\w+ [^()]*\\)|\\w+|[^\\w\\s()]")
                    .matcher(text)
                    .results()
                    .toList();
            for (int i = 0; i < MUTANTS_PER_CASE; i++) {
                MatchResult word = words.get(random.nextInt(words.size()));
                String other = words.get(random.nextInt(words.size())).group();
                assertOnlyItsOwnErrors(
                        found.name(), text.substring(0, word.start()) + other + text.substring(word.end()));
            }
        }
    }
}
