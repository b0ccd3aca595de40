package dev.praline.bbae;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.testing.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BbaeErrorsTest {
    private static final String PRELUDE = """
            static i32 fixed = 1
            func leak returns iptr
            stack_slot own 8
            return own
            endfunc
            func main
            malloc = symbol_lookup_unsized malloc
            free = symbol_lookup_unsized free
            leak = symbol_lookup_unsized leak
            fixed = symbol_lookup_unsized fixed
            p = call_eval iptr malloc 8
            """;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x = load i8 0|null pointer",
                "call free p;x = load i8 p|freed",
                "call free p;call free p|already freed",
                "q = sub p 1;store q 0i8|offset -1 is out of bounds",
                "q = call_eval iptr leak;x = load i8 q|has returned",
                "store fixed 2i32|read-only",
                "call p|not a function",
                "x = call_eval i32 leak|does not match",
                "puts = symbol_lookup_unsized puts;store p -1;call puts p|no closing zero",
                "x = symbol_lookup_unsized absent|unknown symbol 'absent'",
                "x = add p 1i32|must have one type"
            })
    void theLastLineIsBlamed(String lines, String message, @TempDir Path folder) {
        String code = PRELUDE + lines.replace(';', '\n');
        Outcome run = Outcome.ofProgram(folder, "a.bbae", code + "\nreturn\nendfunc\n");
        assertTrue(
                run.status() == 1
                        && run.err().startsWith("a.bbae:" + code.lines().count() + ":")
                        && run.err().contains(message),
                run::toString);
    }
}
