package dev.praline.lepix.emit;

import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import java.util.List;

/** Short forms for IL's trees. */
final class Il {
    static final Tree NONE = Tree.of(Operator.NONE);

    private Il() {}

    static Tree name(String name) {
        return Tree.leaf(Operator.IDENT, name);
    }

    static Tree integer(long value) {
        return Tree.leaf(Operator.INT_CST, String.valueOf(value));
    }

    static Tree call(String function, Tree... arguments) {
        return Tree.of(Operator.CALL, NONE, name(function), Tree.of(Operator.EXPRESSIONS, arguments));
    }

    static Tree assign(Tree target, Tree value) {
        return Tree.of(Operator.ASSIGN, target, value);
    }

    static Tree field(Tree pointer, String field) {
        return Tree.of(Operator.FIELD_ACCESS, target(pointer), name(field));
    }

    static Tree target(Tree pointer) {
        return pointer.is(Operator.ADDRESS) ? pointer.child(0) : Tree.of(Operator.POINTER_ACCESS, pointer);
    }

    static Tree block(List<Tree> statements) {
        return Tree.of(Operator.BLOCK_STATEMENT, statements);
    }

    static Tree declare(Tree type, String name) {
        return Tree.of(Operator.VAR_DECLARATION, type, Tree.of(Operator.DECLARATORS, name(name)));
    }

    static Tree sized(Operator type, int bytes) {
        return Tree.of(Operator.MODIFIED_TYPE, Tree.of(Operator.MODIFIERS, integer(bytes)), Tree.of(type));
    }

    static Tree record(String name, List<Tree> fields) {
        return Tree.of(Operator.RECORD_TYPE, name(name), NONE, Tree.of(Operator.DECLARATIONS, fields));
    }

    /** A null body makes a prototype. */
    static Tree function(Tree result, String name, List<Tree> formals, List<Tree> body) {
        return Tree.of(
                Operator.FUNCTION,
                NONE,
                result,
                NONE,
                name(name),
                Tree.of(Operator.VAR_DECLARATIONS, formals),
                body == null ? NONE : block(body));
    }
}
