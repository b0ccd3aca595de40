package dev.praline.lepix.tree;

import com.oracle.truffle.api.source.SourceSection;
import java.util.ArrayList;
import java.util.List;

/** Value semantics: where arrays and structs are copied, and how. */
public final class Copies {
    private Copies() {}

    /** The value, copied unless nothing else can see it. */
    public static Term owned(Term value) {
        if (!value.type().isAggregate() || isNew(value)) {
            return value;
        }
        if (value.type() instanceof Type.Array) {
            return new Term.Copy(value);
        }
        Variable copy = Variable.temporary(value.type());
        Stmt blank = new Stmt.Declare(copy, Terms.zero(value.type(), null));
        return Terms.after(List.of(blank, assign(new Term.Var(copy), value, null)), new Term.Var(copy));
    }

    private static boolean isNew(Term value) {
        return switch (value) {
            case Term.Var name -> name.variable().kind() == Variable.Kind.TEMPORARY;
            case Term.Element _, Term.Field _ -> false;
            case Term.Sequence sequence -> isNew(sequence.value());
            default -> true;
        };
    }

    /** Stores a value in a target of its type. */
    public static Stmt assign(Term target, Term value, SourceSection place) {
        Terms.rootOf(target).ifPresent(Variable::markWritten);
        if (!(target.type() instanceof Struct struct)) {
            return new Stmt.Assign(target, target instanceof Term.Element ? value : owned(value), place);
        }
        List<Stmt> steps = new ArrayList<>();
        Term source = Terms.hold(value, steps);
        Term goal = Terms.hold(target, steps);
        for (Struct.Member member : struct.members()) {
            steps.add(assign(new Term.Field(goal, member), new Term.Field(source, member), place));
        }
        return new Stmt.Block(steps);
    }

    /** A literal as an array of zeros that is then filled. */
    public static Term expand(Term.Literal literal) {
        List<Stmt> steps = new ArrayList<>();
        List<Term> elements = new ArrayList<>(literal.elements());
        List<Term> extents = new ArrayList<>();
        for (int axis = 0; axis < literal.type().rank() - literal.shape().size(); axis++) {
            elements.set(0, Terms.hold(elements.getFirst(), steps));
            extents.add(new Term.Extent(elements.getFirst(), axis));
        }
        literal.shape().reversed().forEach(extent -> extents.add(Terms.integer(extent)));
        Variable result = Variable.temporary(literal.type());
        steps.add(new Stmt.Declare(result, new Term.Zeros(literal.type(), extents, literal.place())));
        for (int i = 0; i < elements.size(); i++) {
            Term target = new Term.Var(result);
            int stride = elements.size();
            for (int extent : literal.shape()) {
                stride /= extent;
                target = Terms.element(target, Terms.integer(i / stride % extent), literal.place());
            }
            steps.add(assign(target, elements.get(i), literal.place()));
        }
        return Terms.after(steps, new Term.Var(result));
    }
}
