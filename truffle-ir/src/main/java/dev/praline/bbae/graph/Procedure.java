package dev.praline.bbae.graph;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.memory.CallingConvention;
import java.util.List;
import java.util.Optional;

/** A function. Its first block is the entry, whose arguments are the function's. */
public record Procedure(
        String name,
        Optional<Type> result,
        List<Value.Slot> slots,
        List<Block> blocks,
        boolean isPrivate,
        SourceSection place) {
    /** Control never reaches the end of the instructions. The entry block has an empty label. */
    public record Block(String label, List<Value.Variable> arguments, List<Instruction> instructions) {}

    public List<Value.Variable> parameters() {
        return blocks.getFirst().arguments();
    }

    public CallingConvention signature() {
        return new CallingConvention(
                result.map(Type::passed).orElse(CallingConvention.None.NOTHING),
                parameters().stream()
                        .map(parameter -> parameter.type().passed())
                        .toList());
    }
}
