package dev.praline.il.source;

import java.nio.CharBuffer;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CodePointBuffer;
import org.antlr.v4.runtime.CodePointCharStream;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Runs an ANTLR parser. The first syntax error becomes a {@link CompileError}. */
public final class Parsing {
    /** How deep grammar rules, or the trees of a hand-written reader, may nest. */
    public static final int DEEPEST_NESTING = 4000;

    private Parsing() {}

    /** For example {@code parse(text, SacLexer::new, SacParser::new, SacParser::program)}. */
    public static <P extends Parser, T extends ParserRuleContext> T parse(
            SourceText text,
            Function<CharStream, Lexer> newLexer,
            Function<TokenStream, P> newParser,
            Function<P, T> startRule) {
        // A stream of UTF-16 units, so that token offsets are offsets into the text.
        CodePointBuffer units =
                CodePointBuffer.withChars(CharBuffer.wrap(text.text().toCharArray()));
        Lexer lexer = newLexer.apply(CodePointCharStream.fromBuffer(units));
        SyntaxErrors errors = new SyntaxErrors(text);
        lexer.removeErrorListeners();
        lexer.addErrorListener(errors);
        CommonTokenStream tokens = new CommonTokenStream(lexer);

        // SLL prediction is much quicker and accepts nearly every correct program; full LL has the last word.
        P quick = newParser.apply(tokens);
        quick.removeErrorListeners();
        quick.setErrorHandler(new BailErrorStrategy());
        quick.getInterpreter().setPredictionMode(PredictionMode.SLL);
        quick.addParseListener(new NestingLimit(text));
        try {
            return startRule.apply(quick);
        } catch (ParseCancellationException rejected) {
            tokens.seek(0);
            P exact = newParser.apply(tokens);
            exact.removeErrorListeners();
            exact.addErrorListener(errors);
            exact.setErrorHandler(new DefaultErrorStrategy());
            exact.addParseListener(new NestingLimit(text));
            return startRule.apply(exact);
        }
    }

    private static final class NestingLimit implements ParseTreeListener {
        private final SourceText text;
        private int depth;

        NestingLimit(SourceText text) {
            this.text = text;
        }

        @Override
        public void enterEveryRule(ParserRuleContext rule) {
            if (++depth > DEEPEST_NESTING) {
                throw new CompileError(
                        text.section(rule.start), "nested too deeply: the limit is " + DEEPEST_NESTING + " levels");
            }
        }

        @Override
        public void exitEveryRule(ParserRuleContext rule) {
            depth--;
        }

        @Override
        public void visitTerminal(TerminalNode node) {}

        @Override
        public void visitErrorNode(ErrorNode node) {}
    }
}
