package dev.praline.lepix.check;

import dev.praline.lepix.check.Conversions.Fit;
import dev.praline.lepix.syntax.LepixParser.ArrayContext;
import dev.praline.lepix.syntax.LepixParser.CallContext;
import dev.praline.lepix.syntax.LepixParser.ExpressionContext;
import dev.praline.lepix.syntax.LepixParser.MemberContext;
import dev.praline.lepix.syntax.LepixParser.NameContext;
import dev.praline.lepix.syntax.LepixParser.PrefixContext;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks calls, and chooses among overloads. */
final class Calls {
    private final Body body;

    Calls(Body body) {
        this.body = body;
    }

    Term check(CallContext call) {
        ExpressionContext callee = call.expression();
        List<ExpressionContext> written =
                call.expressions() == null ? List.of() : call.expressions().expression();
        if (body.expressions.meaning(callee, Scope.Functions.class::isInstance) instanceof Scope.Functions functions) {
            return check(call, functions.overloads(), written);
        }
        if (callee instanceof MemberContext member && body.expressions.meaning(callee) == null) {
            String name = member.NAME().getText();
            if (body.expressions.isBuiltIn(member.expression(), "lib")) {
                List<Term> arguments =
                        written.stream().map(body.expressions::check).toList();
                return new LibraryCall(name, arguments, body.place(call), body.checker.session.bounds).check();
            }
            if ((name.equals("size") || name.equals("length")) && written.isEmpty()) {
                return body.expressions.member(body.expressions.check(member.expression()), "length", member);
            }
            body.expressions.check(callee);
        }
        boolean unknown = callee instanceof NameContext && body.expressions.meaning(callee) == null;
        throw body.error(
                callee,
                unknown
                        ? "there is no function named '" + callee.getText() + "'"
                        : "'" + callee.getText() + "' is not a function");
    }

    private static ExpressionContext withoutAmpersand(ExpressionContext argument) {
        return argument instanceof PrefixContext prefix && prefix.op.getText().equals("&")
                ? prefix.expression()
                : argument;
    }

    private Term check(CallContext call, List<Scope.Overload> overloads, List<ExpressionContext> written) {
        List<Scope.Overload> candidates = overloads.stream()
                .filter(overload -> overload.procedure().parameters().size() == written.size())
                .toList();
        List<Term> arguments = new ArrayList<>();
        for (int i = 0; i < written.size(); i++) {
            ExpressionContext argument = withoutAmpersand(written.get(i));
            arguments.add(
                    candidates.size() == 1 && argument instanceof ArrayContext
                            ? body.expressions.check(
                                    argument,
                                    candidates
                                            .getFirst()
                                            .procedure()
                                            .parameters()
                                            .get(i)
                                            .type())
                            : body.expressions.check(argument));
        }
        Scope.Overload chosen = choose(call, overloads, candidates, arguments);
        Procedure callee = chosen.procedure();
        if (callee.result() == null) {
            if (chosen.checked().isRunning()) {
                throw body.error(call, "'" + callee.name() + "' is recursive, so its result type must be given");
            }
            chosen.checked().get();
        }
        for (int i = 0; i < written.size(); i++) {
            Variable parameter = callee.parameters().get(i);
            ExpressionContext argument = written.get(i);
            if (parameter.kind() != Variable.Kind.REFERENCE && withoutAmpersand(argument) != argument) {
                throw body.error(
                        argument,
                        "the parameter '" + parameter.name() + "' of '" + callee.name()
                                + "' is not a reference, so '&' has no place here");
            }
            if (parameter.kind() == Variable.Kind.REFERENCE && parameter.isMutable()) {
                body.assignments.mutableRoot(arguments.get(i), argument).ifPresent(Variable::markWritten);
            }
            arguments.set(i, Conversions.implicit(arguments.get(i), parameter.type(), body.place(argument)));
        }
        return new Term.Call(callee, List.copyOf(arguments), body.place(call));
    }

    private Scope.Overload choose(
            CallContext call, List<Scope.Overload> overloads, List<Scope.Overload> candidates, List<Term> arguments) {
        List<Scope.Overload> viable = candidates.stream()
                .filter(candidate -> !fits(candidate, arguments).contains(Fit.NONE))
                .toList();
        for (Scope.Overload candidate : viable) {
            if (viable.stream()
                    .allMatch(
                            other -> other == candidate || beats(fits(candidate, arguments), fits(other, arguments)))) {
                return candidate;
            }
        }
        String given = arguments.stream()
                .map(argument -> argument.type().toString())
                .collect(Collectors.joining(", ", call.expression().getText() + "(", ")"));
        String offered = (viable.isEmpty() ? overloads : viable)
                .stream().map(overload -> overload.procedure().toString()).collect(Collectors.joining(", "));
        throw body.error(
                call,
                viable.isEmpty()
                        ? "no function matches " + given + "; there is " + offered
                        : given + " is ambiguous between " + offered);
    }

    private static List<Fit> fits(Scope.Overload candidate, List<Term> arguments) {
        return IntStream.range(0, arguments.size())
                .mapToObj(i -> Conversions.fit(
                        arguments.get(i),
                        candidate.procedure().parameters().get(i).type()))
                .toList();
    }

    private static boolean beats(List<Fit> mine, List<Fit> theirs) {
        return !mine.equals(theirs)
                && IntStream.range(0, mine.size()).allMatch(i -> mine.get(i).compareTo(theirs.get(i)) <= 0);
    }
}
