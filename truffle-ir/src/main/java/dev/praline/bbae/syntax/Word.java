package dev.praline.bbae.syntax;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import java.util.List;

/** A token, or an aggregate type with the tokens between its braces. */
public record Word(Kind kind, String text, List<Word> parts, SourceSection place) {
    /** The kinds of words. */
    public enum Kind {
        TEXT,
        NUMERIC,
        SYMBOL,
        AGGREGATE
    }

    public CompileError error(String message) {
        return new CompileError(place, message);
    }
}
