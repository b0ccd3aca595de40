package dev.praline.caiman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.graalvm.polyglot.PolyglotException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerTest {
    private static final Pattern NAME = Pattern.compile("%\\w+");

    @Test
    void correctSchedulesRunWithPolyglotBindings() {
        for (String program : Schedules.ALL) {
            assertEquals(70, new Caiman().run(program, 4, 11));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0 | %gap_t(%y, %x)        | %gap_t(%x, %y)          | %gap_t(%x     | expected node %y, but %x holds %x
                    0 | external %minus       | external %times         | %times $val.%gap | implements @minus
                    0 | external %minus       | external %far_minus     | %far_minus $  | expected a cpu external
                    0 | local-copy %a -> %b;  | drop %b;                | %scaled = read | %b is dropped
                    0 | local-copy %a -> %b;  | ''                      | return %scaled; | expected node %scaled, but %scaled holds %gap
                    0 | %a = alloc-temporary local | %a = alloc-temporary gpu | local-do-builtin | expected a ref on the host
                    0 | %b = alloc-temporary local [] i32 | %b = alloc-temporary local [] i64 | %minus $ | has the type i64
                    0 | local-do-builtin $val.%ten() -> %a; | ''        | %ten = read   | it is empty
                    0 | local-copy %a -> %b;  | debug-hole [%a];        | debug-hole    | debug-hole is unsupported
                    0 | call @minus(%y, %x)   | call @minus(%y, %scaled) | %gap = extract | depends on itself
                    0 | version 0.0.2         | version 0.0.3           | version       | expected version 0.0.2
                    1 | sync-fence %fence $time.%done; | ''             | local-copy    | it is submitted at %sent
                    1 | [%p, %q] []           | [%p] []                 | %here -> %q   | a ref that %encoder lists
                    1 | %encoder $time.%sent  | %encoder $time.%done    | = submit      | expected a submission-event
                    1 | %caller = default-join; | encode-copy %encoder %here -> %q; %caller = default-join; | default-join | already submitted
                    1 | <$time.%host-usable   | <$time.%start-usable    | jump          | the present event is %host
                    1 | [%q, %fence]          | [%p, %fence]            | jump          | expected node %scaled, but %p holds %gap
                    2 | do-gpu @formula.%gap  | do-local @formula.%gap  | do-local @formula.%gap(%q | expected a slot in local
                    2 | @formula.%y(%y) -> @run.%q | @formula.%y(%y) -> @run.%far | @formula.%y(%y) | allocated for %gap
                    2 | do-gpu @formula.%y(%y) -> @run.%q | do-gpu @formula.%x(%x) -> @run.%p | @formula.%x(%x) | to be bound
                    2 | call @times(%n, %ten) | call @formula(%n, %ten) | call @        | is recursive
                    """)
    void anErrorIsAtTheCommandAndSaysWhatWasExpected(
            int program, String right, String wrong, String line, String message) {
        Caiman.assertRejected(Schedules.ALL.get(program).replace(right, wrong), line, message);
    }

    @Test
    void aMutantIsRejectedOrGivesTheRightResult() {
        SplittableRandom random = new SplittableRandom(7);
        int rejected = 0;
        for (int round = 0; round < 900; round++) {
            String mutant = mutate(Schedules.ALL.get(round % 3), random);
            try {
                assertEquals(70, new Caiman().run(mutant, 4, 11), mutant);
            } catch (PolyglotException error) {
                assertTrue(error.isSyntaxError(), () -> error + " from\n" + mutant);
                rejected++;
            }
        }
        assertTrue(rejected > 450 && rejected < 900, rejected + " were rejected");
    }

    /** Changes one command of a schedule. */
    private static String mutate(String program, SplittableRandom random) {
        List<String> lines = new ArrayList<>(program.lines().toList());
        List<Integer> commands = IntStream.range(0, lines.size())
                .dropWhile(at -> !lines.get(at).startsWith("schedule"))
                .filter(at -> lines.get(at).matches(".*;|\\s+\\S.*"))
                .boxed()
                .toList();
        int at = commands.get(random.nextInt(commands.size()));
        int other = commands.get(random.nextInt(commands.size()));
        String line = lines.get(at);
        switch (random.nextInt(6)) {
            case 0 -> lines.remove(at);
            case 1 -> Collections.swap(lines, at, other);
            case 2 -> lines.add(other, line);
            case 3 -> lines.set(at, line.replaceFirst("(%\\w+), (%\\w+)", "$2, $1"));
            case 4 -> lines.set(at, line.contains("gpu") ? line.replace("gpu", "local") : line.replace("local", "gpu"));
            default -> lines.set(at, line.replace(anyName(line, random), anyName(lines.get(other), random)));
        }
        return String.join("\n", lines);
    }

    private static String anyName(String line, SplittableRandom random) {
        List<String> names =
                NAME.matcher(line).results().map(match -> match.group()).toList();
        return names.get(random.nextInt(names.size()));
    }

    @Test
    void aBufferIsCutUpAndRejoinedWithinItsSize() {
        String program = Schedules.ON_HOST
                .replace("%run<$time-usable, $time-usable>(", "%run<$time-usable, $time-usable>(%room : %eight, ")
                .replace("%a = alloc-temporary local [] i32;", """
                        %half = static-split local %room [4] $space;
                        %whole = static-merge local $space [%room, %half];
                        %a = static-sub-alloc local i32 %whole;""")
                .replace("%b = alloc-temporary local [] i32;", "%b = static-sub-alloc local i32 %whole;");
        assertEquals(70, new Caiman().run(program, 4, 11));
        Caiman.assertRejected(program.replace("byte_size = 8", "byte_size = 7"), "%b = static", "%whole has 3 left");
        Caiman.assertRejected(program.replace("i32 %whole", "i32 %half"), "%a = static", "already merged");
    }

    @Test
    void aYieldCallsItsExternalIfThatIsBound() {
        for (String external : List.of("tick", "absent")) {
            String program = Schedules.ON_HOST.replace("%run<", "%rest<")
                    + Caiman.schedule("%run", Caiman.INPUTS, """
                    %caller = default-join;
                    %then = serialized-join %rest [%x, %y] %caller;
                    schedule-call-yield %EXTERNAL [$val, $time] () %then;
                    """.replace("EXTERNAL", external));
            Caiman caiman = new Caiman();
            assertEquals(70, caiman.run(program, 4, 11));
            assertEquals(
                    external.equals("tick") ? List.of("tick", "minus", "times") : List.of("minus", "times"),
                    caiman.calls);
        }
    }

    @Test
    void aRefThatIsPassedTwiceCannotBeChangedBehindACallee() {
        String program = Caiman.DECLARATIONS
                + Caiman.schedule("%run", Caiman.INPUTS, """
                        %ref = borrow-ref i32 %x;
                        %caller = default-join;
                        %then = inline-join %both [%ref] %caller;
                        jump %then [%ref, %y];
                        """)
                + Caiman.schedule(
                        "%both", "%a : $val.%x-usable %cell, %b : $val.%x-usable %cell, %y : $val.%y-usable %i32", """
                        local-do-builtin $val.%ten() -> %a;
                        %x = read-ref i32 %b;
                        local-do-external %minus $val.%gap_t(%y, %x) -> %b;
                        ???;
                        return ?;
                        """);
        assertEquals(70, new Caiman().run(program, 4, 11));
    }

    @Test
    void aMissingExternalIsReportedAtItsDeclarationBeforeAnythingRuns() {
        Caiman caiman = new Caiman();
        PolyglotException error = assertThrows(
                PolyglotException.class, () -> caiman.run(Schedules.ON_HOST.replace("%times", "%product"), 1, 2));
        assertTrue(error.getSourceLocation().getCharacters().toString().equals("%product"), error::getMessage);
        assertEquals(List.of(), caiman.calls);
    }
}
