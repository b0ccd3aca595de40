package dev.praline.il.language.syntax;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.language.syntax.ExpressionsParser.TreeContext;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.Parsing;
import dev.praline.il.source.SourceText;
import dev.praline.il.tree.Grammar;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a file in either spelling. */
public final class TreeReader {
    private static final String END_OF_LIST = "endOfList";
    private static final String END_OF_PROTOCOL = "endOfProtocol";
    private static final Pattern DECLARATORS = Pattern.compile("\\s*+" + Operator.DECLARATORS + "\\b");

    private final SourceText source;
    private final String text;
    private int lineStart;
    private int lineEnd = -1;

    private TreeReader(SourceText source) {
        this.source = source;
        this.text = source.text();
    }

    public static Tree read(Source file) {
        TreeReader reader = new TreeReader(SourceText.of(file));
        String start = reader.text.stripLeading();
        Tree tree = start.startsWith("(") || start.startsWith(";")
                ? reader.expression(Parsing.parse(
                                reader.source, ExpressionsLexer::new, ExpressionsParser::new, ExpressionsParser::file)
                        .tree())
                : reader.protocol();
        if (!tree.is(Operator.FILE)) {
            throw tree.error("the outermost operator must be 'file', not '" + tree.operator() + "'");
        }
        return tree;
    }

    private Tree expression(TreeContext tree) {
        SourceSection place = source.section(tree);
        Operator operator = Grammar.operator((tree.atom == null ? tree.operator : tree.atom).getText(), place);
        List<TreeContext> children = tree.tree();
        if (Grammar.rule(operator).shape() != Grammar.Shape.LEAF) {
            return Grammar.node(
                    operator, children.stream().map(this::expression).toList(), place);
        }
        children.stream()
                .filter(child -> child.atom != null && child.atom.getType() == ExpressionsLexer.WORD)
                .forEach(word -> Grammar.refuseTypography(word.getText(), source.section(word)));
        if (children.size() != 1 || children.getFirst().atom == null) {
            throw new CompileError(place, "'" + operator + "' takes one value, a word or a string");
        }
        String value = children.getFirst().getText();
        return Grammar.leaf(
                operator, value.startsWith("\"") ? unescape(value.substring(1, value.length() - 1)) : value, place);
    }

    /** A backslash that starts no escape stands for itself. */
    private static String unescape(String escaped) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < escaped.length(); i++) {
            int escape = escaped.charAt(i) == '\\' && i + 1 < escaped.length()
                    ? "nt\\\"".indexOf(escaped.charAt(i + 1))
                    : -1;
            plain.append(escape < 0 ? escaped.charAt(i) : "\n\t\\\"".charAt(escape));
            i += escape < 0 ? 0 : 1;
        }
        return plain.toString();
    }

    private Tree protocol() {
        Tree tree = protocol(token("before 'file'"), 0);
        if (!token("without '" + END_OF_PROTOCOL + "'").equals(END_OF_PROTOCOL)) {
            throw new CompileError(
                    here(),
                    "expected '" + END_OF_PROTOCOL + "' but found '" + text.substring(lineStart, lineEnd) + "'");
        }
        if (!text.substring(lineEnd).isBlank()) {
            throw new CompileError(here(), "nothing can follow '" + END_OF_PROTOCOL + "'");
        }
        return tree;
    }

    private Tree protocol(String token, int depth) {
        int start = lineStart;
        if (depth > Parsing.DEEPEST_NESTING) {
            throw new CompileError(here(), "nested too deeply: the limit is " + Parsing.DEEPEST_NESTING + " levels");
        }
        Operator operator = Grammar.operator(token, here());
        Grammar.Rule rule = Grammar.rule(operator);
        String inside = "inside '" + operator + "'";
        if (rule.shape() == Grammar.Shape.LEAF) {
            String line = line(inside);
            String value = unescape(operator == Operator.STRING_CST ? line : line.strip());
            return Grammar.leaf(operator, value, source.section(start, lineEnd));
        }
        List<Tree> children = new ArrayList<>();
        while (rule.shape() == Grammar.Shape.LIST
                || children.size() < rule.children().size()
                || (operator == Operator.VAR_DECLARATION && children.size() == 2 && declaratorsFollow())) {
            String next = token(inside);
            if (next.equals(END_OF_PROTOCOL)) {
                throw new CompileError(here(), "the stream ends early, " + inside);
            }
            if (next.equals(END_OF_LIST)) {
                break;
            }
            children.add(protocol(next, depth + 1));
        }
        return Grammar.node(operator, children, source.section(start, lineEnd));
    }

    /** No declaration is ever followed by a list of declarators, so such a list is the third child of Tapenade's. */
    private boolean declaratorsFollow() {
        return DECLARATORS.matcher(text).region(lineEnd, text.length()).lookingAt();
    }

    private String token(String where) {
        String token = line(where).strip();
        while (token.isEmpty()) {
            token = line(where).strip();
        }
        return token;
    }

    private String line(String where) {
        if (lineEnd + 1 >= text.length()) {
            throw CompileError.endedEarly(here(), "the stream ends early, " + where);
        }
        lineStart = lineEnd + 1;
        int end = text.indexOf('\n', lineStart);
        lineEnd = end < 0 ? text.length() : end;
        return text.substring(lineStart, lineEnd);
    }

    private SourceSection here() {
        return source.section(lineStart, Math.max(lineStart, lineEnd));
    }
}
