package dev.praline.lepix.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import dev.praline.lepix.syntax.LepixParser.FunctionItemContext;
import dev.praline.lepix.tree.Copies;
import dev.praline.lepix.tree.Flow;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;

/** The state of the check of one function or initializer, which its parts share. */
final class Body {
    final Checker checker;
    /** Null in the initializer of a global or a field. */
    final Procedure procedure;

    final Declarations declarations = new Declarations(this);
    final Expressions expressions = new Expressions(this);
    final Assignments assignments = new Assignments(this);
    final Calls calls = new Calls(this);
    final Statements statements = new Statements(this);
    final Loops loops = new Loops(this);
    Scope scope;
    /** The rule at whose end the present scope ends. */
    private ParserRuleContext extent;

    Body(Checker checker, Scope scope, Procedure procedure) {
        this.checker = checker;
        this.scope = scope;
        this.procedure = procedure;
    }

    SourceSection place(ParserRuleContext rule) {
        return checker.place(rule);
    }

    CompileError error(ParserRuleContext rule, String message) {
        return new CompileError(place(rule), message);
    }

    <T> T inScope(ParserRuleContext rule, Supplier<T> check) {
        Scope outer = scope;
        ParserRuleContext outerExtent = extent;
        scope = new Scope(outer, "");
        extent = rule;
        try {
            return check.get();
        } finally {
            scope = outer;
            extent = outerExtent;
        }
    }

    /** Declares a local, whose value is null if it is not known here. */
    Variable declare(String name, Type type, boolean mutable, Term value, ParserRuleContext rule) {
        Variable variable = new Variable(name, type, Variable.Kind.LOCAL, mutable, checker.span(rule, extent));
        scope.define(name, Declarations.bind(variable, value), place(rule));
        loops.noteDeclared(variable);
        return variable;
    }

    Procedure define(FunctionItemContext item) {
        List<Stmt> steps = new ArrayList<>();
        Stmt code = inScope(item, () -> {
            for (int i = 0; i < procedure.parameters().size(); i++) {
                Variable parameter = procedure.parameters().get(i);
                scope.define(parameter.name(), new Scope.Binding(parameter, null), place(item.parameter(i)));
            }
            return statements.check(item.block());
        });
        for (Variable parameter : procedure.parameters()) {
            if (parameter.kind() == Variable.Kind.PARAMETER
                    && parameter.type().isAggregate()
                    && parameter.isWritten()) {
                steps.add(new Stmt.Declare(parameter, Copies.owned(new Term.Var(parameter))));
            }
        }
        steps.addAll(((Stmt.Block) code).statements());
        if (procedure.result() == null) {
            procedure.setResult(Basic.VOID);
        }
        Type result = procedure.result();
        if (Flow.completes(code)) {
            if (result != Basic.VOID
                    && !Checker.isMain(procedure)
                    && !item.block().statement().isEmpty()) {
                throw new CompileError(
                        checker.place(item.NAME()),
                        "'" + procedure.name() + "' can reach its end without returning a value of type " + result);
            }
            steps.add(new Stmt.Return(declarations.blank(result, List.of(), place(item))));
        }
        if (Checker.isMain(procedure) && result != Basic.VOID && !result.isInteger()) {
            throw new CompileError(checker.place(item.NAME()), "'main' must return an int or nothing, not " + result);
        }
        procedure.setBody(new Stmt.Block(steps));
        return procedure;
    }
}
