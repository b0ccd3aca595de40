package dev.praline.sac.syntax;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.SourceText;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;

/** Recognises, at a syntax error, what users of C and NumPy write first, and says how SaC puts it. */
final class Habits {
    private final List<Token> tokens;

    private Habits(List<Token> tokens) {
        this.tokens = tokens;
    }

    /** The message for {@code break;} and {@code continue;}. */
    static String leavingLoop(String word) {
        return "SaC has no `" + word + "`: "
                + (word.equals("break")
                        ? "a loop ends only by its condition, so add a test to that, as in `while (i < n && !found)`"
                        : "put the rest of the loop's body in an `if`");
    }

    /** A better error for the same place, or else the given one. */
    static CompileError explain(CompileError error, SourceText text, List<Token> tokens) {
        SourceSection place = error.diagnostics().getFirst().place();
        for (int at = 0; at < tokens.size() && !error.isIncomplete(); at++) {
            if (text.section(tokens.get(at)).equals(place)) {
                return new Habits(tokens)
                        .advice(at)
                        .map(advice -> new CompileError(place, advice))
                        .orElse(error);
            }
        }
        return error;
    }

    private Optional<String> advice(int at) {
        if ((is(at, ":") || is(at, "::")) && isInSelection(at)) {
            return Optional.of("SaC has no slices with `:`; `a[1:3]` is `take([2], drop([1], a))`,"
                    + " and `a[:, j]` is `a[., j]`");
        } else if (is(at - 2, "for") && is(at - 1, "(") && type(at) == SacParser.PRIMITIVE) {
            return Optional.of("a `for` cannot declare its variable, and need not: leave out `" + text(at) + "`");
        } else if (is(at - 1, "for") && is(at + 1, "in")) {
            return Optional.of("SaC has no `for ... in`; write `for (i = 0; i < n; i++)`");
        } else if ((is(at, "++") || is(at, "--")) && is(at - 1, ";") && type(at + 1) == SacParser.NAME) {
            return Optional.of("`" + text(at) + "` goes after its variable: write `" + text(at + 1) + text(at) + "`");
        } else if (is(at, "[") && type(at - 1) == SacParser.NAME && type(at - 2) == SacParser.PRIMITIVE) {
            return Optional.of("a shape goes with the type, as in `" + text(at - 2) + "[3] " + text(at - 1)
                    + "`; `genarray([3], 0)` makes an array");
        } else if (is(at, "{") && is(at - 1, ")") && is(enclosing(at - 1) - 1, "switch")) {
            return Optional.of("SaC has no `switch`; write `if` and `else if`");
        }
        return Optional.empty();
    }

    private boolean isInSelection(int at) {
        int open = enclosing(at);
        return is(open, "[") && (type(open - 1) == SacParser.NAME || is(open - 1, "]") || is(open - 1, ")"));
    }

    /** The position of the innermost bracket that is open before a token, or -1. */
    private int enclosing(int at) {
        int open = at;
        for (int depth = 1; depth > 0 && open >= 0; ) {
            depth += switch (text(--open)) {
                case "(", "[", "{" -> -1;
                case ")", "]", "}" -> 1;
                default -> 0;
            };
        }
        return open;
    }

    private boolean is(int at, String text) {
        return text(at).equals(text);
    }

    private String text(int at) {
        return at >= 0 && at < tokens.size() ? tokens.get(at).getText() : "";
    }

    private int type(int at) {
        return at >= 0 && at < tokens.size() ? tokens.get(at).getType() : Token.EOF;
    }
}
