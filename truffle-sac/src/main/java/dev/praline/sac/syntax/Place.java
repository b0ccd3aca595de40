package dev.praline.sac.syntax;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.SourceText;

/** A range of a preprocessed text. */
public record Place(SourceText text, int start, int end) {
    public SourceSection section() {
        return text.section(start, end);
    }

    /** From the start of this place to the end of a later one. */
    public Place to(Place last) {
        return new Place(text, start, Math.max(end, last.end));
    }

    public boolean isInLibrary() {
        return text.source().isInternal();
    }

    public CompileError error(String message) {
        return new CompileError(section(), message);
    }
}
