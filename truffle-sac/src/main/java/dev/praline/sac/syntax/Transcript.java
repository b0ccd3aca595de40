package dev.praline.sac.syntax;

import dev.praline.il.source.CompileError;
import dev.praline.il.source.SourceText;
import java.util.ArrayList;
import java.util.List;

/**
 * The inputs of a prompt, each of which starts with the line {@code #pragma praline_input}.
 *
 * @param items what each input defines
 * @param statements those of the last input, which are the only ones to run
 * @param place the last input
 */
public record Transcript(List<List<Item>> items, List<Statement> statements, Place place) {
    private static final String MARKER = "#pragma praline_input";

    public static boolean isOne(SourceText text) {
        return text.text().startsWith(MARKER);
    }

    public static Transcript parse(SourceText text) {
        List<List<Item>> items = new ArrayList<>();
        for (int start = MARKER.length(); ; ) {
            int end = text.text().indexOf("\n" + MARKER, start);
            SourceText input = text.part(start, end < 0 ? text.text().length() : end);
            List<Statement> statements = List.of();
            try {
                items.add(SacSyntax.parse(input));
            } catch (CompileError asItems) {
                statements = commands(input, asItems);
                items.add(List.of());
            }
            if (end < 0) {
                int length = input.text().length();
                return new Transcript(items, statements, new Place(input, Math.min(1, length), length));
            }
            start = end + 1 + MARKER.length();
        }
    }

    /** If the input is neither items nor statements, the reading that came further has the better error. */
    private static List<Statement> commands(SourceText input, CompileError asItems) {
        try {
            return SacSyntax.parseCommands(input);
        } catch (CompileError asStatements) {
            throw reach(asItems) > reach(asStatements) ? asItems : asStatements;
        }
    }

    private static int reach(CompileError error) {
        return error.isIncomplete()
                ? Integer.MAX_VALUE
                : error.diagnostics().getFirst().place().getCharIndex();
    }
}
