package dev.praline.sac.lower;

import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.runtime.KernelTier;
import dev.praline.il.runtime.RunContext;
import dev.praline.sac.nodes.CountNode;
import dev.praline.sac.regions.HandoverNode;
import dev.praline.sac.regions.HotFunctionNode;
import dev.praline.sac.regions.HotLoopNode;
import dev.praline.sac.regions.Region;
import dev.praline.sac.regions.TrialNode;
import dev.praline.sac.specialise.Inputs;
import dev.praline.sac.specialise.Specialiser;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Traits;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.tree.Walker;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the code that may be compiled, and wraps its nodes. */
final class RegionLowering {
    /** Keeps the kernels of machine-generated code to a size that compiles. */
    private static final int LONGEST_RUN = 64;

    /** So many terms cost the interpreter about as much as a cell does. */
    private static final int TERMS_PER_CELL = 6;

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
        if (term instanceof Term.With with
                && (with.updatesInPlace() || traits(with).effects())) {
            return kernels.isEnabled()
                    && (!traits(with).effects() || (kernels.compilesSequentialCode() && !with.changesObjects()))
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
                i >= Math.max(0, end - LONGEST_RUN) && traits(steps.get(i)).isDataflow();
                i--) {
            start = isCandidate(steps.get(i)) ? i : start;
        }
        return loopFollows || start < end - 1 ? start : end;
    }

    /** @param after the variables that are read after the term */
    ExpressionNode wrap(Term term, Set<Variable> after, ExpressionNode inTruffle) {
        Region region = region(term, term, after, Set.of());
        return new TrialNode(region, handover(region), inTruffle);
    }

    /** What to put at the start of each turn of a loop, or null. */
    StatementNode turn(Step.Loop loop) {
        if (kernels.compilesSequentialCode()) {
            return HotLoopNode.turn(work(loop));
        }
        return kernels.isEnabled()
                ? new CountNode(activation.program().regions().meter())
                : null;
    }

    /** @param after the variables that are read after the loop */
    StatementNode wrap(Step.Loop loop, Set<Variable> after, StatementNode inTruffle) {
        if (!kernels.compilesSequentialCode()) {
            return inTruffle;
        }
        Set<Variable> targets = Walker.targets(List.of(loop));
        List<Variable> results = new ArrayList<>(targets);
        results.retainAll(after);
        Set<Variable> kept = new HashSet<>(after);
        kept.removeAll(targets);
        Region region = region(new Term.Block(List.of(loop), reads(results)), loop, kept, targets);
        List<HotLoopNode.Output> outputs = new ArrayList<>();
        for (Variable result : results) {
            outputs.add(new HotLoopNode.Output(activation.local(result), activation.layout(result.element())));
        }
        return new HotLoopNode(region, handover(region), outputs.toArray(new HotLoopNode.Output[0]), inTruffle);
    }

    /** The body of a function, whose parameters all have their values. */
    ExpressionNode wrapFunction(Routine routine, ExpressionNode inTruffle) {
        if (!kernels.compilesSequentialCode() || !routine.isRecursive()) {
            return inTruffle;
        }
        List<Term> arguments = new ArrayList<>();
        for (Variable parameter : routine.parameters()) {
            arguments.add(new Term.Read(parameter, parameter.type()));
        }
        Term call = new Term.Call(null, routine, arguments, routine.results());
        activation.live().addAll(routine.parameters());
        Region region = region(call, call, Set.of(), Set.copyOf(routine.parameters()));
        return new HotFunctionNode(region, handover(region), work(routine.body()), inTruffle);
    }

    /** The present values of some variables, as one term. */
    static Term reads(List<Variable> variables) {
        List<Term> reads = new ArrayList<>();
        List<Type> types = new ArrayList<>();
        for (Variable variable : variables) {
            types.add(new Type(variable.element(), variable.isPrimitiveScalar() ? Shape.SCALAR : Shape.ANY));
            reads.add(new Term.Read(variable, types.getLast()));
        }
        return reads.size() == 1 ? reads.getFirst() : new Term.Tuple(reads, types);
    }

    private static int work(Code code) {
        return 1 + size(code) / TERMS_PER_CELL;
    }

    private static int size(Code code) {
        int size = 1;
        for (Code part : Walker.parts(code)) {
            size += part instanceof Step.Loop || part instanceof Term.With ? 1 : size(part);
        }
        return size;
    }

    private Region region(Term term, Code subject, Set<Variable> kept, Set<Variable> changing) {
        List<Inputs.Input> inputs = new ArrayList<>();
        for (Variable variable : Walker.inputs(List.of(term))) {
            if (activation.live().contains(variable)) {
                inputs.add(new Inputs.Input(variable, !kept.contains(variable)));
            }
        }
        Specialiser.Fragment fragment = new Specialiser.Fragment(activation.routine(), term, inputs, changing);
        return new Region(activation.program().regions(), fragment, subject);
    }

    private HandoverNode handover(Region region) {
        List<HandoverNode.Input> inputs = new ArrayList<>();
        for (Inputs.Input input : region.fragment().inputs()) {
            Variable variable = input.variable();
            inputs.add(new HandoverNode.Input(
                    activation.local(variable), activation.layout(variable.element()), input.isConsumed()));
        }
        return new HandoverNode(region, inputs.toArray(new HandoverNode.Input[0]));
    }
}
