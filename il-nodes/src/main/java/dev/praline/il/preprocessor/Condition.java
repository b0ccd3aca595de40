package dev.praline.il.preprocessor;

import dev.praline.il.preprocessor.Token.Kind;
import dev.praline.il.source.CompileError;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Evaluates the expression of an {@code #if}, in 64-bit integers. */
final class Condition {
    private static final int DEEPEST_NESTING = 400;
    private static final List<Set<String>> LEVELS = List.of(
            Set.of("||"),
            Set.of("&&"),
            Set.of("|"),
            Set.of("^"),
            Set.of("&"),
            Set.of("==", "!="),
            Set.of("<", ">", "<=", ">="),
            Set.of("<<", ">>"),
            Set.of("+", "-"),
            Set.of("*", "/", "%"));

    private final Token directive;
    private final List<Token> tokens;
    private int at;
    private int depth;

    private Condition(Token directive, List<Token> tokens) {
        this.directive = directive;
        this.tokens = tokens;
    }

    static boolean holds(Token directive, List<Token> line, Expander macros) {
        // A macro may itself expand to a use of "defined".
        List<Token> expanded = resolveDefined(macros.expand(resolveDefined(line, macros)), macros);
        Condition condition = new Condition(directive, expanded);
        long value = condition.conditional(true);
        if (condition.at < expanded.size()) {
            throw condition.unexpected();
        }
        return value != 0;
    }

    private static List<Token> resolveDefined(List<Token> line, Expander macros) {
        List<Token> result = new ArrayList<>();
        for (int i = 0; i < line.size(); i++) {
            Token token = line.get(i);
            if (token.is("defined")) {
                boolean enclosed = i + 1 < line.size() && line.get(i + 1).is("(");
                int name = i + (enclosed ? 2 : 1);
                i = enclosed ? name + 1 : name;
                if (i >= line.size()
                        || line.get(name).kind() != Kind.NAME
                        || (enclosed && !line.get(i).is(")"))) {
                    throw new CompileError(token.place(), "'defined' needs the name of a macro");
                }
                token = token.replacedBy(
                        Kind.NUMBER, macros.isDefined(line.get(name).text()) ? "1" : "0");
            }
            result.add(token);
        }
        return result;
    }

    /** An operand that is not {@code live} is parsed, but cannot fail. */
    private long conditional(boolean live) {
        long test = binary(0, live);
        if (!accept("?")) {
            return test;
        }
        long ifTrue = conditional(live && test != 0);
        expect(":");
        long ifFalse = conditional(live && test == 0);
        return test != 0 ? ifTrue : ifFalse;
    }

    private long binary(int level, boolean live) {
        if (level == LEVELS.size()) {
            return unary(live);
        }
        long left = binary(level + 1, live);
        while (at < tokens.size() && LEVELS.get(level).contains(tokens.get(at).text())) {
            Token operator = tokens.get(at++);
            boolean decided = (operator.is("&&") && left == 0) || (operator.is("||") && left != 0);
            long right = binary(level + 1, live && !decided);
            if (right == 0 && (operator.is("/") || operator.is("%"))) {
                if (live) {
                    throw new CompileError(operator.place(), "division by zero in #" + directive.text());
                }
                right = 1;
            }
            left = apply(operator.text(), left, right);
        }
        return left;
    }

    private static long apply(String operator, long a, long b) {
        return switch (operator) {
            case "||" -> truth(a != 0 || b != 0);
            case "&&" -> truth(a != 0 && b != 0);
            case "|" -> a | b;
            case "^" -> a ^ b;
            case "&" -> a & b;
            case "==" -> truth(a == b);
            case "!=" -> truth(a != b);
            case "<" -> truth(a < b);
            case ">" -> truth(a > b);
            case "<=" -> truth(a <= b);
            case ">=" -> truth(a >= b);
            case "<<" -> a << b;
            case ">>" -> a >> b;
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            default -> a % b;
        };
    }

    private static long truth(boolean value) {
        return value ? 1 : 0;
    }

    private long unary(boolean live) {
        if (++depth > DEEPEST_NESTING) {
            throw new CompileError(
                    directive.place(), "this condition is nested too deeply: the limit is " + DEEPEST_NESTING);
        }
        long value;
        if (accept("!")) {
            value = truth(unary(live) == 0);
        } else if (accept("~")) {
            value = ~unary(live);
        } else if (accept("-")) {
            value = -unary(live);
        } else if (accept("+")) {
            value = unary(live);
        } else if (accept("(")) {
            value = conditional(live);
            expect(")");
        } else {
            value = operand();
        }
        depth--;
        return value;
    }

    private long operand() {
        if (at == tokens.size()) {
            throw unexpected();
        }
        Token token = tokens.get(at);
        long value =
                switch (token.kind()) {
                    case NAME -> truth(token.is("true"));
                    case NUMBER -> number(token);
                    case CHARACTER -> character(token);
                    case STRING, OTHER -> throw unexpected();
                };
        at++;
        return value;
    }

    private static long number(Token token) {
        String digits = token.text().toLowerCase(Locale.ROOT).replace("'", "").replaceFirst("[ul]+$", "");
        try {
            if (digits.startsWith("0x") || digits.startsWith("0b")) {
                return Long.parseUnsignedLong(digits.substring(2), digits.charAt(1) == 'x' ? 16 : 2);
            }
            return Long.parseUnsignedLong(digits, digits.startsWith("0") ? 8 : 10);
        } catch (NumberFormatException malformed) {
            throw new CompileError(token.place(), "'" + token.text() + "' is not an integer");
        }
    }

    private static long character(Token token) {
        try {
            return token.text().translateEscapes().charAt(1);
        } catch (IllegalArgumentException malformed) {
            throw new CompileError(token.place(), "unknown escape in " + token.text());
        }
    }

    private boolean accept(String spelling) {
        boolean found = at < tokens.size() && tokens.get(at).is(spelling);
        at += found ? 1 : 0;
        return found;
    }

    private void expect(String spelling) {
        if (!accept(spelling)) {
            throw unexpected();
        }
    }

    private CompileError unexpected() {
        String where = "the condition of #" + directive.text();
        return at < tokens.size()
                ? new CompileError(
                        tokens.get(at).place(), "unexpected '" + tokens.get(at).text() + "' in " + where)
                : new CompileError(directive.place(), where + " is incomplete");
    }
}
