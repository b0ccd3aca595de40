package dev.praline.sac.lower;

import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.KernelTier;
import dev.praline.il.runtime.RunContext;
import dev.praline.sac.kernel.Region;
import dev.praline.sac.kernel.Staging;
import dev.praline.sac.nodes.RegionNode;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Traits;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.tree.Walker;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the code that the kernel tier may take, and wraps its nodes. */
final class RegionLowering {
    /** Keeps the kernels of machine-generated code to a size that compiles. */
    private static final int LONGEST_RUN = 64;

    private final Activation activation;
    private final KernelTier kernels;

    RegionLowering(Activation activation) {
        this.activation = activation;
        this.kernels = RunContext.current().kernels();
    }

    boolean isCandidate(Code code) {
        Traits traits = activation.traits(code);
        return kernels.isEnabled() && traits.loops() && traits.isDataflow();
    }

    boolean isEnabled() {
        return kernels.isEnabled();
    }

    Traits traits(Code code) {
        return activation.traits(code);
    }

    /** Whether a term gets a region of its own. */
    boolean isRegion(Term term) {
        if (term instanceof Term.With with && with.updatesInPlace()) {
            return kernels.isEnabled()
                    && !activation.traits(with).effects()
                    && Walker.header(with).stream()
                            .allMatch(operand -> traits(operand).isDataflow());
        }
        boolean hasOwnLoops = term instanceof Term.With
                || term instanceof Term.Block
                || term instanceof Term.Tuple
                || (term instanceof Term.Call call && call.routine().traits().loops())
                || (term.types().size() == 1
                        && (term instanceof Term.Select
                                || term instanceof Term.Reshape
                                || term instanceof Term.ShapeOf))
                || (term instanceof Term.Apply && !term.type().shape().isScalar());
        return hasOwnLoops && isCandidate(term);
    }

    /**
     * The start of the longest run of steps before {@code end} in which loops could fuse; {@code end} if there is none.
     *
     * @param loopFollows the run goes on into a term with loops
     */
    int startOfRun(List<Step> steps, int end, boolean loopFollows) {
        if (end == 0 || !(loopFollows || isCandidate(steps.get(end - 1)))) {
            return end;
        }
        int start = end;
        for (int i = end - 1;
                i >= Math.max(0, end - LONGEST_RUN)
                        && activation.traits(steps.get(i)).isDataflow();
                i--) {
            start = isCandidate(steps.get(i)) ? i : start;
        }
        return loopFollows || start < end - 1 ? start : end;
    }

    /** @param after the variables that are read after the term */
    ExpressionNode wrap(Term term, Set<Variable> after, ExpressionNode fallback) {
        List<Variable> variables = new ArrayList<>();
        List<RegionNode.Input> inputs = new ArrayList<>();
        List<Boolean> consumed = new ArrayList<>();
        for (Variable variable : Walker.inputs(List.of(term))) {
            if (activation.live().contains(variable)) {
                variables.add(variable);
                consumed.add(!after.contains(variable));
                inputs.add(new RegionNode.Input(
                        activation.local(variable), activation.layout(variable.element()), consumed.getLast()));
            }
        }
        Staging staging = activation.program().staging();
        return new RegionNode(
                () -> new Region(staging, term, variables, consumed),
                activation.program().meter(),
                kernels.isForced(),
                inputs.toArray(new RegionNode.Input[0]),
                fallback);
    }
}
