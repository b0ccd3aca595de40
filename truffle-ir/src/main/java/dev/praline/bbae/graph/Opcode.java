package dev.praline.bbae.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The operations, and the instructions that neither jump nor run machine code. */
public enum Opcode {
    ADD(Form.INTEGERS),
    SUB(Form.INTEGERS),
    MUL(Form.INTEGERS, "imul"),
    DIV(Form.INTEGERS, "div_unsafe"),
    IDIV(Form.INTEGERS, "idiv_unsafe"),
    REM(Form.INTEGERS, "rem_unsafe"),
    IREM(Form.INTEGERS, "irem_unsafe"),
    AND(Form.INTEGERS),
    OR(Form.INTEGERS),
    XOR(Form.INTEGERS),
    SHL(Form.SHIFT, "shl_unsafe"),
    SHR(Form.SHIFT, "shr_unsafe"),
    SAR(Form.SHIFT, "sar_unsafe"),
    BNOT(Form.INTEGER),
    NEG(Form.INTEGER),
    CMP_EQ(Form.INTEGERS_TEST, "icmp_eq"),
    CMP_NE(Form.INTEGERS_TEST, "icmp_ne"),
    CMP_GE(Form.INTEGERS_TEST),
    CMP_LE(Form.INTEGERS_TEST),
    CMP_G(Form.INTEGERS_TEST),
    CMP_L(Form.INTEGERS_TEST),
    ICMP_GE(Form.INTEGERS_TEST),
    ICMP_LE(Form.INTEGERS_TEST),
    ICMP_G(Form.INTEGERS_TEST),
    ICMP_L(Form.INTEGERS_TEST),
    FCMP_EQ(Form.FLOATS_TEST),
    FCMP_NE(Form.FLOATS_TEST),
    FCMP_GE(Form.FLOATS_TEST),
    FCMP_LE(Form.FLOATS_TEST),
    FCMP_G(Form.FLOATS_TEST),
    FCMP_L(Form.FLOATS_TEST),
    BOOL(Form.INTEGER_TEST),
    NOT(Form.INTEGER_TEST),
    FBOOL(Form.FLOAT_TEST),
    FNAN(Form.FLOAT_TEST),
    FADD(Form.FLOATS, "addf"),
    FSUB(Form.FLOATS, "subf"),
    FMUL(Form.FLOATS, "mulf"),
    FDIV(Form.FLOATS, "divf"),
    FREM(Form.FLOATS, "remf"),
    FXOR(Form.FLOATS),
    FNEG(Form.FLOAT),
    TRIM(Form.RESIZE),
    ZEXT(Form.RESIZE, "qext"),
    SEXT(Form.RESIZE),
    FLOAT_TO_SINT(Form.TO_INTEGER, "float_to_sint_unsafe"),
    FLOAT_TO_UINT(Form.TO_INTEGER, "float_to_uint_unsafe"),
    SINT_TO_FLOAT(Form.TO_FLOAT),
    UINT_TO_FLOAT(Form.TO_FLOAT),
    F32_TO_F64(Form.OWN),
    F64_TO_F32(Form.OWN),
    MOV(Form.OWN, "freeze"),
    PTR_TO_INT(Form.INTEGER, "int_to_ptr_blessed", "int_to_ptr_cursed", "ptralias_bless", "ptralias_curse"),
    PTRALIAS(Form.INTEGERS, "ptralias_merge", "ptralias_disjoint", "ptralias_disjoint_left", "ptralias_reinterpret"),
    PTRALIAS_DISJOINT_RIGHT(Form.INTEGERS),
    TERNARY(Form.OWN),
    BITCAST(Form.OWN),
    EXTRACT(Form.OWN),
    INJECT(Form.OWN),
    BUILD(Form.OWN),
    LOAD(Form.OWN),
    CALL_EVAL(Form.OWN),
    CALL(Form.INSTRUCTION),
    STORE(Form.INSTRUCTION),
    MEMMOVE(Form.INSTRUCTION, "memcpy"),
    EXIT(Form.INSTRUCTION),
    INTERRUPT(Form.INSTRUCTION),
    BREAKPOINT(Form.INSTRUCTION);

    /** What an opcode takes and gives. A plural means two operands of one type; a test gives an {@code i8}. */
    public enum Form {
        INTEGER,
        INTEGERS,
        INTEGER_TEST,
        INTEGERS_TEST,
        FLOAT,
        FLOATS,
        FLOAT_TEST,
        FLOATS_TEST,
        SHIFT,
        RESIZE,
        TO_INTEGER,
        TO_FLOAT,
        /** An operation with rules of its own. */
        OWN,
        /** Has no result. */
        INSTRUCTION
    }

    private static final Map<String, Opcode> NAMED = new HashMap<>();

    static {
        for (Opcode opcode : values()) {
            NAMED.put(opcode.name().toLowerCase(Locale.ROOT), opcode);
            opcode.otherNames.forEach(name -> NAMED.put(name, opcode));
        }
    }

    private final Form form;
    private final List<String> otherNames;

    Opcode(Form form, String... otherNames) {
        this.form = form;
        this.otherNames = List.of(otherNames);
    }

    public static Optional<Opcode> named(String name) {
        return Optional.ofNullable(NAMED.get(name));
    }

    public Form form() {
        return form;
    }
}
