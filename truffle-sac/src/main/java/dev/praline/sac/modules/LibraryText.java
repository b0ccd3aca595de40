package dev.praline.sac.modules;

import com.oracle.truffle.api.source.Source;
import dev.praline.il.source.SourceText;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.SacSyntax;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The text of a library module, cut into declarations without being parsed. A declaration starts in the first column,
 * and its further lines are indented or start with a brace or a pragma. The library does not use the preprocessor.
 */
public final class LibraryText {
    private static final String FOLDER = "/dev/praline/sac/library/";
    private static final Set<String> HEADER_KEYWORDS =
            Set.of("module", "class", "classtype", "use", "import", "export", "provide");

    /**
     * One declaration.
     *
     * @param comment the text of the {@code ///} lines before it
     */
    public record Declaration(String name, String comment, int start, int end) {}

    private final SourceText text;
    private final List<Declaration> header = new ArrayList<>();
    private final Map<String, List<Declaration>> declarations = new LinkedHashMap<>();

    private LibraryText(String module, String content) {
        text = SourceText.of(Source.newBuilder("sac", content, module + ".sac")
                .internal(true)
                .build());
        StringBuilder comment = new StringBuilder();
        int at = 0;
        while (at < content.length()) {
            int end = content.indexOf('\n', at) + 1;
            if (content.startsWith("///", at)) {
                comment.append(content, Math.min(at + 4, end - 1), end);
            } else if (Character.isLetter(content.charAt(at)) || content.charAt(at) == '<') {
                String line = content.substring(at, end);
                while (end < content.length() && " {}#".indexOf(content.charAt(end)) >= 0) {
                    end = content.indexOf('\n', end) + 1;
                }
                add(line, new Declaration(nameIn(line), comment.toString().strip(), at, end));
                comment.setLength(0);
            }
            at = end;
        }
    }

    /** The module of that name, or null if the library has none. */
    public static LibraryText find(String module) {
        String content = resource(module + ".sac");
        return content == null ? null : new LibraryText(module, content);
    }

    /** The modules that programs are meant to use, the collections before their parts. */
    public static List<String> moduleNames() {
        return resource("modules.txt").lines().toList();
    }

    private static String resource(String name) {
        try (InputStream in = LibraryText.class.getResourceAsStream(FOLDER + name)) {
            return in == null ? null : new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(String line, Declaration declaration) {
        if (HEADER_KEYWORDS.contains(line.substring(0, line.indexOf(' '))) || line.startsWith("external classtype")) {
            header.add(declaration);
        } else {
            declarations.putIfAbsent(declaration.name(), new ArrayList<>());
            declarations.get(declaration.name()).add(declaration);
        }
    }

    /** The word before the parameters of a function, the value of an object, or the end of a type. */
    private static String nameIn(String line) {
        int end = line.startsWith("objdef") ? line.indexOf(" =") : line.indexOf('(');
        if (end < 0) {
            end = line.contains(" {")
                    ? line.indexOf(" {")
                    : line.stripTrailing().length() - 1;
        }
        return line.substring(line.lastIndexOf(' ', end - 1) + 1, end);
    }

    public Set<String> names() {
        return declarations.keySet();
    }

    public List<Declaration> header() {
        return header;
    }

    public List<Declaration> declarations(String name) {
        return declarations.get(name);
    }

    public String textOf(Declaration declaration) {
        return text.text().substring(declaration.start(), declaration.end());
    }

    List<Item> parseHeader() {
        return parse(header);
    }

    List<Item> parse(String name) {
        return parse(declarations.get(name));
    }

    private List<Item> parse(List<Declaration> parts) {
        SourceText.Builder builder = new SourceText.Builder(text.source());
        for (Declaration part : parts) {
            builder.copy(text, part.start(), part.end());
        }
        return SacSyntax.parse(builder.build());
    }
}
