package dev.praline.il.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.testing.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Foralls do the same as kernels as in the Truffle tier. In the trees here, {@code $x} is short for an ident,
 * {@code #1} for a constant and {@code a[...]} for an element.
 */
class ForallKernelsTest {
    private static final String TWELVE = "(dimColons (dimColon none #12))";
    private static final String ARRAYS = "(varDeclaration none (arrayType integer " + TWELVE + ") (declarators $a $b))";
    private static final String IN_COMMON = ARRAYS + " (common $both (varDeclarators $a $b))";

    @TempDir
    Path folder;

    private static String forall(String first, String last, String assignments) {
        return "(loop none none (forall $i %s %s none none) (blockStatement %s))\n".formatted(first, last, assignments);
    }

    private static String everywhere(String assignments) {
        return forall("#1", "#12", assignments);
    }

    /** Checks a program against the Truffle tier, and gives what it wrote to standard error under --explain. */
    private String explain(String declarations, String statements) {
        String program = ("(file (program none $p none (blockStatement " + declarations + "\n" + statements
                        + "(loop none none (do $k #1 #12 none)"
                        + " (call none $printf (expressions (stringCst \"%d %d, \") a[$k] b[$k]))))))")
                .replaceAll("(\\w)\\[", "(arrayAccess \\$$1 (expressions ")
                .replace("]", "))")
                .replaceAll("\\$(\\w+)", "(ident $1)")
                .replaceAll("#(-?\\d+)", "(intCst $1)");
        Outcome expected = Outcome.ofProgram(folder, "a.il", program, "device=truffle");
        assertTrue(
                expected.status() == 0 || expected.err().matches("(?s).*(out of bounds|by zero| is 0).*"),
                expected.err());
        Outcome actual = Outcome.ofProgram(folder, "a.il", program, "device=cpu", "explain=true");
        assertEquals(expected.out(), actual.out(), statements);
        assertEquals(expected.status(), actual.status(), statements);
        assertTrue(actual.err().endsWith(expected.err()), () -> expected.err() + actual.err());
        return actual.err();
    }

    private static void assertLaunches(int count, String explained) {
        assertTrue(explained.contains("kernel launches: " + count + ";"), explained);
    }

    @Test
    void neighbouringForallsAreOneKernel() {
        String loops = everywhere("(assign a[$i] (mul $i $i))") + everywhere("(assign b[$i] (mul a[$i] #2))");
        for (String declarations : List.of(ARRAYS, IN_COMMON)) {
            assertEquals("""
                    a.il:2:1: forall ran on cpu; fused: forall at 3:1
                    a.il:3:1: forall ran on cpu, inside the kernel of a.il:2:1
                    kernel launches: 1; uploads: 0 (0 bytes); downloads: 0 (0 bytes)
                    """, explain(declarations, loops));
        }
    }

    @Test
    void theAssignmentsOfOneForallAreOneKernel() {
        String explained = explain(ARRAYS, everywhere("(assign a[$i] $i) (assign a[$i] (add a[$i] #5))"));
        assertLaunches(1, explained);
        assertTrue(explained.contains("forall ran on cpu; fused: its next statement"), explained);
    }

    @Test
    void anAssignmentReadsTheOldElementsOfItsOwnArray() {
        String explained =
                explain(ARRAYS, everywhere("(assign a[$i] $i)") + everywhere("(assign a[$i] a[(sub #13 $i)])"));
        assertFalse(explained.contains("fused") || explained.contains("truffle"), explained);
    }

    @Test
    void anElementThatTheHostReadsWaitsForTheForallThatStoresIt() {
        String fill = everywhere("(assign a[$i] $i)");
        assertLaunches(2, explain(ARRAYS, fill + everywhere("(assign b[$i] a[#7])")));
        assertLaunches(2, explain(ARRAYS, fill + forall("#1", "(sub #12 a[#3])", "(assign b[$i] #1)")));
    }

    @Test
    void scalarCodeAndKernelsSeeEachOthersStores() {
        String turn =
                everywhere("(assign a[$i] (add a[$i] b[$i]))") + "(assign b[$n] (add a[#1] $n)) (assign a[#2] #9)";
        assertLaunches(5, explain(ARRAYS, "(loop none none (do $n #1 #5 none) (blockStatement " + turn + "))"));
    }

    @Test
    void oneRegionMayBeReachedAsSeveralTypes() {
        String declarations = ARRAYS + " (varDeclaration none (arrayType float " + TWELVE + ") (declarators $r))"
                + " (equivalence (expressions $a $r))";
        String explained = explain(
                declarations,
                everywhere("(assign a[$i] $i)")
                        + everywhere("(assign r[$i] (add a[$i] #1))")
                        + everywhere("(assign b[$i] a[$i])"));
        assertLaunches(3, explained);
    }

    @Test
    void theEarlierErrorIsReportedThoughTheLaterForallFailsSooner() {
        String explained = explain(
                ARRAYS, everywhere("(assign a[(add $i #1)] $i)") + everywhere("(assign b[$i] (div #7 (sub $i #1)))"));
        assertTrue(explained.contains("index 13 is out of bounds"), explained);
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("programs", 30));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomForallsAgree(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String explained = explain(
                random.nextBoolean() ? ARRAYS : IN_COMMON,
                everywhere("(assign a[$i] (mul $i #3)) (assign b[$i] (sub #5 $i))")
                        + Stream.generate(() -> randomStatement(random))
                                .limit(6)
                                .collect(Collectors.joining()));
        assertTrue(explained.contains("forall ran on cpu"), explained);
    }

    private static String randomStatement(SplittableRandom random) {
        if (random.nextInt(6) == 0) {
            return "(assign %s[#%d] a[#4])\n".formatted(pick(random, "a", "b"), random.nextInt(1, 13));
        }
        String target = pick(random, "a", "b") + pick(random, "[$i]", "[$i]", "[(sub #13 $i)]", "[(add $i #1)]");
        String value = "(%s %s %s)"
                .formatted(pick(random, "add", "sub", "mul", "add", "sub", "div"), element(random), element(random));
        return forall("#2", "#11", "(assign " + target + " " + value + ")");
    }

    private static String element(SplittableRandom random) {
        return pick(random, "a", "b") + pick(random, "[$i]", "[$i]", "[$i]", "[$i]", "[$i]", "[(sub $i #1)]", "[#3]");
    }

    private static String pick(SplittableRandom random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
