package dev.praline.il.tree;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The operators of IL. Each is spelled as its name in camel case. */
public enum Operator {
    FILE,
    PROGRAM,
    FUNCTION,
    MODULE,
    NAMESPACE,
    CLASS,
    PARENT_CLASS,
    CONSTRUCTOR,
    DIRECTIVE,
    VAR_DECLARATION,
    CONST_DECLARATION,
    VAR_DIM_DECLARATION,
    TYPE_DECLARATION,
    COMMON,
    EQUIVALENCE,
    IMPLICIT,
    TYPED_LETTERS,
    LETTER_RANGE,
    EXTERNAL,
    INTRINSIC,
    DATA,
    SAVE,
    VOID,
    BOOLEAN,
    INTEGER,
    FLOAT,
    COMPLEX,
    CHARACTER,
    MODIFIED_TYPE,
    RECORD_TYPE,
    UNION_TYPE,
    ENUM_TYPE,
    ARRAY_TYPE,
    POINTER_TYPE,
    REFERENCE_TYPE,
    FUNCTION_TYPE,
    DIM_COLON,
    INIT_DECLARATOR,
    POINTER_DECLARATOR,
    BITFIELD_DECLARATOR,
    FUNCTION_DECLARATOR,
    ARRAY_DECLARATOR,
    BLOCK_STATEMENT,
    LABEL_STATEMENT,
    IF,
    WHERE,
    SWITCH,
    SWITCH_CASE,
    LOOP,
    DO,
    WHILE,
    UNTIL,
    TIMES,
    FORALL,
    FOR,
    BREAK,
    CONTINUE,
    RETURN,
    THROW,
    SYNCHRO,
    TRY,
    CATCH,
    EXIT,
    CYCLE,
    STOP,
    GOTO,
    GOTO_LABEL_VAR,
    ASSIGN_LABEL_VAR,
    COMP_GOTO,
    ASSIGN,
    PLUS_ASSIGN,
    MINUS_ASSIGN,
    TIMES_ASSIGN,
    DIV_ASSIGN,
    MOD_ASSIGN,
    LEFT_SHIFT_ASSIGN,
    RIGHT_SHIFT_ASSIGN,
    XOR_ASSIGN,
    IOR_ASSIGN,
    AND_ASSIGN,
    ADD,
    SUB,
    MUL,
    DIV,
    POWER,
    MOD,
    EQ,
    NEQ,
    GE,
    GT,
    LE,
    LT,
    AND,
    OR,
    XOR,
    IOR,
    LEFT_SHIFT,
    RIGHT_SHIFT,
    BINARY,
    MINUS,
    NOT,
    DECR,
    INCR,
    UNARY,
    IF_EXPRESSION,
    ADDRESS,
    ARRAY_ACCESS,
    FIELD_ACCESS,
    POINTER_ACCESS,
    SUBSTRING_ACCESS,
    SCOPE_ACCESS,
    CALL,
    CONSTRUCTOR_CALL,
    DESTRUCTOR_CALL,
    ALLOCATE,
    ARRAY_TRIPLET,
    ARRAY_INITIALIZERS,
    ARRAY_CONSTRUCTOR,
    ITERATIVE_VARIABLE_REF,
    IDENT,
    STRING_CST,
    LETTER,
    INT_CST,
    REAL_CST,
    NONE,
    EXPRESSIONS,
    DECLARATIONS,
    DECLARATORS,
    VAR_DECLARATIONS,
    VAR_DECLARATORS,
    ARG_DECLARATIONS,
    DIM_COLONS,
    MODIFIERS,
    LABELS,
    SWITCH_CASES,
    DECLARATION_OR_STATEMENTS,
    CATCHS,
    PARENT_CLASSS,
    LETTERSS;

    private static final Map<String, Operator> NAMED =
            new HashMap<>(Map.of("catches", CATCHS, "parentClasses", PARENT_CLASSS, "letters", LETTERSS));

    static {
        for (Operator operator : values()) {
            NAMED.put(operator.spelling, operator);
        }
    }

    private final String spelling;

    Operator() {
        StringBuilder camel = new StringBuilder(name().toLowerCase(Locale.ROOT));
        for (int at = camel.indexOf("_"); at >= 0; at = camel.indexOf("_")) {
            camel.deleteCharAt(at).setCharAt(at, Character.toUpperCase(camel.charAt(at)));
        }
        spelling = camel.toString();
    }

    public static Optional<Operator> named(String spelling) {
        return Optional.ofNullable(NAMED.get(spelling));
    }

    @Override
    public String toString() {
        return spelling;
    }
}
