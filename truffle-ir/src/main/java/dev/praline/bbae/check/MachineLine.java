package dev.praline.bbae.check;

import dev.praline.bbae.graph.Instruction;
import dev.praline.bbae.graph.Instruction.Register;
import dev.praline.bbae.graph.Type;
import dev.praline.bbae.syntax.Line;
import dev.praline.bbae.syntax.Word;
import dev.praline.kernels.ir.ScalarType;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Checks a line of machine code or assembly text, with its registers. */
record MachineLine(FunctionVerifier function, Operands operands) {
    private static final int FIRST_VECTOR = 12_800;
    private static final String ARROW = "<-";

    Instruction read() {
        Line line = operands.line;
        boolean clobbers = line.mnemonic().text().endsWith("_clobber");
        Map<Integer, Word> outputs = new LinkedHashMap<>();
        while (clobbers && !operands.accept(ARROW)) {
            Word name = operands.name();
            if (outputs.put(register(), name) != null) {
                throw name.error("two outputs cannot come from one register");
            }
        }
        boolean isText = line.is("asm") || line.is("asm_clobber") || (clobbers && operands.isAtText());
        ByteArrayOutputStream code = new ByteArrayOutputStream();
        StringJoiner assembly = new StringJoiner(" ");
        while (clobbers
                ? !operands.accept(ARROW)
                : operands.hasMore() || (code.size() == 0 && assembly.length() == 0)) {
            if (isText) {
                assembly.add(operands.word(clobbers ? "'" + ARROW + "'" : "assembly text")
                        .text());
            } else {
                code.write((int) operands.count("a byte", 0, 255));
            }
        }
        Map<Integer, Register> inputs = new LinkedHashMap<>();
        while (operands.hasMore()) {
            Register input = new Register(function.value(operands), register());
            if (input.value().type().scalar() == null || inputs.put(input.number(), input) != null) {
                throw line.error(
                        input.value().type().scalar() == null
                                ? "an aggregate does not fit a register"
                                : "two inputs cannot go to one register");
            }
        }
        List<Register> results = new ArrayList<>();
        outputs.forEach((number, name) -> {
            Type type = inputs.containsKey(number)
                    ? inputs.get(number).value().type()
                    : new Type.Scalar(number < Register.GENERAL ? ScalarType.I64 : ScalarType.F64);
            results.add(new Register(function.define(name, type), number));
        });
        return new Instruction.Machine(
                results, code.toByteArray(), assembly.toString(), List.copyOf(inputs.values()), line.place());
    }

    private int register() {
        long number = operands.count("a register", 0, Integer.MAX_VALUE);
        if (number >= FIRST_VECTOR && number < FIRST_VECTOR + Register.GENERAL) {
            return (int) number - FIRST_VECTOR + Register.GENERAL;
        }
        if (number >= Register.GENERAL || number == Register.STACK_POINTER) {
            throw operands.line.error(
                    number == Register.STACK_POINTER
                            ? "register 4 is the stack pointer, and cannot be used"
                            : "a register is from 0 to 15 or from 12800 to 12815, not " + number);
        }
        return (int) number;
    }
}
