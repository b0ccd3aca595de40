package dev.praline.sac.syntax;

import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** A name or an operator that was written with its module. */
final class ScopedToken extends CommonToken {
    private final String module;

    ScopedToken(Token module, Token symbol) {
        super(symbol);
        this.module = module.getText();
        setText(symbol.getText());
        setStartIndex(module.getStartIndex());
    }

    static QualifiedName nameOf(Token token) {
        return new QualifiedName(token instanceof ScopedToken scoped ? scoped.module : null, token.getText());
    }
}
