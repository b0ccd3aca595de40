package dev.praline.il.preprocessor;

import dev.praline.il.preprocessor.Token.Gap;
import dev.praline.il.preprocessor.Token.Kind;
import dev.praline.il.source.CompileError;
import java.util.ArrayList;
import java.util.List;

/** A definition. If it is variadic, its last parameter takes all the remaining arguments. */
record Macro(boolean functionLike, List<String> parameters, boolean variadic, List<Token> body) {
    /** Reads what follows the name in a {@code #define}. */
    static Macro parse(Token name, List<Token> rest) {
        if (rest.isEmpty() || !rest.getFirst().is("(") || rest.getFirst().gap() != Gap.NONE) {
            return new Macro(false, List.of(), false, checked(rest));
        }
        List<String> parameters = new ArrayList<>();
        boolean variadic = false;
        boolean wantsName = true;
        for (int i = 1; i < rest.size(); i++) {
            Token token = rest.get(i);
            if (token.is(")") && (!wantsName || parameters.isEmpty())) {
                return new Macro(true, parameters, variadic, checked(rest.subList(i + 1, rest.size())));
            } else if (token.is("...") && !variadic) {
                if (wantsName) {
                    parameters.add("__VA_ARGS__");
                }
                variadic = true;
                wantsName = false;
            } else if (wantsName && token.kind() == Kind.NAME && !parameters.contains(token.text())) {
                parameters.add(token.text());
                wantsName = false;
            } else if (!wantsName && !variadic && token.is(",")) {
                wantsName = true;
            } else {
                throw new CompileError(
                        token.place(), "unexpected '" + token.text() + "' in the parameters of '" + name.text() + "'");
            }
        }
        throw new CompileError(name.place(), "the parameters of '" + name.text() + "' have no closing )");
    }

    private static List<Token> checked(List<Token> body) {
        if (!body.isEmpty() && (body.getFirst().is("##") || body.getLast().is("##"))) {
            throw new CompileError(body.getFirst().place(), "## cannot begin or end a macro");
        }
        return body;
    }
}
