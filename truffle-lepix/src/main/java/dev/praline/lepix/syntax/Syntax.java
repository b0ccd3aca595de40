package dev.praline.lepix.syntax;

import dev.praline.il.source.CompileError;
import dev.praline.il.source.Parsing;
import dev.praline.il.source.SourceText;
import java.util.List;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Token;

/** Parses preprocessed text. */
public final class Syntax {
    private Syntax() {}

    public static LepixParser.ProgramContext program(SourceText text) {
        return Parsing.parse(
                text, characters -> new WordLexer(characters, text), LepixParser::new, LepixParser::program);
    }

    public static LepixParser.InteractionContext interaction(SourceText text) {
        return Parsing.parse(
                text, characters -> new WordLexer(characters, text), LepixParser::new, LepixParser::interaction);
    }

    /** Refuses the words that programs may not use, and lets {@code end} be a name unless it closes a case. */
    private static final class WordLexer extends LepixLexer {
        private final SourceText text;
        private String previous = "";

        WordLexer(CharStream characters, SourceText text) {
            super(characters);
            this.text = text;
        }

        @Override
        public Token emit() {
            String word = getText();
            if (word.equals("end") && !(List.of(";", ":", "}", "fi").contains(previous) && semicolonFollows())) {
                setType(NAME);
            }
            previous = word;
            Token token = super.emit();
            if (token.getType() == RESERVED) {
                throw new CompileError(text.section(token), "'" + word + "' is a reserved word");
            }
            if (token.getType() == NAME && (word.startsWith("_") || word.contains("__"))) {
                throw new CompileError(text.section(token), "names that start with _ or contain __ are reserved");
            }
            return token;
        }

        private boolean semicolonFollows() {
            int ahead = 1;
            while (Character.isWhitespace(_input.LA(ahead))) {
                ahead++;
            }
            return _input.LA(ahead) == ';';
        }
    }
}
