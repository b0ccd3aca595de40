package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.praline.il.tree.Operator;
import dev.praline.test.support.Case;
import dev.praline.test.support.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class IlTest {
    @TempDir
    Path folder;

    private static List<Case> succeeding(String language) throws IOException {
        return Case.under(Path.of("cases", language)).stream()
                .filter(found -> !found.name().startsWith("error-"))
                .toList();
    }

    @Test
    void everyOperatorIsInACaseThatRuns() throws IOException {
        Set<Operator> missing = EnumSet.allOf(Operator.class);
        for (Case found : succeeding("il")) {
            String printed = Run.praline(found.program().getParent(), "emit", "il", found.name())
                    .out();
            Pattern.compile("(?:\\(|(?=none))(\\w+)")
                    .matcher(printed)
                    .results()
                    .forEach(word -> Operator.named(word.group(1)).ifPresent(missing::remove));
        }
        assertEquals(Set.of(), missing);
    }

    @TestFactory
    List<DynamicTest> aProgramPrintedAsIlGivesTheSameOutput() throws IOException {
        return Stream.concat(succeeding("lepix").stream(), succeeding("il").stream())
                .filter(found -> !Files.exists(found.beside(".json")))
                .map(found -> dynamicTest(found.name(), () -> {
                    Run printed = Run.praline(found.program().getParent(), "emit", "il", found.name());
                    assertEquals(
                            new Run(0, Files.readString(found.beside(".out")), ""),
                            Run.program(folder, "printed.il", printed.out()),
                            found.name() + printed.err());
                }))
                .toList();
    }

    @Test
    void aForallRunsAsAKernel() {
        Run run = Run.praline(Path.of("cases/il"), "run", "--device=cpu", "--explain", "forall-nests.il");
        assertTrue(run.err().contains("forall-nests.il:10:9: forall ran on cpu"), run.err());
        assertTrue(run.err().contains("ran in truffle: its bounds depend on an outer index"), run.err());
    }

    @Test
    void anIlFunctionTakesAJavaArray() throws IOException {
        try (Context context =
                Context.newBuilder().out(OutputStream.nullOutputStream()).build()) {
            context.eval("il", Files.readString(Path.of("cases/il/untyped-formals.il")));
            assertEquals(
                    14,
                    context.getBindings("il")
                            .getMember("total")
                            .execute(new int[] {1, 2, 3}, 3)
                            .asInt());
        }
    }

    @Test
    void languagesCallEachOther() throws IOException {
        Files.writeString(
                folder.resolve("a.lepix"),
                "fun total(v : int[]) : int { return v[0] + v[1]; } fun twice(n : int) { return 2 * n; }");
        Files.writeString(
                folder.resolve("b.bbae"),
                "func fourfold returns i32\narg n i32\nf = symbol_lookup_unsized twice\na = call_eval i32 f n\nb = call_eval i32 f a\nreturn b\nendfunc");
        Run run = Run.program(folder, "c.il", """
                (file (function none integer none (ident main) none (blockStatement
                  (varDeclaration integer (declarators (ident total) (ident fourfold)))
                  (external (ident total) (ident fourfold))
                  (return (call none (ident fourfold) (expressions
                    (call none (ident total) (expressions (arrayConstructor (intCst 3) (intCst 4))))))))))
                """, "--link=a.lepix", "--link=b.bbae");
        assertEquals(new Run(28, "", ""), run);
    }
}
