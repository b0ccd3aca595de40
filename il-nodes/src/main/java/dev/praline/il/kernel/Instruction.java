package dev.praline.il.kernel;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import java.util.List;

/** One step of a host program. Its operands are registers. */
sealed interface Instruction
        permits Launch,
                Instruction.Compute,
                Instruction.Load,
                Instruction.Store,
                Instruction.Allocate,
                Instruction.TakeOver,
                Instruction.Free,
                Instruction.Check,
                Instruction.Branch {
    /** Null, unless the program ends here. */
    HostProgram.Result run(HostState state);

    static HostProgram.Result runAll(List<Instruction> instructions, HostState state) {
        HostProgram.Result result = null;
        for (int i = 0; result == null && i < instructions.size(); i++) {
            result = instructions.get(i).run(state);
        }
        return result;
    }

    /** An operation, or the copy of an atom. */
    final class Compute implements Instruction {
        private final int target;
        private final Expr operation;
        private final int[] operands;

        Compute(int target, Expr operation, int[] operands) {
            this.target = target;
            this.operation = operation;
            this.operands = operands;
        }

        @Override
        public HostProgram.Result run(HostState state) {
            long[] scalars = state.scalars;
            scalars[target] = Folding.apply(
                    operation,
                    scalars[operands[0]],
                    scalars[operands[operands.length / 2]],
                    scalars[operands[operands.length - 1]]);
            return null;
        }
    }

    record Load(int target, int array, int index) implements Instruction {
        @Override
        public HostProgram.Result run(HostState state) {
            state.scalars[target] = state.arrays[array].bitsAt((int) state.scalars[index]);
            return null;
        }
    }

    record Store(int array, int index, int value) implements Instruction {
        @Override
        public HostProgram.Result run(HostState state) {
            state.arrays[array].setBits((int) state.scalars[index], state.scalars[value]);
            return null;
        }
    }

    record Allocate(int array, ScalarType type, int length) implements Instruction {
        @Override
        public HostProgram.Result run(HostState state) {
            state.allocate(array, type, (int) state.scalars[length]);
            return null;
        }
    }

    record TakeOver(int array, int input) implements Instruction {
        @Override
        public HostProgram.Result run(HostState state) {
            state.takeOver(array, input);
            return null;
        }
    }

    record Free(int array) implements Instruction {
        @Override
        public HostProgram.Result run(HostState state) {
            state.free(array);
            return null;
        }
    }

    record Check(int condition, int site) implements Instruction {
        @Override
        public HostProgram.Result run(HostState state) {
            return state.scalars[condition] != 0 ? null : new HostProgram.Failed(site);
        }
    }

    record Branch(int condition, List<Instruction> then, List<Instruction> otherwise) implements Instruction {
        @Override
        public HostProgram.Result run(HostState state) {
            return runAll(state.scalars[condition] != 0 ? then : otherwise, state);
        }
    }
}
