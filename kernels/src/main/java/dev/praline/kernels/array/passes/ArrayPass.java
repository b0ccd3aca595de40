package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.ArrayPrinter;
import dev.praline.kernels.array.ArrayProgram;
import dev.praline.kernels.array.ArrayVerifier;
import java.util.ArrayList;
import java.util.List;

/** The passes, in the order in which they run. Each gives back the very same function if it has nothing to do. */
public enum ArrayPass {
    /** First, so that no later pass takes a read in dead code for a use. */
    DEAD_CODE,
    /** Before fusion, which would hide a fold's independence behind the index arithmetic of its consumer. */
    HOISTING,
    FUSION,
    /** After fusion, which leaves only the copies that would really be made, and makes one of several in a row. */
    VIEWS,
    /** After all that moves reads into the cells of an update. Lowering relies on it. */
    IN_PLACE;

    public static ArrayProgram runAll(ArrayProgram program) {
        assert isWellFormed(program, "the front end");
        ArrayProgram result = program;
        for (ArrayPass pass : values()) {
            result = pass.run(result);
            assert isWellFormed(result, pass.name());
        }
        return result;
    }

    /** Throws if it is not. Tests run with assertions, and users without. */
    private static boolean isWellFormed(ArrayProgram program, String maker) {
        try {
            ArrayVerifier.verify(program);
            return true;
        } catch (IllegalStateException fault) {
            throw new AssertionError(maker + " has left a malformed program:\n" + ArrayPrinter.print(program), fault);
        }
    }

    public ArrayProgram run(ArrayProgram program) {
        List<ArrayFunction> functions = new ArrayList<>();
        for (ArrayFunction function : program.functions()) {
            functions.add(run(function));
        }
        return new ArrayProgram(functions);
    }

    private ArrayFunction run(ArrayFunction function) {
        return switch (this) {
            case DEAD_CODE -> DeadOps.remove(function);
            case HOISTING -> Hoisting.run(function);
            case FUSION -> Fusion.run(function);
            case VIEWS -> Views.run(function);
            case IN_PLACE -> InPlace.run(function);
        };
    }
}
