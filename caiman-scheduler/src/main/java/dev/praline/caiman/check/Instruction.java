package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.syntax.Callee;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Storage;
import java.util.List;

/** A step of a checked routine. Its numbers are variables, each of which is set once. */
public sealed interface Instruction {
    /** Makes an empty ref. */
    record Allocate(int ref, Place place) implements Instruction {}

    record Read(int value, Storage storage, int ref) implements Instruction {}

    record Write(int ref, int value) implements Instruction {}

    /** From values to values, on the host. */
    record Compute(Operation operation, List<Integer> operands, List<Integer> results) implements Instruction {}

    record BeginEncoding(int encoder) implements Instruction {}

    /** Makes a ref encoded. */
    record Take(int encoder, int ref) implements Instruction {}

    /** Queues an operation whose targets are refs. An operand is a value, or a ref to be read when its turn comes. */
    record Encode(int encoder, Operation operation, List<Integer> operands, List<Integer> targets)
            implements Instruction {}

    record Submit(int fence, int encoder) implements Instruction {}

    record Sync(int fence) implements Instruction {}

    /** Runs a routine. */
    record Invoke(Callee callee, List<Integer> arguments, List<Integer> results) implements Instruction {}

    /** Runs one of two routines. */
    record Branch(int condition, Callee ifNonzero, Callee ifZero, List<Integer> arguments, List<Integer> results)
            implements Instruction {}

    /** What {@link Compute} and {@link Encode} do. */
    sealed interface Operation {}

    record Constant(Storage.Scalar storage, long bits) implements Operation {}

    /** Calls an external. One that is optional is skipped if nothing is bound to it. */
    record Call(External external, boolean optional) implements Operation {}

    /** The operations without a parameter. */
    enum Builtin implements Operation {
        COPY,
        SELECT,
        /** Gives what stands for a buffer, an event or a space, none of which is anything at run time. */
        PLACEHOLDER
    }
}
