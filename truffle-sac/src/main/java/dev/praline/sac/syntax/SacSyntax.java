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
                Parsing.parse(text, input -> new ClassifyingLexer(input, false), SacParser::new, SacParser::program);
        return new ItemReader(new Places(text)).program(program);
    }

    /** Statements that stand outside any function. A final expression is read as a {@code return} of it. */
    static List<Statement> parseCommands(SourceText text) {
        SacParser.CommandsContext commands =
                Parsing.parse(text, input -> new ClassifyingLexer(input, true), SacParser::new, SacParser::commands);
        Places places = new Places(text);
        return new BodyReader(places, new TypeReader(places)).commands(commands);
    }

    /** Reads the whole text first, since a token's role may depend on what follows it. */
    private static final class ClassifyingLexer extends SacLexer {
        private final boolean inBody;
        private Iterator<Token> tokens;

        ClassifyingLexer(CharStream input, boolean inBody) {
            super(input);
            this.inBody = inBody;
        }

        @Override
        public Token nextToken() {
            if (tokens == null) {
                List<Token> raw = new ArrayList<>();
                for (Token token = super.nextToken(); token.getType() != Token.EOF; token = super.nextToken()) {
                    ((CommonToken) token).setText(token.getText());
                    raw.add(token);
                }
                tokens = TokenClassifier.classify(OperatorJoiner.join(raw), inBody)
                        .iterator();
            }
            return tokens.hasNext() ? tokens.next() : super.nextToken();
        }
    }
}
