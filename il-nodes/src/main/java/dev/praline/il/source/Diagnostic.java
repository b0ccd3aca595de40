package dev.praline.il.source;

import com.oracle.truffle.api.source.SourceSection;

/** Something wrong at a place in a program. */
public record Diagnostic(SourceSection place, String message) {
    private static final int WIDEST_EXCERPT = 160;

    /** {@code FILE:LINE:COLUMN}. */
    public static String position(SourceSection place) {
        return place.getSource().getName() + ":" + place.getStartLine() + ":" + place.getStartColumn();
    }

    /** The position, severity and message, then the source line with a caret. */
    public String render(String severity) {
        String heading = position(place) + ": " + severity + ": " + message + "\n";
        if (!place.getSource().hasCharacters() || place.getSource().getLength() == 0) {
            return heading;
        }
        String line = place.getSource().getCharacters(place.getStartLine()).toString();
        return heading + excerpt(line, place.getStartColumn());
    }

    /** A source line, shortened if need be, and below it a caret at the column, which counts from 1. */
    public static String excerpt(String line, int column) {
        int caret = Math.clamp(column - 1L, 0, line.length());
        int from = caret < WIDEST_EXCERPT ? 0 : caret - WIDEST_EXCERPT / 2;
        StringBuilder shown = new StringBuilder("  ");
        StringBuilder marker = new StringBuilder("  ");
        for (int i = from; i < Math.min(line.length(), from + WIDEST_EXCERPT); i++) {
            char c = line.charAt(i);
            shown.append(c != '\t' && Character.isISOControl(c) ? ' ' : c);
            if (i < caret) {
                marker.append(c == '\t' ? '\t' : ' ');
            }
        }
        return shown + "\n" + marker + "^\n";
    }
}
