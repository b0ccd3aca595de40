package dev.praline.il.tree;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import java.util.List;
import java.util.function.Predicate;

/** A tree of IL. Only a leaf has a value, and only a tree that was read has a place. */
public record Tree(Operator operator, String value, List<Tree> children, SourceSection place) {
    private static final int LINE_WIDTH = 110;

    public static Tree of(Operator operator, Tree... children) {
        return of(operator, List.of(children));
    }

    public static Tree of(Operator operator, List<Tree> children) {
        return Grammar.node(operator, children, null);
    }

    public static Tree leaf(Operator operator, String value) {
        return new Tree(operator, value, List.of(), null);
    }

    public Tree child(int index) {
        return children.get(index);
    }

    /** The children of a child that is a list. */
    public List<Tree> list(int index) {
        return child(index).children;
    }

    public boolean is(Operator wanted) {
        return operator == wanted;
    }

    public boolean isNone() {
        return operator == Operator.NONE;
    }

    public boolean contains(Predicate<Tree> test) {
        return test.test(this) || children.stream().anyMatch(child -> child.contains(test));
    }

    public CompileError error(String message) {
        return new CompileError(place, message);
    }

    /** The tree as indented S-expressions. */
    public String print() {
        StringBuilder text = new StringBuilder();
        print(text, 0);
        return text.append('\n').toString();
    }

    private void print(StringBuilder text, int indent) {
        if (value != null) {
            boolean bare = operator != Operator.STRING_CST && value.matches("[!-~&&[^\"();\\\\]]+");
            String escaped = value.replace("\\", "\\\\")
                    .replace("\"", "\\\"")
                    .replace("\n", "\\n")
                    .replace("\t", "\\t");
            text.append('(')
                    .append(operator)
                    .append(' ')
                    .append(bare ? value : '"' + escaped + '"')
                    .append(')');
        } else if (isNone()) {
            text.append(operator);
        } else {
            text.append('(').append(operator);
            int room = LINE_WIDTH - indent;
            boolean fits = roomAfter(room) >= 0;
            for (Tree child : children) {
                room = fits
                        ? room
                        : child.roomAfter(
                                Grammar.rule(operator).shape() == Grammar.Shape.LIST
                                        ? -1
                                        : room - operator.toString().length());
                text.append(room >= 0 ? " " : "\n" + " ".repeat(Math.min(indent + 2, LINE_WIDTH)));
                child.print(text, room >= 0 ? 0 : indent + 2);
            }
            text.append(')');
        }
    }

    /** What is left of a line once this tree is on it; negative if it does not fit. */
    private int roomAfter(int room) {
        int left = room - operator.toString().length() - (value == null ? 0 : value.length() + 1) - 3;
        for (int i = 0; i < children.size() && left >= 0; i++) {
            left = child(i).roomAfter(left);
        }
        return left;
    }
}
