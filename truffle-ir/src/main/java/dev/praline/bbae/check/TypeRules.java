package dev.praline.bbae.check;

import dev.praline.bbae.graph.Instruction;
import dev.praline.bbae.graph.Opcode;
import dev.praline.bbae.graph.Opcode.Form;
import dev.praline.bbae.graph.Type;
import dev.praline.bbae.graph.Value;
import dev.praline.bbae.syntax.Line;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.UnaryOperator;

/** Checks the operands of one operation or instruction, and finds the type of its result. */
final class TypeRules {
    private static final Type I8 = new Type.Scalar(ScalarType.I8);
    private static final Type POINTER = new Type.Scalar(ScalarType.I64);
    private static final Type F32 = new Type.Scalar(ScalarType.F32);
    private static final Type F64 = new Type.Scalar(ScalarType.F64);

    private final FunctionVerifier function;
    private final Operands operands;
    private final Line line;
    private final String mnemonic;
    private final List<Value> values = new ArrayList<>();

    TypeRules(FunctionVerifier function, Operands operands) {
        this.function = function;
        this.operands = operands;
        this.line = operands.line;
        this.mnemonic = "'" + line.mnemonic().text() + "'";
    }

    /** An untyped literal in the type, if it can have it; any other value as it is. */
    static Value adapt(Value value, Type type) {
        if (value instanceof Value.Literal literal
                && literal.untyped()
                && type.scalar() != null
                && (type.scalar().isFloat() || literal.type().equals(POINTER))) {
            return new Value.Literal(
                    type, Operations.convert(type.scalar(), literal.type().scalar(), literal.bits(), false), false);
        }
        return value;
    }

    static Value as(Value value, Type type, String role, Line line) {
        Value adapted = adapt(value, type);
        if (!adapted.type().equals(type)) {
            throw line.error(role + " must have the type " + type + ", not " + value.type());
        }
        return adapted;
    }

    static Value integer(Value value, Line line) {
        if (value.type().scalar() == null || !value.type().scalar().isInteger()) {
            throw line.error("'" + line.mnemonic().text() + "' needs an integer, not " + value.type());
        }
        return value;
    }

    Instruction instruction() {
        String name = line.mnemonic().text();
        if (line.result() != null && (name.equals("symbol_lookup") || name.equals("symbol_lookup_unsized"))) {
            String symbol = operands.word("a symbol").text();
            if (name.equals("symbol_lookup")) {
                operands.count("a size", 0, Long.MAX_VALUE);
            }
            return new Instruction.Lookup(function.define(line.result(), POINTER), symbol, line.place());
        }
        Opcode opcode = Opcode.named(name)
                .orElseThrow(() -> line.mnemonic()
                        .error("unknown " + (line.result() == null ? "instruction " : "operation ") + mnemonic));
        if ((opcode.form() == Form.INSTRUCTION) != (line.result() == null)) {
            throw line.error(
                    line.result() == null
                            ? mnemonic + " gives a value, and must stand after 'NAME ='"
                            : mnemonic + " gives no value");
        }
        Type type = resultType(opcode);
        return new Instruction.Compute(
                line.result() == null ? null : function.define(line.result(), type),
                opcode,
                List.copyOf(values),
                line.place());
    }

    private Type take(UnaryOperator<Value> rule) {
        values.add(rule.apply(function.value(operands)));
        return values.getLast().type();
    }

    private Type any() {
        return take(value -> value);
    }

    private Type integer() {
        return take(value -> integer(value, line));
    }

    private Type exactly(Type type) {
        return take(value -> as(value, type, "this operand of " + mnemonic, line));
    }

    private Value real(Value value) {
        Value adapted = adapt(value, F64);
        if (!adapted.type().equals(F32) && !adapted.type().equals(F64)) {
            throw line.error(mnemonic + " needs a float, not " + value.type());
        }
        return adapted;
    }

