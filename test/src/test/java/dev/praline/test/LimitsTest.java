package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.praline.test.support.Run;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Past each limit of the manual there is a short error that names the file and the limit. */
class LimitsTest {
    private static final int DEEP = 5000;

    static Stream<Arguments> excesses() {
        return Stream.of(
                        preprocessor("a.sac", "int main() { return ", "; }"),
                        preprocessor("a.lepix", "fun main() : int { return ", "; }"),
                        nesting(),
                        sizes())
                .flatMap(group -> group);
    }

    private static Stream<Arguments> preprocessor(String file, String before, String after) {
        return Stream.of(
                arguments(file, "the limit is 200", "#include \"" + file + "\"\n"),
                arguments(file, "the limit is 1000000 tokens", macros(30, 2) + before + "M0" + after),
                arguments(file, "the limit is 500", macros(600, 1) + before + "M0" + after),
                arguments(
                        file,
                        "the limit is 1000000 tokens",
                        "#define F(x) x\n" + before + nested("F(", "1", ")") + after),
                arguments(file, "the limit is 400", "#if " + nested("(", "1", ")") + "\n#endif\n"),
                arguments(file, "the limit is 4000 levels", before + nested("(", "1", ")") + after));
    }

    private static Stream<Arguments> nesting() {
        return Stream.of(
                arguments("a.il", "the limit is 4000 levels", nested("(minus ", "(intCst 1)", ")")),
                arguments(
                        "a.cair",
                        "the limit is 4000 levels",
                        "version 0.0.2\nnative_value %t : " + nested("array<", "i32", ", 1>") + ";"));
    }

    private static Stream<Arguments> sizes() {
        return Stream.of(
                arguments(
                        "a.sac",
                        "2147483639 elements",
                        "use Array: all; int main() { a = genarray([99999, 99999], 1); a[0, 0] = 2; return a[1, 1]; }"),
                arguments("a.lepix", "2147483639 elements", "fun main() { var a : int[99999, 99999]; }"),
                arguments("a.bbae", "2147483639", "func main\n stack_slot s 9999999999\n return\nendfunc\n"),
                arguments(
                        "a.cair", "the limit is 21474836", "version 0.0.2\nnative_value %t : array<i32, 9999999999>;"),
                arguments("a.il", "2147483639 bytes", """
                        (file (program none (ident p) none (blockStatement (varDeclaration integer (declarators
                          (arrayDeclarator (ident a) (dimColons (dimColon none (intCst 999999999)))))))))"""));
    }

    private static String nested(String open, String core, String close) {
        return open.repeat(DEEP) + core + close.repeat(DEEP);
    }

    /** Each macro stands for some copies of the next. */
    private static String macros(int count, int copies) {
        return IntStream.range(0, count)
                .mapToObj(i -> "#define M" + i + (" M" + (i + 1)).repeat(copies) + "\n")
                .collect(Collectors.joining());
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("excesses")
    void anExcessIsAShortLocatedError(String file, String limit, String program, @TempDir Path folder) {
        assertShortError(Run.program(folder, file, program), file, limit);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a.sac   | use Array: all; int f(int n) { return f(n) + 1; } int main() { return f(1); }
            a.lepix | fun f(n : int) : int { return f(n) + 1; } fun main() { return f(1); }
            a.bbae  | 'func main\n f = symbol_lookup_unsized main\n call f\n return\nendfunc'
            a.il    | (file (function none integer none (ident main) (varDeclarations) (blockStatement (return (call none (ident main) (expressions))))))
            """)
    void endlessRecursionIsAShortLocatedError(String file, String program, @TempDir Path folder) {
        assertShortError(Run.program(folder, file, program), file, "stack overflow");
    }

    private static void assertShortError(Run run, String file, String message) {
        String heading = run.err().lines().findFirst().orElse("");
        assertTrue(
                run.status() == 1
                        && heading.matches(Pattern.quote(file) + ":\\d+:\\d+: error: .*")
                        && heading.contains(message)
                        && run.err().length() < 1000,
                run::toString);
    }
}
