package dev.praline.caiman;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplicationTest {
    private static String program(String commands) {
        return Caiman.DECLARATIONS + Caiman.schedule("%run", Caiman.INPUTS, commands.replace("; ", ";\n") + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "???; return ?;",
                "???; return %result;",
                "%r = alloc-temporary ? [] ?; ???; %v = read-ref i32 %r; return %v;",
                "???; local-do-external %times $val.%scaled_t(%g, %t) -> %r; ???; return ?;",
                "???; local-do-external %times ? ? -> ?; %v = read-ref ? ?; return %v;",
                "%r = alloc-temporary local [] i32; local-do-external %minus ? ? -> %r; ???; return ?;"
            })
    void aGapComputesWhatIsNeededAndNothingElse(String commands) {
        Caiman caiman = new Caiman();
        assertEquals(70, caiman.run(program(commands), 4, 11));
        assertEquals(List.of("minus", "times"), caiman.calls);
    }

    /** Turns each use of a name into a hole with the given chance, and nodes and types too. */
    @Test
    void anyHolesInACorrectScheduleCanBeFilled() {
        SplittableRandom random = new SplittableRandom(3);
        Pattern operand = Pattern.compile("\\$\\w+\\.%\\w+|%\\w+\\b(?! =)|\\bi32\\b|(?<= )(local|gpu)(?= )|\\[%[^]]*]");
        for (int round = 0; round < 200; round++) {
            String program = round % 2 == 0 ? Schedules.ON_HOST : Schedules.ON_GPU;
            double chance = random.nextDouble(0.7);
            String holed = program.lines()
                    .skip(Caiman.DECLARATIONS.lines().count())
                    .map(line -> line.endsWith(";")
                            ? operand.matcher(line).replaceAll(match -> random.nextDouble() < chance ? "?" : "$0")
                            : line)
                    .collect(Collectors.joining("\n"));
            assertEquals(
                    70, assertDoesNotThrow(() -> new Caiman().run(Caiman.DECLARATIONS + holed, 4, 11), holed), holed);
        }
    }

    @Test
    void withoutAFillingTheErrorIsAtTheFirstHole() {
        Caiman.assertRejected(
                program(
                        "%r = alloc-temporary local [] i32; local-do-builtin ? ? -> %r; %v = read-ref i32 %r; return %v;"),
                "local-do-builtin",
                "cannot be filled");
    }

    @Test
    void theSearchSaysWhenItGivesUp() {
        String refs = IntStream.range(0, 12)
                .mapToObj(at -> "%r" + at + " = alloc-temporary local [] i32; ")
                .collect(Collectors.joining());
        Caiman.assertRejected(
                program(refs + "write-ref i32 ? -> ?; ".repeat(12) + "return ?;"), "write-ref", "gave up");
    }
}
