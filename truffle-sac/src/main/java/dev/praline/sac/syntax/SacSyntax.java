package dev.praline.sac.syntax;

import dev.praline.il.source.Parsing;
import dev.praline.il.source.SourceText;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** Parses SaC. */
public final class SacSyntax {
    private SacSyntax() {}

    /** The items of a text that has been through the preprocessor. */
    public static List<Item> parse(SourceText text) {
        SacParser.ProgramContext program =
                Parsing.parse(text, ClassifyingLexer::new, SacParser::new, SacParser::program);
        return new ItemReader(new Places(text)).program(program);
    }

    /** Reads the whole text first, since a token's role may depend on what follows it. */
    private static final class ClassifyingLexer extends SacLexer {
        private Iterator<Token> tokens;

        ClassifyingLexer(CharStream input) {
            super(input);
        }

        @Override
        public Token nextToken() {
            if (tokens == null) {
                List<Token> raw = new ArrayList<>();
                for (Token token = super.nextToken(); token.getType() != Token.EOF; token = super.nextToken()) {
                    ((CommonToken) token).setText(token.getText());
                    raw.add(token);
                }
                tokens = TokenClassifier.classify(OperatorJoiner.join(raw)).iterator();
            }
            return tokens.hasNext() ? tokens.next() : super.nextToken();
        }
    }
}
