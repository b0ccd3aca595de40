package dev.praline.sac.modules;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.sac.syntax.Item;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Generates the library's reference from its sources. With {@code -Dupdate=true} it rewrites the page. */
class ReferenceTest {
    private static final Path PAGE = Path.of("../docs/sac-library.md");
    private static final String INTRODUCTION = """
            # The SaC library

            This page is generated from the library's sources by `./check -Dtest=ReferenceTest -Dupdate=true`.
            `<t>` stands for any element type for which the operation makes sense. A module that includes others offers
            all of their names too. [The manual](sac.md) describes the language.
            """;

    private final ModuleLoader loader = new ModuleLoader(null);

    @Test
    void thePageIsCurrent() throws IOException {
        List<String> names = LibraryText.moduleNames().stream().sorted().toList();
        StringBuilder page = new StringBuilder(INTRODUCTION).append('\n');
        page.append(names.stream()
                        .map(name -> "[" + name + "](#" + name.toLowerCase(Locale.ROOT) + ")")
                        .collect(Collectors.joining(", ")))
                .append('\n');
        names.forEach(name -> page.append(section(name)));
        if (Boolean.getBoolean("update")) {
            Files.writeString(PAGE, page);
        }
        assertEquals(page.toString(), Files.readString(PAGE), "run with -Dupdate=true to rewrite " + PAGE);
    }

    private String section(String name) {
        SacModule module = loader.library(name);
        LibraryText text = LibraryText.find(name);
        String included = module.dependencies().stream()
                .filter(Item.Dependency::merges)
                .map(part -> part.symbols().allExcept() ? part.module() : "part of " + part.module())
                .collect(Collectors.joining(", "));
        String rows = text.names().stream()
                .filter(symbol -> !module.offered(symbol, false).isEmpty())
                .map(symbol -> row(text, symbol))
                .collect(Collectors.joining());
        return "\n## " + name + "\n\n" + text.header().getFirst().comment()
                + (included.isEmpty() ? "" : " Includes " + included + ".") + "\n"
                + (rows.isEmpty() ? "" : "\n| definition | meaning |\n|---|---|\n" + rows);
    }

    private static String row(LibraryText text, String symbol) {
        List<LibraryText.Declaration> declarations = text.declarations(symbol);
        String signatures = declarations.stream()
                .map(each -> "`" + signature(text.textOf(each)) + "`")
                .collect(Collectors.joining("<br>"));
        String meaning = declarations.stream()
                .map(LibraryText.Declaration::comment)
                .filter(comment -> !comment.isEmpty())
                .distinct()
                .collect(Collectors.joining(" "));
        return "| " + signatures.replace("|", "\\|") + " | " + meaning.replace("|", "\\|") + " |\n";
    }

    private static String signature(String declaration) {
        String first = declaration.lines().findFirst().orElseThrow().replace("external ", "");
        return first.startsWith("objdef")
                ? first.substring(0, first.indexOf(" ="))
                : first.contains("(") ? first.substring(0, first.indexOf(')') + 1) : first.replaceAll(";$", "");
    }
}
