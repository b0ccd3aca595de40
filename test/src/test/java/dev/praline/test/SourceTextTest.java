package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Case;
import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources as editors save them, as people mistype them, and as the manuals show them. */
class SourceTextTest {
    private static final int MUTANTS_PER_CASE = Integer.getInteger("mutants", 6);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"lepix/strings.lepix", "bbae/recursion.bbae", "il/classes.il", "il/fortran-gotos.il"})
    void encodingsAndLineEndsChangeNothing(String name) throws IOException {
        Case clean = new Case(Path.of("cases", name));
        String text = Files.readString(clean.program()).stripTrailing().replace("\n", "\r\n");
        for (byte[] saved : List.of(
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                ("#!/usr/bin/env praline\n" + text).getBytes(StandardCharsets.ISO_8859_1))) {
            Files.write(folder.resolve(clean.name()), saved);
            assertEquals(
                    new Run(0, Files.readString(clean.beside(".out")), ""), Run.praline(folder, "run", clean.name()));
        }
    }

    @Test
    void typographyIsNamed() {
        assertTrue(Run.program(folder, "a.lepix", "fun main() { lib.print(\u201Chi\u201D); }")
                .err()
                .contains("curly quote"));
        assertTrue(Run.program(folder, "a.bbae", "func\u00A0main").err().contains("non-breaking space"));
        assertTrue(Run.program(folder, "a.il", "(file (directive \u201Ca b\u201D))")
                .err()
                .contains("curly quote"));
    }

    @Test
    void endlessRecursionIsALocatedError() {
        Run run = Run.program(
                folder, "a.lepix", "fun f(n : int) : int { return f(n) + 1; }\nfun main() { return f(1); }");
        assertTrue(
                run.status() == 1 && run.err().matches("(?s)a\\.lepix:1:\\d+: error: stack overflow.*"), run::toString);
    }

    /** Replaces one word of each case by another of the same case, and only checks the result. */
    @ParameterizedTest
    @ValueSource(strings = {"sac", "lepix", "bbae", "caiman", "il"})
    void noMutantCrashesTheChecker(String language) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> crashes = new ArrayList<>();
        for (Case found : Case.under(Path.of("cases", language))) {
            String text = Files.readString(found.program());
            List<MatchResult> words = Pattern.compile("\\(\\w+ [^()]*\\)|\\w+|[^\\w\\s()]")
                    .matcher(text)
                    .results()
                    .toList();
            for (int i = 0; i < MUTANTS_PER_CASE; i++) {
                MatchResult word = words.get(random.nextInt(words.size()));
                String other = words.get(random.nextInt(words.size())).group();
                Files.writeString(
                        folder.resolve(found.name()),
                        text.substring(0, word.start()) + other + text.substring(word.end()));
                String report = Run.praline(folder, "check", found.name()).err();
                if (report.contains("internal error")) {
                    crashes.add(word.group() + " at " + word.start() + " as " + other + ": " + report);
                }
            }
        }
        assertEquals(List.of(), crashes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lepix", "bbae", "il"})
    void theProgramsOfAManualRun(String language) throws IOException {
        List<String> programs = Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs", language + ".md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertFalse(programs.isEmpty());
        for (String program : programs) {
            Run run = Run.program(folder, "shown." + language, program);
            assertTrue(run.status() == 0 && run.err().isEmpty(), run::toString);
        }
    }

    @Test
    void thePromptKeepsDefinitionsAcrossErrors() {
        Run run = Run.withInput(
                "var n = 20;\nfun f(k : int) {\n  return n + k;\n}\nf(true, 1)\nn++;\n[f(21)]\n", folder, "repl");
        assertEquals("[42]\n", run.out());
        assertTrue(run.err().startsWith("<input 3>:1:1: error: no function matches"), run::toString);
    }
}
