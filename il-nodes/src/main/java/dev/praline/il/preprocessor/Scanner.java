package dev.praline.il.preprocessor;

import dev.praline.il.preprocessor.Token.Gap;
import dev.praline.il.preprocessor.Token.Kind;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Splits a file into preprocessing tokens. */
final class Scanner {
    private static final List<String> PUNCTUATORS =
            List.of("...", "##", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||");

    private final SourceText file;
    private final String text;
    private final Dialect dialect;
    private int at;

    private Scanner(SourceText file, Dialect dialect) {
        this.file = file;
        this.text = file.text();
        this.dialect = dialect;
    }

    static List<Token> scan(SourceText file, Dialect dialect) {
        return new Scanner(joinContinuedLines(file), dialect).tokens();
    }

    private static SourceText joinContinuedLines(SourceText file) {
        String text = file.text();
        SourceText.Builder joined = new SourceText.Builder(file.source());
        int start = 0;
        for (int end = text.indexOf("\\\n"); end >= 0; end = text.indexOf("\\\n", start)) {
            joined.copy(file, start, end);
            start = end + 2;
        }
        if (start == 0) {
            return file;
        }
        joined.copy(file, start, text.length());
        return joined.build();
    }

    private List<Token> tokens() {
        List<Token> tokens = new ArrayList<>();
        for (Gap gap = skipBlanks(Gap.LINE); at < text.length(); gap = skipBlanks(Gap.NONE)) {
            int start = at;
            Kind kind = advance();
            tokens.add(
                    new Token(kind, text.substring(start, at), gap, new Token.Span(file, start, at), true, Set.of()));
        }
        return tokens;
    }

    private Gap skipBlanks(Gap initial) {
        Gap gap = initial;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == '\n') {
                gap = Gap.LINE;
                at++;
            } else if (c == ' ' || c == '\t' || c == '\f' || c == 0x0B) {
                at++;
            } else if (text.startsWith("//", at)) {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end;
            } else if (text.startsWith("/*", at)) {
                skipBlockComment();
            } else {
                break;
            }
            gap = gap == Gap.NONE ? Gap.SPACE : gap;
        }
        return gap;
    }

    private void skipBlockComment() {
        int start = at;
        at += 2;
        for (int depth = 1; depth > 0; ) {
            if (at >= text.length()) {
                throw CompileError.endedEarly(file.section(start, start + 2), "this comment has no closing */");
            }
            int change = text.startsWith("*/", at) ? -1 : dialect == Dialect.LEPIX && text.startsWith("/*", at) ? 1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        }
    }

    private Kind advance() {
        char c = text.charAt(at);
        if (isDigit(at) || (c == '.' && isDigit(at + 1))) {
            skipNumber();
            return Kind.NUMBER;
        }
        if (dialect == Dialect.LEPIX
                && (text.startsWith("R\"", at) || text.startsWith("R'", at))
                && skipQuoted(at + 1, true)) {
            return Kind.STRING;
        }
        if (isWordPart(c)) {
            while (at < text.length() && isWordPart(text.charAt(at))) {
                at++;
            }
            return Kind.NAME;
        }
        if ((c == '"' || c == '\'') && skipQuoted(at, dialect == Dialect.LEPIX)) {
            return c == '"' ? Kind.STRING : Kind.CHARACTER;
        }
        for (String punctuator : PUNCTUATORS) {
            if (text.startsWith(punctuator, at)) {
                at += punctuator.length();
                return Kind.OTHER;
            }
        }
        at += Character.charCount(text.codePointAt(at));
        return Kind.OTHER;
    }

    private void skipNumber() {
        for (at++; at < text.length(); at++) {
            char c = text.charAt(at);
            boolean exponentSign = (c == '+' || c == '-') && "eEpP".indexOf(text.charAt(at - 1)) >= 0;
            boolean separator = (c == '\'' || c == '#')
                    && dialect == Dialect.LEPIX
                    && at + 1 < text.length()
                    && isWordPart(text.charAt(at + 1));
            if (!isWordPart(c) && c != '.' && !exponentSign && !separator) {
                return;
            }
        }
    }

    /** An unclosed quote is left for the language's own lexer, because it may be in a skipped group. */
    private boolean skipQuoted(int opening, boolean multiLine) {
        for (int i = opening + 1; i < text.length() && (multiLine || text.charAt(i) != '\n'); i++) {
            if (text.charAt(i) == '\\') {
                i++;
            } else if (text.charAt(i) == text.charAt(opening)) {
                at = i + 1;
                return true;
            }
        }
        return false;
    }

    private boolean isDigit(int index) {
        return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
    }

    static boolean isWordPart(char c) {
        return c == '_' || (c < 0x80 && Character.isLetterOrDigit(c));
    }
}
