package dev.praline.sac.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Makes operators of adjacent operator characters, joins {@code Module::symbol}, and drops the pragmas that only tune
 * sac2c. A run such as {@code =-} is two operators unless the file defines it as one.
 */
final class OperatorJoiner {
    private static final Set<String> KNOWN = Set.of(
            "+", "-", "*", "/", "%", "<", ">", "<=", ">=", "==", "!=", "!", "~", "&", "|", "^", "&&", "||", "<<", ">>",
            "++", "--", "=", "+=", "-=", "*=", "/=", "%=", "->", "?");
    private static final Set<String> UPDATES = Set.of("+=", "-=", "*=", "/=", "%=");
    private static final Set<String> LINK_PRAGMAS = Set.of("linkname", "linkwith", "linksign");

    /** These are kept after an external declaration, and mean nothing elsewhere. */
    private static final Set<String> EXTERNAL_PRAGMAS = Set.of("linkobj", "refcounting", "sacarg");

    private final List<? extends Token> input;
    private final List<CommonToken> output = new ArrayList<>();
    private final Set<String> declared = new HashSet<>();
    private int next;

    private OperatorJoiner(List<? extends Token> input) {
        this.input = input;
    }

    static List<CommonToken> join(List<? extends Token> input) {
        OperatorJoiner joiner = new OperatorJoiner(input);
        joiner.findDeclared();
        joiner.joinAll();
        return joiner.output;
    }

    private void findDeclared() {
        for (int i = 0; i < input.size(); i++) {
            if (input.get(i).getType() == SacLexer.SYMBOL) {
                int end = runEnd(i);
                boolean isListed = text(end).equals(",") || text(end).equals("}");
                boolean isDefined = text(i - 1).equals("(") && text(end).equals(")");
                if (isListed || isDefined) {
                    declared.add(run(i, end));
                }
                i = end - 1;
            }
        }
    }

    private void joinAll() {
        while (next < input.size()) {
            Token token = input.get(next);
            if (token.getType() == SacLexer.HASH && text(next + 1).equals("pragma")) {
                pragma();
            } else if (token.getType() == SacLexer.SYMBOL) {
                operators();
            } else {
                add((CommonToken) token);
                next++;
            }
        }
    }

    private void add(CommonToken token) {
        int size = output.size();
        boolean isSymbol = token.getType() == SacLexer.NAME || token.getType() == SacParser.OPERATOR;
        if (isSymbol && size >= 2 && output.getLast().getType() == SacLexer.SCOPE) {
            output.removeLast();
            output.add(new ScopedToken(output.removeLast(), token));
        } else {
            output.add(token);
        }
    }

    private void operators() {
        int end = runEnd(next);
        String run = run(next, end);
        if (run.equals("<") && text(end).equals(":")) {
            emit(SacParser.SUBTYPE, 2);
            return;
        }
        int first = declared.contains(run) ? run.length() : firstLength(run);
        operator(run.substring(0, first));
        while (next < end) {
            operator(text(next));
        }
    }

    /** The longest known operator that leaves only prefix operators; failing that, the whole run. */
    private static int firstLength(String run) {
        if (run.equals(">&")) {
            return 1;
        }
        for (int length = Math.min(2, run.length()); length > 0; length--) {
            boolean restIsPrefix = true;
            for (int i = length; i < run.length(); i++) {
                restIsPrefix &= "-+!~<".indexOf(run.charAt(i)) >= 0;
            }
            if (restIsPrefix && KNOWN.contains(run.substring(0, length))) {
                return length;
            }
        }
        return run.length();
    }

    private void operator(String text) {
        int type =
                switch (text) {
                    case "=" -> SacParser.ASSIGN;
                    case "->" -> SacParser.ARROW;
                    case "?" -> SacParser.QUESTION;
                    default -> UPDATES.contains(text) ? SacParser.UPDATE : SacParser.OPERATOR;
                };
        emit(type, text.length());
    }

    private void emit(int type, int count) {
        CommonToken token = new CommonToken(input.get(next));
        token.setType(type);
        token.setText(run(next, next + count));
        next += count;
        token.setStopIndex(input.get(next - 1).getStopIndex());
        add(token);
    }

    /** A pragma need not have a line of its own, since a macro may expand to one. */
    private void pragma() {
        int line = input.get(next).getLine();
        next += 2;
        String name = text(next);
        if (LINK_PRAGMAS.contains(name) || (EXTERNAL_PRAGMAS.contains(name) && followsExternal())) {
            emit(SacParser.LINK_PRAGMA, 1);
            return;
        }
        next++;
        switch (name) {
            case "noinline", "nocuda", "safe", "recountdots", "refcountdots", "mutcthreadfun" -> {}
            case "effect" -> skipNames();
            case "refcounting" -> skipBalanced();
            case "wlcomp", "gpukernel" -> {
                next++;
                if (text(next).equals("(")) {
                    skipBalanced();
                }
            }
            case "cudalinkname", "linkobj", "copyfun", "freefun", "cachesim", "header", "ctype" -> {
                while (text(next).startsWith("\"")) {
                    next++;
                }
            }
            default -> {
                while (next < input.size() && input.get(next).getLine() == line) {
                    next++;
                }
            }
        }
    }

    /** Whether only pragmas have come since the end of an external declaration. */
    private boolean followsExternal() {
        int at = output.size() - 1;
        while (at >= 0 && !output.get(at).getText().equals(";")) {
            at--;
        }
        if (at + 1 < output.size() && output.get(at + 1).getType() != SacParser.LINK_PRAGMA) {
            return false;
        }
        for (at--; at >= 0 && !output.get(at).getText().equals(";"); at--) {
            if (output.get(at).getText().equals("external")
                    || output.get(at).getText().equals("extern")) {
                return true;
            }
        }
        return false;
    }

    private void skipNames() {
        next++;
        while (text(next).equals(",") || text(next).equals("::")) {
            next += 2;
        }
    }

    private void skipBalanced() {
        int depth = 0;
        do {
            depth += switch (text(next++)) {
                case "(", "[" -> 1;
                case ")", "]" -> -1;
                default -> 0;
            };
        } while (depth > 0 && next < input.size());
    }

    private int runEnd(int start) {
        int end = start + 1;
        while (end < input.size()
                && input.get(end).getType() == SacLexer.SYMBOL
                && input.get(end).getStartIndex() == input.get(end - 1).getStopIndex() + 1) {
            end++;
        }
        return end;
    }

    private String run(int start, int end) {
        StringBuilder run = new StringBuilder();
        for (int i = start; i < end; i++) {
            run.append(text(i));
        }
        return run.toString();
    }

    private String text(int index) {
        return index >= 0 && index < input.size() ? input.get(index).getText() : "";
    }
}
