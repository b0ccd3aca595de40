package dev.praline.sac.check;

import dev.praline.sac.modules.SacModule;
import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import dev.praline.sac.syntax.TypeSyntax;
import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The state of the check of one function, and the entry for its parts. */
final class Body {
    private final Checker checker;
    private final SacModule module;
    private final Map<String, Element> bindings;
    private final List<Refusal> errors = new ArrayList<>();
    private Flow flow = new Flow();
    private Locals locals = new Locals();

    /** @param bindings what its polytypes stand for */
    Body(Checker checker, SacModule module, Map<String, Element> bindings) {
        this.checker = checker;
        this.module = module;
        this.bindings = bindings;
    }

    Checker checker() {
        return checker;
    }

    SacModule module() {
        return module;
    }

    boolean isGeneric() {
        return !bindings.isEmpty();
    }

    /** The errors so far. Those of a pass over a loop are dropped if the loop is checked again. */
    List<Refusal> errors() {
        return errors;
    }

    Flow flow() {
        return flow;
    }

    void setFlow(Flow flow) {
        this.flow = flow;
    }

    Locals locals() {
        return locals;
    }

    void setLocals(Locals locals) {
        this.locals = locals;
    }

    Type resolve(TypeSyntax type) {
        return checker.types().resolve(type, module, bindings);
    }

    String hint(QualifiedName name) {
        return Hints.forName(name, module, checker.loader(), flow.names());
    }

    Term values(Expression expression) {
        return new Expressions(this).check(expression, List.of());
    }

    Term single(Expression expression) {
        Term term = values(expression);
        if (term.types().size() != 1) {
            throw new Refusal(
                    expression.place(),
                    "expected one value here, but this has " + term.types().size());
        }
        return term;
    }

    List<Term> singles(List<Expression> expressions) {
        List<Term> terms = new ArrayList<>();
        for (Expression expression : expressions) {
            terms.add(single(expression));
        }
        return terms;
    }

    Term condition(Expression expression) {
        return Terms.conform(expression.place(), single(expression), Type.BOOL, "a condition");
    }

    Term call(Place place, String function, List<Term> arguments) {
        return new Calls(this, place, QualifiedName.of(function), arguments, List.of()).check();
    }

    /** A value that has to be of a type, or of one that a {@code typerel} lets stand for it. */
    Term conform(Place place, Term value, Type wanted, String role) {
        boolean isSubtype = checker.types().supertypes(value.type().element()).contains(wanted.element());
        return Terms.conform(place, isSubtype ? Casts.cast(place, value, wanted.element()) : value, wanted, role);
    }

    /** The global object of a name, or null. */
    Global global(Place place, QualifiedName name) {
        for (SacModule.Member member : module.lookUp(place, name)) {
            if (member.definition() instanceof Item.GlobalObject) {
                return checker.global(member);
            }
        }
        return null;
    }

    /** @param place null if this is no step of the program as written */
    Step assign(Place place, String name, Term value) {
        // Following constants would hide errors in the dead branches of users' code.
        return new Step.Assign(place, List.of(bind(name, value.type(), module.isLibrary() ? value : null)), value);
    }

    /** The variable for a name that is being given a value, which is followed if it is a constant. */
    Variable bind(String name, Type type, Term value) {
        Variable variable = locals.variable(name, type.element()).holding(type.shape());
        flow.put(name, new Flow.Value(variable, type.shape(), value != null && Terms.isKnown(value) ? value : null));
        return variable;
    }
}
