package dev.praline.sac.check;

import dev.praline.sac.modules.SacModule;
import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import dev.praline.sac.syntax.Statement;
import dev.praline.sac.syntax.TypeSyntax;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.List;

/** Checks the definition of a function. */
final class FunctionChecker {
    private final Body body;
    private final Item.Function function;
    private final Steps steps = new Steps();

    private FunctionChecker(Body body, Item.Function function) {
        this.body = body;
        this.function = function;
    }

    /** @param arguments what is known beyond the declared parameter types, or null */
    static void define(Routine routine, Body body, SacModule.Member member, List<Type> arguments) {
        try {
            new FunctionChecker(body, (Item.Function) member.definition()).define(routine, arguments);
        } finally {
            for (Refusal error : body.errors()) {
                body.checker().report(error);
            }
        }
    }

    private void define(Routine routine, List<Type> arguments) {
        List<Variable> parameters = new ArrayList<>();
        for (Item.Parameter parameter : function.signature().parameters()) {
            if (body.flow().get(parameter.name()) != null) {
                throw new Refusal(parameter.place(), "there is already a parameter `" + parameter.name() + "`");
            }
            Type declared = body.resolve(parameter.type());
            body.locals().declare(parameter.name(), declared);
            parameters.add(
                    body.bind(parameter.name(), arguments == null ? declared : arguments.get(parameters.size()), null));
        }
        Patterns patterns = new Patterns(body, function, steps);
        patterns.matchParameters();
        List<Statement> statements = function.body();
        Statement.Return exit =
                !statements.isEmpty() && statements.getLast() instanceof Statement.Return last ? last : null;
        new Statements(body).check(exit == null ? statements : statements.subList(0, statements.size() - 1), steps);
        List<Term> results = results(exit);
        List<Term> objects = new ArrayList<>();
        for (Item.Parameter parameter : function.signature().parameters()) {
            if (parameter.byReference()) {
                objects.add(body.single(new Expression.Name(parameter.place(), QualifiedName.of(parameter.name()))));
            }
        }
        Place end = exit == null ? function.place() : exit.place();
        List<Term> all = new ArrayList<>(patterns.matchResults(end, results));
        all.addAll(objects);
        routine.define(parameters, new Term.Block(steps.list(), Terms.tuple(all)));
        routine.setExit(exit == null ? null : exit.place());
    }

    private List<Term> results(Statement.Return exit) {
        List<TypeSyntax> declared = function.signature().results();
        Place place = exit == null ? function.place() : exit.place();
        List<Term> values = exit == null ? List.of() : steps.spread(body.values(exit.value()));
        if (values.size() != declared.size()) {
            throw new Refusal(
                    place,
                    "`" + function.name() + "` must return " + declared.size()
                            + (declared.size() == 1 ? " value" : " values")
                            + (exit == null ? ", but does not end in `return`" : ", not " + values.size()));
        }
        List<Term> results = new ArrayList<>();
        for (TypeSyntax type : declared) {
            String role = (declared.size() == 1 ? "the result" : "result " + (results.size() + 1)) + " of `"
                    + function.name() + "`";
            results.add(body.conform(place, values.get(results.size()), body.resolve(type), role));
        }
        return results;
    }
}
