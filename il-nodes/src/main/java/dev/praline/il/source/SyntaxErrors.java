package dev.praline.il.source;

import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.LexerNoViableAltException;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.Vocabulary;

/** Words ANTLR's first complaint for a user, and throws it. */
final class SyntaxErrors extends BaseErrorListener {
    private static final int MOST_ALTERNATIVES = 4;
    private static final int LONGEST_QUOTE = 40;

    private final SourceText text;

    SyntaxErrors(SourceText text) {
        this.text = text;
    }

    @Override
    public void syntaxError(
            Recognizer<?, ?> recognizer, Object symbol, int line, int column, String raw, RecognitionException cause) {
        if (cause instanceof LexerNoViableAltException stuck) {
            int at = Math.min(stuck.getStartIndex(), text.text().length() - 1);
            throw new CompileError(
                    text.section(at, at + 1), Characters.unexpected(text.text().codePointAt(at)));
        }
        Token token = (Token) symbol;
        String found = describe(token);
        List<String> expected = expected((Parser) recognizer, token, cause);
        String message = expected.isEmpty() || expected.size() > MOST_ALTERNATIVES
                ? "syntax error: unexpected " + found
                : "syntax error: expected " + String.join(" or ", expected) + " but found " + found;
        if (token.getType() == Token.EOF) {
            throw CompileError.endedEarly(text.section(token), message);
        }
        throw new CompileError(text.section(token), message);
    }

    private static List<String> expected(Parser parser, Token token, RecognitionException cause) {
        if (cause instanceof NoViableAltException choice && choice.getStartToken() != token) {
            // The parser only knows what could have started the construct, not what could go on here.
            return List.of();
        }
        return (cause == null ? parser.getExpectedTokens() : cause.getExpectedTokens())
                .toList().stream()
                        .map(type -> name(parser.getVocabulary(), type))
                        .toList();
    }

    private static String name(Vocabulary vocabulary, int type) {
        if (type == Token.EOF) {
            return "the end of the file";
        }
        String literal = vocabulary.getLiteralName(type);
        if (literal != null) {
            return literal;
        }
        String words = vocabulary.getDisplayName(type).toLowerCase(Locale.ROOT).replace('_', ' ');
        return ("aeiou".indexOf(words.charAt(0)) >= 0 ? "an " : "a ") + words;
    }

    private static String describe(Token token) {
        if (token.getType() == Token.EOF) {
            return "end of file";
        }
        String spelling = token.getText().lines().findFirst().orElse("");
        if (spelling.isBlank()) {
            return "end of line";
        }
        return "'" + (spelling.length() > LONGEST_QUOTE ? spelling.substring(0, LONGEST_QUOTE) + "..." : spelling)
                + "'";
    }
}
