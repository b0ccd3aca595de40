package dev.praline.il.kernel;

import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.runtime.BufferPool;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.DeadCode;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Scheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Statements of the kernel IR, ready to run: loops as kernels, and the rest one by one. */
public final class HostProgram {
    /** Hears of the kernels that have run. */
    public interface Observer {
        /** Called at a loop's first launch, and whenever its device changes. */
        void ran(Stmt loop, String device);
    }

    /**
     * What goes in and what comes out.
     *
     * @param takeovers allocations that start as an input: they are that very buffer if the caller has given it up
     */
    public record Interface(
            List<Expr.Var> scalars,
            List<ArrayVar> inputs,
            List<Expr> results,
            List<ArrayVar> outputs,
            Map<ArrayVar, ArrayVar> takeovers) {}

    /** How a run ended. */
    public sealed interface Result {}

    /** The results, and the outputs, each with one holder for the caller. */
    public record Done(long[] results, Buffer[] outputs) implements Result {}

    /** The check at this site failed. No input has changed. */
    public record Failed(int site) implements Result {}

    /** No device took a kernel. */
    public record Declined(String reason) implements Result {}

    private final Registers registers = new Registers();
    private final BufferPool pool;
    private final int[] scalars;
    private final int[] inputs;
    private final int[] results;
    private final int[] outputs;
    private final List<Instruction> instructions;
    private final int kernelCount;

    public HostProgram(List<Stmt> statements, Interface ends, Scheduler scheduler, BufferPool pool, Observer observer) {
        this.pool = pool;
        scalars = registers.of(ends.scalars());
        inputs = registers.ofArrays(ends.inputs());
        results = registers.of(ends.results());
        outputs = registers.ofArrays(ends.outputs());
        Assembler assembler = new Assembler(registers, ends, scheduler, observer);
        instructions = assembler.program(withoutDeadCode(statements, ends));
        kernelCount = assembler.kernelCount();
    }

    private static List<Stmt> withoutDeadCode(List<Stmt> statements, Interface ends) {
        // Assignments to a variable from outside keep alive what the caller wants.
        List<Stmt> all = new ArrayList<>(statements);
        List<Expr> wanted = new ArrayList<>(ends.results());
        for (ArrayVar output : ends.outputs()) {
            wanted.add(new Expr.Load(output, Expr.Const.of(0)));
        }
        for (Expr value : wanted) {
            all.add(new Stmt.Assign(new Expr.Var(-1, value.type(), true), value));
        }
        List<Stmt> kept = DeadCode.eliminate(all);
        return kept.subList(0, kept.size() - wanted.size());
    }

    public int kernelCount() {
        return kernelCount;
    }

    /** @param givenUp for each input, whether the caller will not look at it again */
    public Result run(long[] scalarValues, Buffer[] inputValues, boolean[] givenUp, Node at) {
        HostState state = registers.newState(pool, at);
        for (int i = 0; i < scalars.length; i++) {
            state.scalars[scalars[i]] = scalarValues[i];
        }
        for (int i = 0; i < inputs.length; i++) {
            state.arrays[inputs[i]] = inputValues[i];
            state.givenUp[inputs[i]] = givenUp[i];
        }
        Result result = Instruction.runAll(instructions, state);
        if (result == null) {
            Done done = new Done(new long[results.length], new Buffer[outputs.length]);
            for (int i = 0; i < results.length; i++) {
                done.results()[i] = state.scalars[results[i]];
            }
            for (int i = 0; i < outputs.length; i++) {
                done.outputs()[i] = state.arrays[outputs[i]];
                done.outputs()[i].retain();
            }
            result = done;
        }
        for (int array = 0; array < state.arrays.length; array++) {
            state.free(array);
        }
        return result;
    }
}
