package dev.praline.lepix.tree;

import com.oracle.truffle.api.source.SourceSection;
import java.util.List;
import java.util.Set;

/** A statement. A variable lives to the end of its function, so blocks only group. */
public sealed interface Stmt extends Tree {
    Block NOTHING = new Block(List.of());

    /** The end of a loop or of its body, as the goal of jumps. */
    final class Target {}

    /** Binds a variable to a value, which is not copied. */
    record Declare(Variable variable, Term value) implements Stmt {}

    /**
     * Evaluates the value, and then the target. Structs are assigned field by field, so the target is never one. A row
     * takes the elements of an array of its own shape; any other array takes over the storage of the value.
     */
    record Assign(Term target, Term value, SourceSection place) implements Stmt {}

    record Evaluate(Term term) implements Stmt {}

    record Block(List<Stmt> statements) implements Stmt {}

    /** One statement of the source: a step for the debugger, and the unit that {@code shared} makes atomic. */
    record Step(Stmt body, SourceSection place) implements Stmt {}

    record If(Term condition, Stmt then, Stmt otherwise) implements Stmt {}

    record Loop(Term condition, Stmt body, Stmt step, Target exit, Target next) implements Stmt {}

    /**
     * A counted loop, which leaves out {@code to}. The bounds and the step are constants or variables that do not
     * change, and the step is not zero.
     *
     * @param declares whether the loop declares its variable, or assigns one that outlives it
     */
    record Range(
            Variable variable, boolean declares, Term from, Term to, Term step, Stmt body, Target exit, Target next)
            implements Stmt {}

    record Jump(Target target) implements Stmt {}

    record Return(Term value) implements Stmt {}

    /** A run-time error unless the condition holds. */
    record Require(Term condition, String message, SourceSection place) implements Stmt {}

    record Atomic(Stmt body) implements Stmt {}

    /**
     * A loop over integers whose iterations may run at once.
     *
     * @param threads the most threads to use, or 0 for all
     * @param isBlock whether this is {@code parallel { }}, where each iteration is a thread of its own
     */
    record Parallel(Range loop, Term threads, Set<Variable> shared, boolean isBlock, SourceSection place)
            implements Stmt {}
}
