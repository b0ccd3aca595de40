package dev.praline.sac.lower;

import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes the operands that no kernel could compute out of array code, so that the rest can be a region:
 * {@code a + solve(b)} becomes {@code t = solve(b); a + t}.
 */
final class Hoisting {
    private final RegionLowering regions;
    private final List<Step> steps = new ArrayList<>();

    private Hoisting(RegionLowering regions) {
        this.regions = regions;
    }

    /** A block with the same value, or the term itself if nothing would be gained. */
    static Term apart(Term term, RegionLowering regions) {
        boolean hasLoops = term instanceof Term.With
                || (term instanceof Term.Call call && call.routine().traits().loops());
        Hoisting hoisting = new Hoisting(regions);
        Term rest = hasLoops && regions.isEnabled() ? hoisting.rebuilt(term) : null;
        return rest == null || hoisting.steps.isEmpty() ? term : new Term.Block(hoisting.steps, rest);
    }

    /** Gives the array code in the arguments of a call such as {@code printf} steps of its own, to fuse with others. */
    static List<Step> spread(List<Step> all, RegionLowering regions) {
        Hoisting hoisting = new Hoisting(regions);
        for (Step step : all) {
            boolean followsLoop = !hoisting.steps.isEmpty() && regions.isCandidate(hoisting.steps.getLast());
            if (followsLoop
                    && step instanceof Step.Assign assign
                    && !regions.traits(step).isDataflow()) {
                Term rest = hoisting.withoutLoops(assign.value());
                hoisting.steps.add(new Step.Assign(assign.place(), assign.targets(), rest));
            } else {
                hoisting.steps.add(step);
            }
        }
        return hoisting.steps;
    }

    private Term withoutLoops(Term term) {
        if (term instanceof Term.Native call) {
            return new Term.Native(call.place(), call.declaration(), withoutLoops(call.arguments()), call.types());
        }
        return term instanceof Term.Call call
                ? new Term.Call(call.place(), call.routine(), withoutLoops(call.arguments()), call.types())
                : term;
    }

    /** Nothing moves in front of an argument that has effects, unless all that it does is to name an object. */
    private List<Term> withoutLoops(List<Term> arguments) {
        List<Term> rest = new ArrayList<>();
        boolean mayMove = true;
        for (Term argument : arguments) {
            mayMove &= argument instanceof Term.ReadGlobal
                    || !regions.traits(argument).effects();
            rest.add(mayMove && regions.isCandidate(argument) ? temporary(argument) : argument);
        }
        return rest;
    }

    /** The term over hoisted operands, or null if it is itself what no kernel could compute. */
    private Term rebuilt(Term term) {
        if (term instanceof Term.Call call && call.routine().traits().isDataflow()) {
            return new Term.Call(call.place(), call.routine(), operands(call.arguments()), call.types());
        } else if (term instanceof Term.With with && !with.changesObjects() && hasPureCells(with)) {
            return with(with);
        }
        return null;
    }

    private boolean hasPureCells(Term.With with) {
        return with.generators().stream()
                .noneMatch(generator -> regions.traits(generator.cells()).effects());
    }

    private List<Term> operands(List<Term> terms) {
        return terms.stream().map(this::operand).toList();
    }

    private Term operand(Term term) {
        if (term == null || regions.traits(term).isDataflow()) {
            return term;
        }
        Term rest = term instanceof Term.With with && with.updatesInPlace() ? null : rebuilt(term);
        return rest != null ? rest : temporary(term);
    }

    private Term temporary(Term term) {
        Variable temporary =
                new Variable(null, term.type().element()).holding(term.type().shape());
        steps.add(new Step.Assign(null, List.of(temporary), term));
        return new Term.Read(temporary, term.type());
    }

    private Term with(Term.With with) {
        List<Term.Generator> generators = new ArrayList<>();
        for (Term.Generator old : with.generators()) {
            generators.add(old.withVectors(this::operand));
        }
        List<Term.Operation> operations = new ArrayList<>();
        for (Term.Operation operation : with.operations()) {
            operations.add(
                    switch (operation) {
                        case Term.Genarray old ->
                            new Term.Genarray(operand(old.shape()), operand(old.filler()), old.cell());
                        case Term.Modarray old -> new Term.Modarray(operand(old.array()));
                        case Term.Fold old ->
                            new Term.Fold(
                                    operand(old.neutral()),
                                    old.accumulator(),
                                    old.cell(),
                                    old.combine(),
                                    old.isFinal());
                    });
        }
        return new Term.With(with.place(), generators, operations, false, with.types());
    }
}
