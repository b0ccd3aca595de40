package dev.praline.caiman.glsl;

import dev.praline.il.source.CompileError;
import dev.praline.il.source.SourceText;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Expr;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** What the parts of the translation of one shader share. */
final class Translator {
    final KernelBuilder builder = new KernelBuilder();
    final SourceText text;
    final Map<String, Symbol> globals = new HashMap<>();
    final Operators operators = new Operators(this);
    final Expressions expressions = new Expressions(this);
    final Functions functions = new Functions(this);
    /** The scopes of the present function, innermost first. */
    Deque<Map<String, Symbol>> scopes = new ArrayDeque<>();

    Translator(SourceText text) {
        this.text = text;
    }

    void declare(Token name, Symbol symbol) {
        if ((scopes.isEmpty() ? globals : scopes.peek()).put(name.getText(), symbol) != null) {
            throw error(name, "'" + name.getText() + "' is already defined");
        }
    }

    Symbol find(Token name) {
        return Stream.concat(scopes.stream(), Stream.of(globals))
                .map(scope -> scope.get(name.getText()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(
                        () -> error(name, "'" + name.getText() + "' is not defined, or is not in the GLSL subset"));
    }

    void declare(GlslParser.DeclarationContext declaration) {
        GlslType type = GlslType.of(declaration.type());
        for (GlslParser.DeclaratorContext each : declaration.declarator()) {
            if (declaration.fixed != null && each.expression() == null) {
                throw error(each, "a constant needs a value");
            }
            Expr value = each.expression() == null ? type.zero() : expressions.as(type, each.expression());
            declare(each.NAME().getSymbol(), variable(declaration.fixed != null, value, type));
        }
    }

    Symbol variable(boolean fixed, Expr value, GlslType type) {
        return fixed ? new Symbol.Fixed(new Typed(value, type)) : new Symbol.Variable(builder.declare(value), type);
    }

    /** Builds a branch. Both arms are always translated, so that their errors are found. */
    void branch(Expr condition, Runnable then, Runnable otherwise) {
        builder.emitIf(
                condition, fill(builder.arm(condition, true), then), fill(builder.arm(condition, false), otherwise));
    }

    Scope fill(Scope scope, Runnable contents) {
        Scope outer = builder.enter(scope);
        contents.run();
        builder.enter(outer);
        return scope;
    }

    CompileError error(Token token, String message) {
        return new CompileError(text.section(token), message);
    }

    CompileError error(ParserRuleContext rule, String message) {
        return new CompileError(text.section(rule), message);
    }
}
