package dev.praline.caiman.syntax;

import dev.praline.il.source.CompileError;
import dev.praline.il.source.SourceText;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;

/** What the readers of both dialects do with tokens. */
abstract class Reader {
    final SourceText text;

    Reader(SourceText text) {
        this.text = text;
    }

    /** The name in a token that starts with a sign. */
    final Name name(Token token) {
        return new Name(token.getText().substring(1), text.section(token));
    }

    final Name name(TerminalNode terminal) {
        return name(terminal.getSymbol());
    }

    final List<Name> names(List<TerminalNode> terminals) {
        return terminals.stream().map(this::name).toList();
    }

    final Name quoted(TerminalNode string) {
        String spelling = string.getText();
        return new Name(spelling.substring(1, spelling.length() - 1), text.section(string.getSymbol()));
    }

    final int count(TerminalNode number) {
        return (int) number(number.getSymbol(), Integer.MAX_VALUE);
    }

    final long number(Token number, long most) {
        BigInteger value = new BigInteger(number.getText());
        if (value.compareTo(BigInteger.valueOf(most)) > 0) {
            throw error(number, "this number is too large: the limit is " + most);
        }
        return value.longValue();
    }

    /** The constant whose name, in lower case, a rule spells. */
    final <E extends Enum<E>> E keyword(Class<E> choices, String what, ParserRuleContext rule) {
        List<String> labels = Arrays.stream(choices.getEnumConstants())
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        int position = labels.indexOf(rule.getText());
        if (position < 0) {
            throw error(
                    rule,
                    "expected " + what + " (" + String.join(", ", labels) + ") but found '" + rule.getText() + "'");
        }
        return choices.getEnumConstants()[position];
    }

    final Funclet.Kind kind(Token keyword) {
        return Funclet.Kind.valueOf(keyword.getText().toUpperCase(Locale.ROOT));
    }

    final CompileError error(Token token, String message) {
        return new CompileError(text.section(token), message);
    }

    final CompileError error(ParserRuleContext rule, String message) {
        return new CompileError(text.section(rule), message);
    }
}
