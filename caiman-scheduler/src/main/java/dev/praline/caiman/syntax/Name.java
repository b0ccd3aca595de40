package dev.praline.caiman.syntax;

import com.oracle.truffle.api.source.SourceSection;

/** A use or a definition of a name, without its sign; or a hole in place of one. */
public record Name(String text, SourceSection place) {
    private static final String HOLE = "?";

    public static Name hole(SourceSection place) {
        return new Name(HOLE, place);
    }

    public boolean isHole() {
        return text.equals(HOLE);
    }

    /** Whether it is {@code %_}, which may be defined many times and never used. */
    public boolean isThrowaway() {
        return text.equals("_");
    }

    @Override
    public String toString() {
        return isHole() ? text : "%" + text;
    }
}
