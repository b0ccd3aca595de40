package dev.praline.sac.syntax;

import dev.praline.il.source.SourceText;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Finds the places of a parse tree in its text. */
record Places(SourceText text) {
    Place of(Token token) {
        return new Place(text, token.getStartIndex(), token.getStopIndex() + 1);
    }

    Place of(ParserRuleContext rule) {
        return new Place(text, rule.getStart().getStartIndex(), rule.getStop().getStopIndex() + 1);
    }
}
