package dev.praline.bbae.graph;

import com.oracle.truffle.api.source.SourceSection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A statement. */
public sealed interface Instruction {
    SourceSection place();

    /** Every value that it reads. */
    List<Value> operands();

    /** The result is null for an instruction. */
    record Compute(Value.Variable result, Opcode opcode, List<Value> operands, SourceSection place)
            implements Instruction {}

    record Lookup(Value.Variable result, String symbol, SourceSection place) implements Instruction {
        @Override
        public List<Value> operands() {
            return List.of();
        }
    }

    /** A jump to a labelled block. Without a condition it is always taken. */
    record Goto(Optional<Value> condition, String label, List<Value> arguments, SourceSection place)
            implements Instruction {
        @Override
        public List<Value> operands() {
            return Stream.concat(condition.stream(), arguments.stream()).toList();
        }
    }

    /** Has at most one operand. */
    record Return(List<Value> operands, SourceSection place) implements Instruction {}

    /** Machine code, as bytes or as assembly text, with values in and out of registers. */
    record Machine(List<Register> outputs, byte[] code, String assembly, List<Register> inputs, SourceSection place)
            implements Instruction {
        @Override
        public List<Value> operands() {
            return inputs.stream().map(Register::value).toList();
        }
    }

    /** A value in a register. The sixteen general registers are numbered first, then the vector ones. */
    record Register(Value value, int number) {
        public static final int GENERAL = 16;
        public static final int STACK_POINTER = 4;
    }
}
