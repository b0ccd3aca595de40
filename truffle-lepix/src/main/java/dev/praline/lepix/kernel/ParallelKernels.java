package dev.praline.lepix.kernel;

import dev.praline.il.nodes.variables.Cell;
import dev.praline.il.offload.Binding;
import dev.praline.il.offload.LoopKernel;
import dev.praline.il.offload.OfferedLoop;
import dev.praline.il.offload.Refusal;
import dev.praline.il.runtime.Scalars;
import dev.praline.lepix.tree.ParallelPlan;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Variable;
import java.util.List;
import java.util.function.Function;

/** Offers parallel loops as kernels. A loop's operands are its number of iterations, and then its captured values. */
public final class ParallelKernels {
    private ParallelKernels() {}

    /** {@code globals} gives the cells of the current context. */
    public static OfferedLoop offer(ParallelPlan plan, Function<Variable, Cell> globals) {
        return new OfferedLoop(
                plan.source().place(),
                plan.source().isBlock() ? "parallel block" : "parallel for",
                () -> translate(plan, globals));
    }

    /** Whether a statement only names or tests plain arithmetic, which no store of a kernel can change. */
    public static boolean isSetup(Stmt statement) {
        return switch (statement) {
            case Stmt.Declare declaration ->
                declaration.variable().kind() != Variable.Kind.GLOBAL && KernelTerms.isPlain(declaration.value());
            case Stmt.Require check -> KernelTerms.isPlain(check.condition());
            default -> false;
        };
    }

    private static LoopKernel translate(ParallelPlan plan, Function<Variable, Cell> globals) {
        if (plan.source().isBlock()) {
            throw new Refusal("each invocation is a thread of its own");
        }
        plan.guarded().stream().map(Variable::name).sorted().findFirst().ifPresent(name -> {
            throw new Refusal("the shared variable '" + name + "' is not a reduction");
        });
        Translation translation = Translation.of(plan);
        return new LoopKernel(
                translation.kernel,
                new LoopKernel.Immediate(List.copyOf(translation.sites)),
                List.copyOf(translation.inlined),
                operands -> bind(translation, globals, operands));
    }

    private static Binding bind(Translation translation, Function<Variable, Cell> globals, Object[] operands) {
        long trips = (Long) operands[0];
        if (trips > Integer.MAX_VALUE) {
            throw new Refusal("it has more than " + Integer.MAX_VALUE + " iterations");
        }
        return translation.parameters.bind(variable -> {
            if (variable.kind() != Variable.Kind.GLOBAL) {
                return variable == Translation.TRIPS
                        ? Integer.valueOf((int) trips)
                        : operands[1 + translation.plan.captured().indexOf(variable)];
            }
            Cell cell = globals.apply(variable);
            return variable.type().scalar() == null
                    ? cell.reference
                    : Scalars.fromBits(variable.type().scalar(), cell.bits);
        });
    }
}
