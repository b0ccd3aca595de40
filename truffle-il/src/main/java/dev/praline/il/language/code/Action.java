package dev.praline.il.language.code;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.memory.Reference;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A statement. The result of a call is null if it is not wanted. */
public sealed interface Action {
    static Action nothing() {
        return new Block(List.of());
    }

    /** The goal of jumps. */
    final class Target {}

    default List<Action> parts() {
        return switch (this) {
            case Block block -> block.actions;
            case Step step -> List.of(step.body);
            case If branch -> List.of(branch.then, branch.otherwise);
            case Loop loop -> List.of(loop.header, loop.body);
            case Escape escape -> List.of(escape.body);
            case Try attempt ->
                Stream.concat(Stream.of(attempt.body), attempt.handlers.stream().map(Handler::body))
                        .toList();
            case Forall forall -> List.of(forall.fallback);
            default -> List.of();
        };
    }

    default boolean contains(Predicate<Action> test) {
        return test.test(this) || parts().stream().anyMatch(part -> part.contains(test));
    }

    record Assign(Variable variable, PureExpression value) implements Action {}

    record Store(PureExpression position, PureExpression value, SourceSection place) implements Action {}

    record Copy(PureExpression target, PureExpression source, PureExpression size, SourceSection place)
            implements Action {}

    record Call(Variable result, Procedure callee, List<PureExpression> arguments, SourceSection place)
            implements Action {}

    record CallPointer(Variable result, PureExpression address, List<PureExpression> arguments, SourceSection place)
            implements Action {}

    /** Calls a function of a linked file. */
    record CallLinked(Variable result, String name, List<PureExpression> arguments, SourceSection place)
            implements Action {}

    /** Calls Java code with the boxed values of the arguments. */
    record Host(Variable result, Function<Object[], Object> code, List<PureExpression> arguments, SourceSection place)
            implements Action {}

    /** An error, whose message is a format for the details. */
    record Fail(String message, List<PureExpression> details, SourceSection place) implements Action {}

    record Block(List<Action> actions) implements Action {}

    /** One statement of the source, as a step for the debugger. */
    record Step(Action body, SourceSection place) implements Action {}

    record If(PureExpression condition, Action then, Action otherwise) implements Action {}

    /** Runs the header, ends unless the condition holds, runs the body, and repeats. */
    record Loop(Action header, PureExpression condition, Action body) implements Action {}

    /** An action with a target at its end, for jumps from inside it. */
    record Escape(Target end, Action body) implements Action {}

    /** A target for jumps from anywhere. */
    record Mark(Target target) implements Action {}

    record Goto(Target target) implements Action {}

    /** The value is null if the procedure has no scalar result. */
    record Return(PureExpression value) implements Action {}

    record Try(Action body, List<Handler> handlers) implements Action {}

    /** {@code match} gives the position of what is caught in a thrown value, or null if that is of another type. */
    record Handler(Function<Thrown, Reference> match, Variable caught, Action body) {}

    /** An assignment in a forall, which the fallback carries out unless a kernel does. */
    record Forall(Candidate candidate, Action fallback, SourceSection place) implements Action {}

    /** What a forall offers to the kernel tier. */
    sealed interface Candidate {}

    record Unsuitable(String reason) implements Candidate {}

    /** For each index within the mask: the steps, which only assign temporaries, and then the store. */
    record Sweep(List<Axis> axes, PureExpression mask, List<Assign> steps, Store store) implements Candidate {}

    record Axis(Variable index, PureExpression first, PureExpression step, PureExpression count) {}
}
