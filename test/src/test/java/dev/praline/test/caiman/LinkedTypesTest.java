package dev.praline.test.caiman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkedTypesTest {
    private static final String CALLER = """
            types [ i32 ]
            external_cpu i32 @twice(i32)
            value i32 @f(i32 %x) {
                %y = call @twice(%x)
                return %y
            }
            pipeline "main" = @f
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.lepix | fun twice(n : TYPE) : int { return 14; } | int | int64
            a.bbae | func twice returns i32\\narg n TYPE\\nreturn 14i32\\nendfunc | i32 | i64
            a.il | (file (function none integer none (ident twice) (varDeclarations (varDeclaration TYPE (declarators (ident n)))) (blockStatement (return (intCst 14))))) | integer | float
            """)
    void anotherParameterTypeIsAWarningOrWithStrictAnError(String file, String function, String right, String wrong)
            throws IOException {
        String link = "--link=" + file;
        Files.writeString(folder.resolve(file), function.translateEscapes().replace("TYPE", right));
        assertEquals(new Run(0, "14\n", ""), Run.program(folder, "f.cair", CALLER, link, "--strict"));

        Files.writeString(folder.resolve(file), function.translateEscapes().replace("TYPE", wrong));
        String message = "expected the function 'twice' to take (i32)";
        Run lenient = Run.program(folder, "f.cair", CALLER, link);
        assertTrue(lenient.out().equals("14\n") && lenient.err().contains("warning: " + message), lenient::toString);
        Run strict = Run.program(folder, "f.cair", CALLER, link, "--strict");
        assertTrue(
                strict.status() == 1
                        && strict.err().startsWith("f.cair:2:")
                        && strict.err().contains("error: " + message),
                strict::toString);
    }
}
