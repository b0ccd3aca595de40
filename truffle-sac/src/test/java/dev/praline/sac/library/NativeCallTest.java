package dev.praline.sac.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.praline.sac.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** External functions in C files beside the program. */
@DisabledOnOs(OS.WINDOWS)
class NativeCallTest {
    private static final String ANSWER = "external int answer(); #pragma linkobj \"own.o\" #pragma linksign [0]\n";
    private static final String PRINT_ANSWER = "printf(\"%d\", answer());";

    @TempDir
    Path folder;

    @BeforeEach
    void needsACompiler() throws InterruptedException {
        try {
            cc("--version");
        } catch (IOException absent) {
            abort("there is no C compiler");
        }
    }

    private void cc(String... arguments) throws IOException, InterruptedException {
        ProcessBuilder compiler = new ProcessBuilder(
                Stream.concat(Stream.of("cc"), Stream.of(arguments)).toList());
        assertEquals(
                0,
                compiler.directory(folder.toFile())
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor());
    }

    private void write(String file, String text) throws IOException {
        Files.createDirectories(folder.resolve(file).getParent());
        Files.writeString(folder.resolve(file), text);
    }

    private Outcome run(String declarations, String statements) {
        return run(declarations, statements, Map.of());
    }

    private Outcome run(String declarations, String statements, Map<String, String> variables) {
        return Outcome.of(
                folder,
                "use StdIO: all; use String: { string };\n" + declarations,
                statements,
                context -> context.option("praline.allow-native", "true")
                        .environment("PRALINE_CACHE", folder.resolve("cache").toString())
                        .environment(variables));
    }

