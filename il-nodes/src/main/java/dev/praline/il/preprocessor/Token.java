package dev.praline.il.preprocessor;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.SourceText;
import java.util.HashSet;
import java.util.Set;

/**
 * A preprocessing token.
 *
 * @param span where it was written or, if it is not {@code verbatim}, the use of the macro that made it
 * @param hidden the macros that it came out of, which must not expand it again
 */
record Token(Kind kind, String text, Gap gap, Span span, boolean verbatim, Set<String> hidden) {
    enum Kind {
        NAME,
        NUMBER,
        STRING,
        CHARACTER,
        OTHER
    }

    /** What separates a token from the one before it. */
    enum Gap {
        NONE,
        SPACE,
        LINE
    }

    record Span(SourceText file, int start, int end) {
        SourceSection place() {
            return file.section(start, end);
        }
    }

    boolean is(String spelling) {
        return text.equals(spelling);
    }

    SourceSection place() {
        return span.place();
    }

    Token withGap(Gap other) {
        return new Token(kind, text, other, span, verbatim, hidden);
    }

    /** Another token in the place of this one. */
    Token replacedBy(Kind otherKind, String otherText) {
        return new Token(otherKind, otherText, gap, span, false, hidden);
    }

    Token movedTo(Span use) {
        return new Token(kind, text, gap, use, false, hidden);
    }

    Token hiding(Set<String> macros) {
        if (kind != Kind.NAME && !is(")")) {
            return this;
        }
        Set<String> all = macros;
        if (!macros.containsAll(hidden)) {
            all = new HashSet<>(hidden);
            all.addAll(macros);
        }
        return new Token(kind, text, gap, span, verbatim, all);
    }

    static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }
}