    private Type pair(UnaryOperator<Value> rule) {
        Value first = function.value(operands);
        Value second = function.value(operands);
        boolean secondLeads = first instanceof Value.Literal literal
                && literal.untyped()
                && !(literal.type().equals(F64) && second.type().equals(POINTER));
        Value left = rule.apply(secondLeads ? adapt(first, second.type()) : first);
        Value right = rule.apply(adapt(second, left.type()));
        if (!left.type().equals(right.type())) {
            throw line.error(
                    "the operands of " + mnemonic + " must have one type, not " + left.type() + " and " + right.type());
        }
        values.addAll(List.of(left, right));
        return left.type();
    }

    private Type resultType(Opcode opcode) {
        Form form = opcode.form();
        Type type =
                switch (form) {
                    case INTEGER, INTEGER_TEST -> integer();
                    case INTEGERS, INTEGERS_TEST -> pair(value -> integer(value, line));
                    case FLOAT, FLOAT_TEST -> take(this::real);
                    case FLOATS, FLOATS_TEST -> pair(this::real);
                    case SHIFT -> shift();
                    case RESIZE, TO_INTEGER, TO_FLOAT -> conversion(opcode);
                    case OWN -> own(opcode);
                    case INSTRUCTION -> effect(opcode);
                };
        return EnumSet.of(Form.INTEGER_TEST, Form.INTEGERS_TEST, Form.FLOAT_TEST, Form.FLOATS_TEST)
                        .contains(form)
                ? I8
                : type;
    }

    private Type shift() {
        integer();
        Type count = integer();
        values.set(0, adapt(values.getFirst(), count));
        return values.getFirst().type();
    }

    private Type conversion(Opcode opcode) {
        Type target = operands.type();
        boolean toFloat = opcode.form() == Form.TO_FLOAT;
        if (target.scalar() == null || target.scalar().isFloat() != toFloat) {
            throw line.error(mnemonic + " converts to " + (toFloat ? "a float" : "an integer") + ", not to " + target);
        }
        Type source = opcode.form() == Form.TO_INTEGER ? take(this::real) : integer();
        if (opcode.form() == Form.RESIZE
                && (opcode == Opcode.TRIM ? target.size() > source.size() : target.size() < source.size())) {
            throw line.error(
                    mnemonic + " cannot " + (opcode == Opcode.TRIM ? "widen " : "narrow ") + source + " to " + target);
        }
        return target;
    }

    private Type own(Opcode opcode) {
        return switch (opcode) {
            case MOV -> any();
            case F32_TO_F64, F64_TO_F32 ->
                exactly(opcode == Opcode.F32_TO_F64 ? F32 : F64).equals(F32) ? F64 : F32;
            case TERNARY -> {
                integer();
                yield pair(value -> value);
            }
            case INJECT -> {
                Type part = any();
                integer();
                yield aggregateAround(part);
            }
            default -> typed(opcode, operands.type());
        };
    }

    private Type typed(Opcode opcode, Type type) {
        switch (opcode) {
            case LOAD -> exactly(POINTER);
            case CALL_EVAL -> call();
            case EXTRACT -> {
                integer();
                aggregateAround(type);
            }
            default -> {
                if (opcode == Opcode.BUILD && type.scalar() != null) {
                    throw line.error("'build' makes an aggregate, not " + type);
                }
                long size = any().size();
                while (opcode == Opcode.BUILD && operands.hasMore()) {
                    size += any().size();
                }
                if (size != type.size()) {
                    throw line.error(
                            mnemonic + " needs the " + type.size() + " bytes of " + type + ", but is given " + size);
                }
            }
        }
        return type;
    }

    private Type aggregateAround(Type part) {
        Type whole = any();
        if (whole.scalar() != null) {
            throw line.error(mnemonic + " needs an aggregate, not " + whole);
        }
        if (part.size() > whole.size()) {
            throw line.error(part + " is out of range for " + whole);
        }
        return whole;
    }

    private void call() {
        exactly(POINTER);
        while (operands.hasMore()) {
            any();
        }
    }

    /** Gives null, since an instruction has no result. */
    private Type effect(Opcode opcode) {
        switch (opcode) {
            case CALL -> {
                if (operands.isAtType()) {
                    operands.type();
                }
                call();
            }
            case STORE -> {
                exactly(POINTER);
                any();
            }
            case MEMMOVE -> {
                exactly(POINTER);
                exactly(POINTER);
                integer();
            }
            case EXIT -> integer();
            default -> {}
        }
        return null;
    }
}