    private List<Path> cached() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("cache/native"))) {
            return files.filter(file -> !file.toString().endsWith(".sha256")).toList();
        }
    }

    @Test
    void passesValuesAsSac2cDoes() throws IOException {
        write("own.c", """
                #include <stdarg.h>
                #include <stdlib.h>
                void divide(int *q, int *r, int a, int b) { *q = a / b; *r = a % b; }
                void scale(double *v, int n, double by) { while (n--) v[n] *= by; }
                void bump(long *n) { ++*n; }
                int *squares(int n) { int *v = malloc(n * sizeof *v); while (n--) v[n] = n * n; return v; }
                const char *tail(const char *s, unsigned char n) { return s + n - 199; }
                double first(double *a) { return a[0]; }
                double total(int n, ...) {
                  va_list rest; va_start(rest, n);
                  double sum = 0; while (n--) sum += va_arg(rest, double);
                  return sum;
                }
                double cbrt(double x) { return -x; }
                """);
        assertEquals(Outcome.printing("3 2 8 ello 4.5 4 -8\n1 2 2 4\n0 1 4\n"), run("""
                external int, int divide(int a, int b); #pragma linkobj "own.o"
                external double[.] scale(double[.] v, int n, double by); #pragma linksign [1, 1, 2, 3]
                external long bump(long n); #pragma linksign [1, 1]
                external int[n] squares(int n); #pragma linksign [0, 1]
                external string tail(string s, ubyte n); #pragma linksign [0, 1, 2]
                external double first(double[*] a); #pragma linksign [0, 1]
                external double total(int n, ...); #pragma linksign [0, 1]
                external double cbrt(double x); #pragma linkobj "own.o" #pragma linksign [0, 1]
                """, """
                q, r = divide(17, 5);
                printf("%d %d %ld %s %g %g %g\\n", q, r, bump(7l), tail("hello", 200ub), first(4.5), total(2, 1.5f, 2.5), cbrt(8d));
                v = [1d, 2d];
                w = scale(v, 2, 2d);
                printf("%g %g %g %g\\n", v[0], v[1], w[0], w[1]);
                show(squares(3));
                """));
    }

    @Test
    void withoutLinksignTheCTellsWhetherAResultIsReturned() throws IOException {
        write("own.c", """
                int minus(), seven(void);
                void older(int *result, int a) { *result = minus(a, seven()); }
                int minus(int a, int b) { return a - b; }
                int seven(void) { return 7; }
                int divide(int *rest, int a, int b)
                { *rest = a % b; return a / b; }
                """);
        String declarations = """
                external int older(int a); #pragma linkobj "own.o" #pragma header "own.h"
                external int minus(int a, int b);
                external int seven();
                external int, int divide(int a, int b);
                """;
        assertEquals(Outcome.printing("2 1 7 3 2"), run(declarations, """
                q, r = divide(17, 5);
                printf("%d %d %d %d %d", older(9), minus(2, 1), seven(), q, r);
                """));
        run("external int seven(int a); #pragma linkobj \"own.o\"", "x = seven(1);")
                .assertSays("the number of parameters of `seven` is 0 in C, but its declaration needs 1, or 2 if");
    }

    @Test
    void modulesShareTheirCFilesAndExternalTypes() throws IOException {
        write("src/stack.c", """
                #include <stdlib.h>
                int pushes;
                struct stack { int size, items[8]; };
                struct stack *create(void) { return calloc(1, sizeof(struct stack)); }
                void push(struct stack *s, int x) { s->items[s->size++] = x; pushes++; }
                int pop(struct stack *s) { return s->items[--s->size]; }
                """);
        write("Stack.sac", """
                class Stack;
                external classtype; #pragma linkobj "src/stack.o"
                export all;
                objdef Stack TheStack = create();
                external Stack create(); #pragma linksign [0]
                external void push(Stack &s, int x); #pragma effect World::TheWorld
                external int pop(Stack &s); #pragma linksign [0, 1]
                """);
        write("own.c", "extern int pushes; int answer(void) { return pushes; } int next(int id) { return id + 1; }");
        assertEquals(
                Outcome.printing("5 4 2 8"),
                run("use Stack: all; typedef int id; external id next(id i); #pragma linksign [0, 1]\n" + ANSWER, """
                push(TheStack, 4); push(TheStack, 5);
                a = pop(TheStack); b = pop(TheStack);
                printf("%d %d %d %d", a, b, answer(), (int)next((id)7));
                """));
    }

    @Test
    void eachSideSeesWhatTheOtherHasWritten() throws IOException {
        write("own.c", """
                #include <stdio.h>
                void note(const char *name) { fputs("C", fopen(name, "a")); }
                """);
        assertEquals(
                Outcome.printing(""), run("external void note(string name); #pragma linkobj \"own.o\"", """
                status, f = fopen("log", "a"); fprintf(f, "a"); note("%s"); fprintf(f, "b"); fclose(f);
                """.replace(
                                "%s", folder.resolve("log").toString())));
        assertEquals("aCb", Files.readString(folder.resolve("log")));
    }

    @Test
    void anObjectServesWithoutItsSource() throws IOException, InterruptedException {
        write("other.c", "int answer(void) { return 42; }");
        cc("-c", "-fPIC", "-o", "own.o", "other.c");
        assertEquals(Outcome.printing("42"), run(ANSWER, PRINT_ANSWER, Map.of("PRALINE_CACHE", "off")));
        run("external int answer(); #pragma linkobj \"own.o\"", PRINT_ANSWER)
                .assertSays("only `#pragma linksign` can tell");
    }

    @Test
    void buildsAgainOnlyIfTheContentChanges() throws IOException {
        write("own.c", "#include \"own.h\"\nint answer(void) { return ANSWER; }");
        write("own.h", "#define ANSWER 1");
        assertEquals(Outcome.printing("1"), run(ANSWER, PRINT_ANSWER));
        Path library = cached().getFirst();
        FileTime old = FileTime.fromMillis(0);
        Files.setLastModifiedTime(library, old);
        write("own.h", "#define ANSWER 1 /* the same */");
        assertEquals(Outcome.printing("1"), run(ANSWER, PRINT_ANSWER));
        assertEquals(List.of(library), cached());
        assertEquals(old, Files.getLastModifiedTime(library));

        Files.delete(library);
        Files.writeString(library, "damaged");
        assertEquals(Outcome.printing("1"), run(ANSWER, PRINT_ANSWER));
        assertNotEquals("damaged".length(), Files.size(library));

        write("own.h", "#define ANSWER 2");
        assertEquals(Outcome.printing("2"), run(ANSWER, PRINT_ANSWER));
    }

    @Test
    void needsPermissionAFileAndACompiler() throws IOException {
        run(ANSWER, PRINT_ANSWER).assertSays("neither own.o nor its C source is beside the program");
        write("own.c", "int answer(void) { return 42; }");
        Outcome.of(folder, ANSWER, "x = answer();").assertSays("building and calling own.o needs --allow-native");
        run(ANSWER, PRINT_ANSWER, Map.of("CC", "no-such-compiler"))
                .assertSays("needs a C compiler, and `no-such-compiler` cannot be run");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '~', textBlock = """
            int answer(void) { return nothing; } => cannot build own.c:
            int absent(void); int answer(void) { return absent(); } => absent
            ~#include "sac.h"~ => C that includes sac2c's headers needs its runtime
            static int answer(void) { return 1; } => it is not in own.o, or it is static there
            """)
    void saysWhatIsWrongWithTheC(String source, String message) throws IOException {
        write("own.c", source);
        run(ANSWER, PRINT_ANSWER).assertSays(message);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '~', textBlock = """
            void f(int[*] a); #pragma refcounting [0] => f([1]); => `f` uses sac2c's array descriptors
            void f(int[*] a); #pragma sacarg [0] => f([1]); => `f` uses sac2c's array descriptors
            void f(struct P p); => f(P{1}); => `f` takes struct P, which a function in C cannot do here
            void f(int &n); => n = 1; f(n); => `f` takes int by reference
            void f(TermFile t); => f(stdout); => cannot take this TermFile, since it was not made by C
            int[.] f(); #pragma linksign [0] => x = f(); => the declaration must give the extents of result 1
            string f(); #pragma linksign [0] => x = f(); => the C function gave a null pointer
            int f(int a); #pragma linksign [0] => x = f(1); => one position for each result and each parameter
            int f(int a); #pragma linksign [1, 0] => x = f(1); => or a parameter has 0
            double f(int a); #pragma linksign [1, 1] => x = f(1); => so they must have one type
            """)
    void saysWhatIsNotCovered(String declaration, String statements, String message) throws IOException {
        write("own.c", "void *f(void) { return 0; }");
        run("struct P { int x; }; external " + declaration + " #pragma linkobj \"own.o\"", statements)
                .assertSays(message);
    }

    @Test
    void findsTheCLibraryAndIgnoresAStrayPragma() {
        assertEquals(
                Outcome.printing("3"),
                run(
                        "external int ffs(int bits); int g() { return 4; } #pragma linkobj \"own.o\"",
                        "printf(\"%d\", ffs(g()));"));
    }
}
