package dev.praline.kernels.host;

import static java.lang.constant.ConstantDescs.CD_int;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.ir.Work;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A sequential loop that is written as a method of its own. The JVM compiles a whole method anew for each loop at which
 * it enters a running one, so small methods reach their speed sooner.
 *
 * @param changed the variables that it hands back through the run
 */
record LoopMethod(Stmt loop, List<Var> scalars, List<ArrayVar> arrays, List<Var> changed) {
    /** The call would cost too much beside a loop with less work. */
    private static final int LEAST_WORK = 256;

    /** Empty if the statement is no loop, or is better left where it is. */
    static Optional<LoopMethod> of(Stmt statement) {
        List<Stmt> alone = List.of(statement);
        if (!(statement instanceof Stmt.For || statement instanceof Stmt.While) || Work.of(alone) < LEAST_WORK) {
            return Optional.empty();
        }
        for (Stmt inner : Walk.statements(alone)) {
            if (inner instanceof Stmt.Check check && check.site() == HostProgram.REQUIREMENT) {
                return Optional.empty();
            }
        }
        Uses uses = Uses.of(alone);
        return uses.variables().size() + uses.arrays().size() > HostClass.MOST_PARAMETERS
                ? Optional.empty()
                : Optional.of(new LoopMethod(
                        statement,
                        List.copyOf(uses.variables()),
                        List.copyOf(uses.arrays()),
                        List.copyOf(uses.changed())));
    }

    static String name(int number) {
        return "loop".concat(Integer.toString(number));
    }

    /** The parameters follow the count of turns, which is also the result, and the run. */
    MethodTypeDesc signature() {
        List<ClassDesc> parameters = new ArrayList<>(List.of(CD_int, HostClass.RUN));
        for (Var scalar : scalars) {
            parameters.add(JvmTypes.scalar(scalar.type()));
        }
        for (ArrayVar array : arrays) {
            parameters.add(JvmTypes.array(array.element()));
        }
        return MethodTypeDesc.of(CD_int, parameters);
    }
}
