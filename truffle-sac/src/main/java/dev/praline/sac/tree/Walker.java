package dev.praline.sac.tree;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the parts of checked code, and the variables that it uses. */
public final class Walker {
    private Walker() {}

    /** The direct parts, in the order of their evaluation. */
    public static List<? extends Code> parts(Code code) {
        if (code instanceof Term.Read || code instanceof Term.Constant) {
            return List.of();
        }
        return switch (code) {
            case Step.Assign assign -> List.of(assign.value());
            case Step.WriteGlobal write -> List.of(write.value());
            case Step.If branch -> concat(concat(List.of(branch.condition()), branch.then()), branch.otherwise());
            case Step.Loop loop -> concat(List.of(loop.condition()), loop.body());
            case Term.Constant _, Term.Text _, Term.Read _, Term.ReadGlobal _, Term.Zero _ -> List.of();
            case Term.Apply apply -> apply.operands();
            case Term.ShapeOf shape -> List.of(shape.array());
            case Term.RankOf rank -> List.of(rank.array());
            case Term.Slice slice -> List.of(slice.vector(), slice.from(), slice.count());
            case Term.Same same -> List.of(same.left(), same.right());
            case Term.Select select -> List.of(select.index(), select.array());
            case Term.Modify modify -> List.of(modify.index(), modify.value(), modify.array());
            case Term.Reshape reshape -> List.of(reshape.shape(), reshape.array());
            case Term.Vector vector -> vector.elements();
            case Term.Field field -> List.of(field.structure());
            case Term.Construct construct -> concat(present(construct.frame()), construct.fields());
            case Term.Matches matches -> List.of(matches.value());
            case Term.Conform conform -> List.of(conform.value());
            case Term.Conditional choice -> List.of(choice.condition(), choice.ifTrue(), choice.ifFalse());
            case Term.Call call -> call.arguments();
            case Term.Native call -> call.arguments();
            case Term.Tuple tuple -> tuple.members();
            case Term.Block block -> concat(block.steps(), List.of(block.result()));
            case Term.Fail fail -> fail.details();
            case Term.With with -> concat(header(with), repeated(with));
        };
    }

    /** The parts of a with-loop that are evaluated once. */
    public static List<Term> header(Term.With with) {
        List<Term> parts = new ArrayList<>();
        for (Term.Generator generator : with.generators()) {
            parts.addAll(generator.vectors());
        }
        for (Term.Operation operation : with.operations()) {
            if (operation instanceof Term.Genarray genarray) {
                parts.addAll(present(genarray.shape(), genarray.filler()));
            } else {
                parts.add(operation instanceof Term.Fold fold ? fold.neutral() : ((Term.Modarray) operation).array());
            }
        }
        return parts;
    }

    private static List<Term> repeated(Term.With with) {
        List<Term> parts = new ArrayList<>();
        for (Term.Generator generator : with.generators()) {
            parts.add(generator.cells());
        }
        for (Term.Operation operation : with.operations()) {
            if (operation instanceof Term.Fold fold) {
                parts.addAll(present(fold.combine(), fold.isFinal()));
            }
        }
        return parts;
    }

    /** The variables that code may read before it assigns them. */
    public static Set<Variable> inputs(List<? extends Code> code) {
        Set<Variable> inputs = new LinkedHashSet<>();
        Set<Variable> assigned = new HashSet<>();
        for (Code part : code) {
            scan(part, assigned, inputs);
        }
        return inputs;
    }

    /** The variables from outside that a with-loop reads at its indices. */
    public static Set<Variable> cellInputs(Term.With with) {
        Set<Variable> inputs = inputs(repeated(with));
        inputs.removeAll(bound(with));
        return inputs;
    }

    /** The variables that steps may assign, themselves or by passing them by reference. */
    public static Set<Variable> targets(List<Step> steps) {
        Set<Variable> targets = new LinkedHashSet<>();
        for (Step step : steps) {
            if (step instanceof Step.Assign assign) {
                targets.addAll(assign.targets());
            }
            for (Code part : parts(step)) {
                targets.addAll(part instanceof Step inner ? targets(List.of(inner)) : writtenBack((Term) part));
            }
        }
        return targets;
    }

    /** The variables that a term changes through reference parameters, outside the cells of with-loops. */
    public static Set<Variable> writtenBack(Term term) {
        Set<Variable> targets = new LinkedHashSet<>();
        for (Code part : term instanceof Term.With with ? header(with) : parts(term)) {
            targets.addAll(part instanceof Step step ? targets(List.of(step)) : writtenBack((Term) part));
        }
        // The other variables that a term assigns are its own temporaries.
        targets.removeIf(variable -> variable.name() == null);
        return targets;
    }

    private static List<Variable> bound(Term.With with) {
        List<Variable> bound = new ArrayList<>();
        for (Term.Generator generator : with.generators()) {
            bound.add(generator.index());
            bound.addAll(generator.components().orElse(List.of()));
        }
        for (Term.Operation operation : with.operations()) {
            if (operation instanceof Term.Fold fold) {
                bound.add(fold.accumulator());
                bound.add(fold.cell());
            }
        }
        return bound;
    }

    private static void scan(Code code, Set<Variable> assigned, Set<Variable> inputs) {
        if (code instanceof Term.Read read) {
            if (!assigned.contains(read.variable())) {
                inputs.add(read.variable());
            }
        } else if (code instanceof Step.Assign assign) {
            scan(assign.value(), assigned, inputs);
            assigned.addAll(assign.targets());
        } else if (code instanceof Step.If branch) {
            scan(branch.condition(), assigned, inputs);
            Set<Variable> inBoth = scanBranch(branch.then(), assigned, inputs);
            inBoth.retainAll(scanBranch(branch.otherwise(), assigned, inputs));
            assigned.addAll(inBoth);
        } else if (code instanceof Step.Loop loop) {
            if (loop.testFirst()) {
                scan(loop.condition(), assigned, inputs);
                scanBranch(loop.body(), assigned, inputs);
            } else {
                assigned.addAll(scanBranch(loop.body(), assigned, inputs));
                scan(loop.condition(), assigned, inputs);
            }
        } else {
            if (code instanceof Term.With with) {
                assigned.addAll(bound(with));
            }
            for (Code part : parts(code)) {
                scan(part, assigned, inputs);
            }
        }
    }

    /** Scans steps that may not run, and returns what they are sure to assign if they do. */
    private static Set<Variable> scanBranch(List<Step> steps, Set<Variable> assigned, Set<Variable> inputs) {
        Set<Variable> assignedHere = new HashSet<>();
        Set<Variable> readHere = new LinkedHashSet<>();
        for (Step step : steps) {
            scan(step, assignedHere, readHere);
        }
        for (Variable variable : readHere) {
            if (!assigned.contains(variable)) {
                inputs.add(variable);
            }
        }
        return assignedHere;
    }

    private static List<Term> present(Term... terms) {
        List<Term> present = new ArrayList<>();
        for (Term term : terms) {
            if (term != null) {
                present.add(term);
            }
        }
        return present;
    }

    private static List<Code> concat(List<? extends Code> first, List<? extends Code> second) {
        List<Code> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
