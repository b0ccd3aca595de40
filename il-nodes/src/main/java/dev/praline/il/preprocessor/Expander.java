package dev.praline.il.preprocessor;

import dev.praline.il.preprocessor.Token.Gap;
import dev.praline.il.preprocessor.Token.Kind;
import dev.praline.il.source.CompileError;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Holds the macros, and expands them by Prosser's algorithm: each token knows which macros it came out of. */
final class Expander {
    private static final Set<String> BUILT_IN = Set.of("__LINE__", "__FILE__", "__DATE__", "__TIME__");
    private static final int MOST_TOKENS = 1_000_000;
    private static final int DEEPEST_NESTING = 500;

    private final Map<String, Macro> macros = new HashMap<>();
    private int produced;
    private int nesting;

    void define(String name, Macro macro) {
        macros.put(name, macro);
    }

    void undefine(String name) {
        macros.remove(name);
    }

    boolean isDefined(String name) {
        return macros.containsKey(name) || BUILT_IN.contains(name);
    }

    List<Token> expand(List<Token> tokens) {
        Iterator<Token> input = tokens.iterator();
        List<Token> output = new ArrayList<>();
        expand(() -> input.hasNext() ? input.next() : null, output::add);
        return output;
    }

    /** Expands until the input gives null. */
    void expand(Supplier<Token> input, Consumer<Token> output) {
        Deque<Token> pending = new ArrayDeque<>();
        Supplier<Token> next = () -> pending.isEmpty() ? input.get() : pending.pop();
        for (Token token = next.get(); token != null; token = next.get()) {
            Macro macro = token.kind() == Kind.NAME && !token.hidden().contains(token.text())
                    ? macros.get(token.text())
                    : null;
            if (macro == null) {
                output.accept(BUILT_IN.contains(token.text()) ? builtIn(token) : token);
                continue;
            }
            Token last = token;
            List<List<Token>> arguments = new ArrayList<>();
            if (macro.functionLike()) {
                Token following = next.get();
                if (following == null || !following.is("(")) {
                    output.accept(token);
                    if (following != null) {
                        pending.push(following);
                    }
                    continue;
                }
                last = readArguments(token, macro, next, arguments);
                if (nesting > 0) {
                    // A call inside an argument is read once for each call around it.
                    count(arguments.stream().mapToInt(List::size).sum(), token.span());
                }
            }
            replacement(token, last, macro, arguments).reversed().forEach(pending::push);
        }
    }

    /** Fills {@code arguments} and gives the closing parenthesis. */
    private static Token readArguments(Token name, Macro macro, Supplier<Token> next, List<List<Token>> arguments) {
        int wanted = macro.parameters().size();
        arguments.add(new ArrayList<>());
        int depth = 0;
        Token token = next.get();
        for (; token != null && (depth > 0 || !token.is(")")); token = next.get()) {
            depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            if (depth == 0 && token.is(",") && !(macro.variadic() && arguments.size() == wanted)) {
                arguments.add(new ArrayList<>());
            } else {
                arguments.getLast().add(token.gap() == Gap.LINE ? token.withGap(Gap.SPACE) : token);
            }
        }
        if (token == null) {
            throw new CompileError(name.place(), "the arguments of macro '" + name.text() + "' have no closing )");
        }
        if (wanted == 0 && arguments.size() == 1 && arguments.getFirst().isEmpty()) {
            arguments.clear();
        } else if (macro.variadic() && arguments.size() == wanted - 1) {
            arguments.add(List.of());
        }
        if (arguments.size() != wanted) {
            throw new CompileError(
                    name.place(),
                    "macro '" + name.text() + "' takes " + wanted + " arguments, not " + arguments.size());
        }
        return token;
    }

