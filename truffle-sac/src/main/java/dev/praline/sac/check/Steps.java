package dev.praline.sac.check;

import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.List;

/** Collects the steps of a block, with temporaries for values that are used more than once. */
final class Steps {
    private final List<Step> steps = new ArrayList<>();

    List<Step> list() {
        return steps;
    }

    void add(Step step) {
        steps.add(step);
    }

    /** A term with the same value that may be evaluated any number of times, until a variable changes. */
    Term keep(Term value) {
        return Terms.isPlain(value) ? value : temporary(value);
    }

    Term.Read temporary(Term value) {
        return temporaries(value).getFirst();
    }

    List<Term.Read> temporaries(Term values) {
        List<Variable> variables = new ArrayList<>();
        List<Term.Read> reads = new ArrayList<>();
        for (Type type : values.types()) {
            variables.add(new Variable(null, type.element()).holding(type.shape()));
            reads.add(new Term.Read(variables.getLast(), type));
        }
        steps.add(new Step.Assign(null, variables, values));
        return reads;
    }

    /** A single term for each of the values of a term. */
    List<Term> spread(Term values) {
        if (values instanceof Term.Tuple tuple) {
            return tuple.members();
        }
        return values.types().size() == 1 ? List.of(values) : new ArrayList<>(temporaries(values));
    }

    Term finish(Term result) {
        return steps.isEmpty() ? result : new Term.Block(steps, result);
    }
}
