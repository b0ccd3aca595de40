package dev.praline.il.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.testing.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Tapenade 3.16 writes differently from the reference. In the trees here, {@code $x} is short for an ident. */
class TapenadeDialectTest {
    private static final String ARRAYS = """
            (varDeclaration none (arrayType integer (dimColons (dimColon none (intCst 4)))) (declarators $a $b))
            (assign $a (arrayConstructor (intCst 6) (intCst 0) (intCst -3) (intCst 2)))
            """;

    private static final String POSITIVE = "(gt $a (intCst 0))";

    @TempDir
    Path folder;

    /** Runs statements on a = [6, 0, -3, 2] and b = 0, and prints b. */
    private Outcome run(String functions, String statements) {
        String print = "(call none $printf (expressions (stringCst \"%d \") (arrayAccess $b (expressions $i))))";
        String file = "(file " + functions + " (program none $p none (blockStatement " + ARRAYS + statements
                + " (loop none none (do $i (intCst 1) (intCst 4) none) " + print + "))))";
        return Outcome.ofProgram(folder, "a.il", file.replaceAll("\\$(\\w+)", "(ident $1)"));
    }

    private Outcome runProtocol(String declaration) {
        String tokens = "file function none integer none ident main none blockStatement " + declaration
                + " assign ident x intCst 300 return div ident x intCst 4 endOfList endOfList endOfProtocol";
        return Outcome.ofProgram(folder, "a.il", tokens.replace(" ", "\r\n"));
    }

    private static void assertFails(String message, Outcome outcome) {
        assertTrue(
                outcome.status() == 1
                        && outcome.err().startsWith("a.il:")
                        && outcome.err().contains(message),
                outcome::toString);
    }

    @ParameterizedTest
    @CsvSource({
        "varDeclaration integer declarators ident x endOfList, 75",
        "varDeclaration none integer declarators ident x endOfList, 75",
        "varDeclaration none declarators ident x endOfList, 75",
        "varDeclaration none none declarators ident x endOfList, 75",
        "varDeclaration none none, 75",
        "varDeclaration modifiers endOfList integer declarators ident x endOfList, 75",
        "varDeclaration modifiers intCst 1 endOfList integer declarators ident x endOfList, 11"
    })
    void aDeclarationHasTwoOrThreeChildren(String declaration, int status) {
        assertEquals(new Outcome(status, "", ""), runProtocol(declaration));
    }

    @Test
    void theExtraChildIsNoType() {
        assertFails(
                "starts with 'modifiers' or 'none'",
                runProtocol("varDeclaration float integer declarators ident x endOfList"));
    }

    @Test
    void whereComputesOnlyTheElementsThatItPicks() {
        assertEquals(
                new Outcome(0, "2 -1 -4 6 ", ""),
                run(
                        "",
                        "(where (neq $a (intCst 0)) (blockStatement (assign $b (div (intCst 12) $a))) (blockStatement (assign $b (intCst -1))) none)"));
    }

    @Test
    void theMaskIsEvaluatedOnceAndAssignmentsFollowEachOther() {
        assertEquals(
                new Outcome(0, "-6 9 9 -2 ", ""),
                run(
                        "",
                        "(where " + POSITIVE
                                + " (blockStatement (assign $a (minus $a)) (assign $b $a)) (assign $b (intCst 9)) none)"));
    }

    @Test
    void theRightSideIsCompleteBeforeAnyStore() {
        String reversed = "(arrayAccess $a (expressions (arrayTriplet (intCst 4) (intCst 1) (intCst -1))))";
        assertEquals(
                new Outcome(0, "2 0 -3 6 ", ""),
                run("", "(where " + POSITIVE + " (assign $a " + reversed + ") none none) (assign $b $a)"));
    }

    @Test
    void anInnerMaskNarrowsTheOuterOne() {
        String inner =
                "(where (gt (div (intCst 12) $a) (intCst 3)) (assign $b (intCst 1)) (assign $b (intCst 2)) none)";
        assertEquals(new Outcome(0, "2 0 0 1 ", ""), run("", "(where " + POSITIVE + inner + " none none)"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(assign $b (arrayConstructor (intCst 1))) | the shapes of these arrays differ",
                "(assign $n (intCst 1)) | expected an array",
                "stop | can hold only 'assign' and 'where', not 'stop'"
            })
    void whereHoldsOnlyAssignmentsOfItsShape(String statement, String message) {
        assertFails(message, run("", "(where " + POSITIVE + statement + " none none)"));
    }

    @Test
    void arraysWithoutDimensionsMakeAFunctionElemental() {
        String functions = """
                (function none ANY none $clip (varDeclarations (varDeclaration none ANY (declarators $x)) (varDeclaration none integer (declarators $top)))
                  (blockStatement (where (le $x $top) (assign $clip $x) (assign $clip $top) none)))
                (function none ANY none $clip (varDeclarations (varDeclaration none ANY (declarators $x $y)))
                  (blockStatement (assign $clip (mul $x $y))))
                (function none integer none $clip (varDeclarations (varDeclaration none integer (declarators $x $y)))
                  (blockStatement (return (intCst 3))))
                """.replace("ANY", "(arrayType integer (dimColons))");
        String byScalar = "(call none $clip (expressions $a (call none $clip (expressions (intCst 1) (intCst 1)))))";
        assertEquals(
                new Outcome(0, "18 0 9 4 ", ""),
                run(functions, "(assign $b (call none $clip (expressions $a " + byScalar + ")))"));
    }

    @Test
    void aComplexNumberHasThePartsThatCNames() {
        String z = "(expressions (call none $cmplx (expressions (intCst 3) (intCst 4))))";
        assertEquals(
                new Outcome(0, "-1 -1 -1 -1 ", ""),
                run("", "(assign $b (sub (call none $creal " + z + ") (call none $cimag " + z + ")))"));
    }
}