    private List<Token> replacement(Token name, Token last, Macro macro, List<List<Token>> arguments) {
        Token.Span use = name.span();
        if (last.span().file() == use.file() && last.span().end() > use.end()) {
            use = new Token.Span(use.file(), use.start(), last.span().end());
        }
        Set<String> hidden = new HashSet<>(name.hidden());
        hidden.retainAll(last.hidden());
        hidden.add(name.text());
        if (++nesting > DEEPEST_NESTING || hidden.size() > DEEPEST_NESTING) {
            throw new CompileError(name.place(), "macros are nested too deeply: the limit is " + DEEPEST_NESTING);
        }
        List<Token> result = substitute(macro, arguments, use);
        nesting--;
        result.replaceAll(token -> token.hiding(hidden));
        if (!result.isEmpty()) {
            result.set(0, result.getFirst().withGap(name.gap()));
        }
        return result;
    }

    private List<Token> substitute(Macro macro, List<List<Token>> arguments, Token.Span use) {
        List<Token> body = macro.body();
        List<Token> result = new ArrayList<>();
        Map<Integer, List<Token>> expanded = new HashMap<>();
        boolean leftIsEmpty = false;
        for (int i = 0; i < body.size(); i++) {
            boolean pasting = body.get(i).is("##");
            if (pasting) {
                i++;
            }
            Token token = body.get(i);
            int parameter = macro.parameters().indexOf(token.text());
            int following = i + 1 < body.size()
                    ? macro.parameters().indexOf(body.get(i + 1).text())
                    : -1;
            List<Token> piece;
            if (token.is("#") && following >= 0) {
                piece = List.of(token.movedTo(use).replacedBy(Kind.STRING, stringify(arguments.get(following))));
                i++;
            } else if (parameter < 0) {
                piece = List.of(token.movedTo(use));
            } else if (pasting || (i + 1 < body.size() && body.get(i + 1).is("##"))) {
                piece = arguments.get(parameter);
            } else {
                piece = expanded.computeIfAbsent(parameter, index -> expand(arguments.get(index)));
            }
            count(piece.size(), use);
            boolean joins = pasting && !leftIsEmpty;
            if (joins
                    && macro.variadic()
                    && parameter == arguments.size() - 1
                    && result.getLast().is(",")) {
                // GNU's ", ## __VA_ARGS__" drops the comma when there are no arguments, and else joins nothing.
                joins = false;
                if (piece.isEmpty()) {
                    result.removeLast();
                }
            }
            if (!piece.isEmpty()) {
                result.add(
                        joins
                                ? paste(result.removeLast(), piece.getFirst(), use)
                                : piece.getFirst().withGap(token.gap()));
                result.addAll(piece.subList(1, piece.size()));
            }
            leftIsEmpty = piece.isEmpty() && !joins;
        }
        return result;
    }

    private void count(int tokens, Token.Span use) {
        produced += tokens;
        if (produced > MOST_TOKENS) {
            throw tooLarge(use);
        }
    }

    private static CompileError tooLarge(Token.Span use) {
        return new CompileError(use.place(), "macro expansion is too large: the limit is " + MOST_TOKENS + " tokens");
    }

    private Token paste(Token left, Token right, Token.Span use) {
        String text = left.text() + right.text();
        count(text.length() / 16, use);
        Kind kind = left.kind() == Kind.NAME || left.kind() == Kind.NUMBER ? left.kind() : Kind.OTHER;
        return new Token(kind, text, left.gap(), use, false, Set.of());
    }

    private String stringify(List<Token> tokens) {
        StringBuilder text = new StringBuilder();
        for (Token token : tokens) {
            text.append(text.isEmpty() || token.gap() == Gap.NONE ? "" : " ").append(token.text());
            count(token.text().length() / 16, token.span());
        }
        return Token.quoted(text.toString());
    }

    private static Token builtIn(Token name) {
        return switch (name.text()) {
            case "__LINE__" ->
                name.replacedBy(Kind.NUMBER, Integer.toString(name.place().getStartLine()));
            case "__FILE__" ->
                name.replacedBy(
                        Kind.STRING, Token.quoted(name.place().getSource().getName()));
            case "__DATE__" -> name.replacedBy(Kind.STRING, now("MMM ppd yyyy"));
            default -> name.replacedBy(Kind.STRING, now("HH:mm:ss"));
        };
    }

    private static String now(String pattern) {
        return Token.quoted(
                LocalDateTime.now(ZoneId.systemDefault()).format(DateTimeFormatter.ofPattern(pattern, Locale.US)));
    }
}
