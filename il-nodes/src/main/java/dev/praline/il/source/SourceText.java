package dev.praline.il.source;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Text for a parser, with the way back from each offset to the place that the user wrote. Lines end in {@code \n}. */
public final class SourceText {
    /** The text from {@code offset} on is a copy of the source from {@code start}, or stands for all of its range. */
    private record Segment(int offset, Source source, int start, int end, boolean copy) {}

    private final Source source;
    private final String text;
    private final List<Segment> segments;

    private SourceText(Source source, String text, List<Segment> segments) {
        this.source = source;
        this.text = text;
        this.segments = segments;
    }

    /** A source without its byte-order mark, {@code #!} line and carriage returns. */
    public static SourceText of(Source source) {
        String raw = source.getCharacters().toString();
        int start = raw.startsWith("\uFEFF") ? 1 : 0;
        if (raw.startsWith("#!", start)) {
            while (start < raw.length() && raw.charAt(start) != '\n' && raw.charAt(start) != '\r') {
                start++;
            }
        }
        Builder builder = new Builder(source);
        for (int end = raw.indexOf('\r', start); end >= 0; end = raw.indexOf('\r', start)) {
            builder.add(source, start, end, true).append(raw, start, end);
            if (!raw.startsWith("\n", end + 1)) {
                builder.add(source, end, end + 1, true).append('\n');
            }
            start = end + 1;
        }
        builder.add(source, start, raw.length(), true).append(raw, start, raw.length());
        return builder.build();
    }

    /** The file that the text began with; included files are reached through {@link #section}. */
    public Source source() {
        return source;
    }

    public String text() {
        return text;
    }

    /** The text from {@code start} up to but excluding {@code end}, which keeps its places. */
    public SourceText part(int start, int end) {
        Builder part = new Builder(source);
        part.copy(this, start, end);
        return part.build();
    }

    /** The place of the text from {@code start} up to but excluding {@code end}. */
    public SourceSection section(int start, int end) {
        if (segments.isEmpty()) {
            return source.createSection(0, 0);
        }
        Segment first = segments.get(segmentAt(start));
        int from = first.copy ? Math.min(first.start + start - first.offset, first.end) : first.start;
        Segment last = segments.get(segmentAt(Math.max(start, end - 1)));
        int to = last.copy ? Math.min(last.start + end - last.offset, last.end) : last.end;
        if (!last.source.equals(first.source) || to < from) {
            to = first.end;
        }
        return first.source.createSection(from, to - from);
    }

    public SourceSection section(Token token) {
        return section(token, token);
    }

    public SourceSection section(ParserRuleContext rule) {
        return section(rule.start, rule.stop == null ? rule.start : rule.stop);
    }

    public SourceSection section(Token first, Token last) {
        if (first.getType() == Token.EOF) {
            int end = text.stripTrailing().length();
            return section(Math.max(0, end - 1), end);
        }
        return section(first.getStartIndex(), Math.max(first.getStartIndex(), last.getStopIndex() + 1));
    }

    private int segmentAt(int offset) {
        int low = 0;
        int high = segments.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (segments.get(middle).offset <= offset) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Assembles a text from pieces of others. */
    public static final class Builder {
        private final Source source;
        private final StringBuilder text = new StringBuilder();
        private final List<Segment> segments = new ArrayList<>();

        public Builder(Source source) {
            this.source = source;
        }

        /** Appends part of another text, which keeps its places. */
        public void copy(SourceText from, int start, int end) {
            int at = start;
            for (int i = from.segmentAt(start); at < end; i++) {
                Segment segment = from.segments.get(i);
                int stop = i + 1 < from.segments.size() ? Math.min(end, from.segments.get(i + 1).offset) : end;
                if (segment.copy) {
                    int shift = segment.start - segment.offset;
                    add(segment.source, at + shift, stop + shift, true);
                } else {
                    add(segment.source, segment.start, segment.end, false);
                }
                text.append(from.text, at, stop);
                at = stop;
            }
        }

        /** Appends blank text, which has no place of its own. */
        public void insert(String blank) {
            text.append(blank);
        }

        /** Appends text that stands for {@code origin}, such as the expansion of a macro. */
        public void insert(String replacement, SourceSection origin) {
            add(origin.getSource(), origin.getCharIndex(), origin.getCharEndIndex(), false)
                    .append(replacement);
        }

        private StringBuilder add(Source from, int start, int end, boolean copy) {
            Segment last = segments.isEmpty() ? null : segments.getLast();
            if (last != null
                    && copy
                    && last.copy
                    && last.source == from
                    && start >= last.end
                    && start - last.start == text.length() - last.offset) {
                segments.set(segments.size() - 1, new Segment(last.offset, from, last.start, end, true));
            } else {
                segments.add(new Segment(text.length(), from, start, end, copy));
            }
            return text;
        }

        public SourceText build() {
            return new SourceText(source, text.toString(), List.copyOf(segments));
        }
    }
}
