package dev.praline.sac.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** Names the tokens whose role depends on their neighbours: casts, declarations, polytypes and soft keywords. */
final class TokenClassifier {
    private static final Set<String> TOP_LEVEL_KEYWORDS = Set.of(
            "module", "class", "deprecated", "import", "use", "export", "provide", "builtin", "typerel", "thread");
    private static final Set<String> CONTROL_KEYWORDS = Set.of("if", "while", "for", "spawn", "rspawn");

    private final List<CommonToken> input;
    private final List<Token> output = new ArrayList<>();
    /** For each opening bracket, the position of its partner. */
    private final int[] partner;
    /** The closing parentheses that end no operand: those of casts and of conditions. */
    private final BitSet leadIns = new BitSet();

    private int depth;
    private boolean afterParameters;

    private TokenClassifier(List<CommonToken> input) {
        this.input = input;
        this.partner = new int[input.size()];
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < input.size(); i++) {
            partner[i] = input.size();
            if (opens(i)) {
                open.push(i);
            } else if (closes(i) && !open.isEmpty()) {
                partner[open.pop()] = i;
            }
        }
    }

    /** @param inBody whether the tokens are statements, as if a brace had been opened before them */
    static List<Token> classify(List<CommonToken> input, boolean inBody) {
        TokenClassifier classifier = new TokenClassifier(input);
        classifier.depth = inBody ? 1 : 0;
        int next = 0;
        while (next < input.size()) {
            next = classifier.classify(next);
        }
        return classifier.output;
    }

    /** Passes on the token at a position, and returns the position of the next. */
    private int classify(int at) {
        CommonToken token = input.get(at);
        if (is(at, "(") && type(at + 1) == SacParser.OPERATOR && is(at + 2, ")")) {
            input.get(at + 1).setType(SacParser.NAME);
            output.add(input.get(at + 1));
            input.set(at + 2, input.get(at + 1));
            return at + 3;
        }
        if (is(at, "local") && is(at + 1, "with")) {
            return at + 1;
        }
        if (depth > 0 && TOP_LEVEL_KEYWORDS.contains(token.getText())) {
            token.setType(SacParser.NAME);
        }
        if (depth > 0 && startsDeclaration(at)) {
            CommonToken marker = new CommonToken(token);
            marker.setType(SacParser.DECLARE);
            output.add(marker);
        }
        token.setType(roleOf(at));
        output.add(token);
        if (opens(at)) {
            depth++;
        } else if (closes(at)) {
            depth--;
        }
        if (depth == 0 && (is(at, ")") || is(at, "}") || is(at, ";"))) {
            afterParameters = is(at, ")");
        }
        return at + 1;
    }

    private int roleOf(int at) {
        if (type(at) == SacParser.OPERATOR) {
            return operatorRole(at);
        }
        if (is(at, "(")) {
            boolean isControl = CONTROL_KEYWORDS.contains(text(at - 1));
            boolean isCast = !isControl && depth > 0 && !endsOperand(at - 1) && isCast(at);
            leadIns.set(partner[at], isControl || isCast);
            return isCast ? SacParser.CAST_OPEN : type(at);
        }
        if (is(at, "{") && depth > 0 && type(at - 1) == SacParser.NAME) {
            return SacParser.STRUCT_BRACE;
        }
        if (is(at, ".") && !endsOperand(at - 1) && type(at + 1) == SacParser.NAME && is(at + 2, "=")) {
            return SacParser.FIELD_DOT;
        }
        if (is(at, "struct") && is(at + 2, "{")) {
            return SacParser.STRUCT_DEFINITION;
        }
        if ((is(at, "step") || is(at, "width")) && depth > 0 && endsBound(at - 1) && startsBound(at + 1)) {
            return is(at, "step") ? SacParser.STEP : SacParser.WIDTH;
        }
        return type(at);
    }

    private int operatorRole(int at) {
        boolean isFoldFunction = is(at - 1, "(") && is(at + 1, ",");
        if (isFoldFunction || (depth == 0 && !afterParameters && is(at + 1, "("))) {
            return SacParser.NAME;
        }
        if ((is(at, "++") || is(at, "--")) && endsOperand(at - 1) && (closes(at + 1) || isSeparator(at + 1))) {
            return SacParser.POSTFIX;
        }
        if (is(at, "<") && (is(at - 1, "}") || !endsBound(at - 1))) {
            int end = polytypeEnd(at);
            if (end > at) {
                input.get(end).setType(SacParser.ANGLE_CLOSE);
                return SacParser.POLYTYPE_OPEN;
            }
            end = is(at - 1, "}") ? at : tupleEnd(at);
            if (end > at) {
                input.get(end).setType(SacParser.ANGLE_CLOSE);
                return SacParser.TUPLE_OPEN;
            }
        }
        return SacParser.OPERATOR;
    }

    /** The position of the {@code >} of a polytype that starts here, or else the start. */
    private int polytypeEnd(int at) {
        if (!is(at, "<") || type(at + 1) != SacParser.NAME) {
            return at;
        }
        if (is(at + 2, "<") && is(at + 3, "-") && is(at + 8, ">")) {
            return at + 8;
        }
        boolean hasParts = (is(at + 2, "=") || is(at + 2, "->")) && is(at + 7, ">");
        return hasParts ? at + 7 : is(at + 2, ">") ? at + 2 : at;
    }

    private int tupleEnd(int at) {
        if (isSeparator(at + 1) || (is(at + 1, "(") && !is(partner[at + 1] + 1, ","))) {
            return at;
        }
        for (int i = at + 1; i < input.size() && !closes(i) && !is(i, ";"); i = opens(i) ? partner[i] + 1 : i + 1) {
            if (is(i, ">") && type(i) == SacParser.OPERATOR) {
                return i;
            }
        }
        return at;
    }

    /** {@code (name)} before {@code [} or {@code -} is left for the checker, which knows the types. */
    private boolean isCast(int at) {
        if (type(at + 1) == SacParser.PRIMITIVE || is(at + 1, "struct") || is(at + 1, ":")) {
            return true;
        }
        int close = partner[at];
        if (typeEnd(at + 1) != close) {
            return false;
        }
        boolean onlyAType = is(at + 1, "<") || (is(at + 2, "[") && (is(at + 3, "*") || is(at + 3, "+")));
        boolean operandFollows =
                switch (type(close + 1)) {
                    case SacParser.NAME -> !is(close + 1, "step") && !is(close + 1, "width");
                    case SacParser.NUMBER, SacParser.CHARACTER, SacParser.STRING -> true;
                    default ->
                        is(close + 1, "(") || is(close + 1, "with") || is(close + 1, "true") || is(close + 1, "false");
                };
        return onlyAType || operandFollows || (is(close + 1, "{") && !is(at - 1, "{") && !is(at - 1, ";"));
    }

    private boolean startsDeclaration(int at) {
        boolean startsStatement = at == 0 || is(at - 1, ";") || is(at - 1, "{") || is(at - 1, "}");
        if (!startsStatement) {
            return false;
        }
        int end = typeEnd(at);
        return type(at) == SacParser.PRIMITIVE || is(at, "struct") || (end > at && type(end) == SacParser.NAME);
    }

    /** The position after a named type or a polytype that starts here, or else the start. */
    private int typeEnd(int at) {
        int end = type(at) == SacParser.NAME ? at + 1 : polytypeEnd(at) > at ? polytypeEnd(at) + 1 : at;
        return end > at && is(end, "[") ? partner[end] + 1 : end;
    }

    private boolean endsOperand(int at) {
        return switch (type(at)) {
            case SacParser.NAME, SacParser.NUMBER, SacParser.CHARACTER, SacParser.STRING -> true;
            default -> is(at, "]") || is(at, "true") || is(at, "false") || (is(at, ")") && !leadIns.get(at));
        };
    }

    private boolean endsBound(int at) {
        return endsOperand(at) || (is(at, ".") && !endsOperand(at - 1));
    }

    private boolean startsBound(int at) {
        return type(at) == SacParser.NAME || type(at) == SacParser.NUMBER || is(at, "[") || is(at, "(");
    }

    private boolean isSeparator(int at) {
        return is(at, ";") || is(at, ",") || at == input.size();
    }

    private boolean opens(int at) {
        return is(at, "(") || is(at, "[") || is(at, "{");
    }

    private boolean closes(int at) {
        return is(at, ")") || is(at, "]") || is(at, "}");
    }

    private boolean is(int at, String text) {
        return text(at).equals(text);
    }

    private String text(int at) {
        return at >= 0 && at < input.size() ? input.get(at).getText() : "";
    }

    private int type(int at) {
        return at >= 0 && at < input.size() ? input.get(at).getType() : Token.EOF;
    }
}
