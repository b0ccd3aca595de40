package dev.praline.sac.syntax;

import dev.praline.il.source.CompileError;
import dev.praline.il.source.Parsing;
import dev.praline.il.source.SourceText;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Parses SaC. */
public final class SacSyntax {
    private SacSyntax() {}

    /** The items of a text that has been through the preprocessor. */
    public static List<Item> parse(SourceText text) {
        SacParser.ProgramContext program = parse(text, false, SacParser::program);
        return new ItemReader(new Places(text)).program(program);
    }

    /** Statements that stand outside any function. A final expression is read as a {@code return} of it. */
    static List<Statement> parseCommands(SourceText text) {
        SacParser.CommandsContext commands = parse(text, true, SacParser::commands);
        Places places = new Places(text);
        return new BodyReader(places, new TypeReader(places)).commands(commands);
    }

    private static <T extends ParserRuleContext> T parse(SourceText text, boolean inBody, Function<SacParser, T> rule) {
        List<Token> seen = new ArrayList<>();
        try {
            return Parsing.parse(text, input -> new ClassifyingLexer(input, inBody, seen), SacParser::new, rule);
        } catch (CompileError error) {
            throw Habits.explain(error, text, seen);
        }
    }

    /** Reads the whole text first, since a token's role may depend on what follows it. */
    private static final class ClassifyingLexer extends SacLexer {
        private final boolean inBody;
        private final List<Token> classified;
        private Iterator<Token> tokens;

        /** @param classified receives all the tokens */
        ClassifyingLexer(CharStream input, boolean inBody, List<Token> classified) {
            super(input);
            this.classified = classified;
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
                classified.addAll(TokenClassifier.classify(OperatorJoiner.join(raw), inBody));
                tokens = classified.iterator();
            }
            return tokens.hasNext() ? tokens.next() : super.nextToken();
        }
    }
}
