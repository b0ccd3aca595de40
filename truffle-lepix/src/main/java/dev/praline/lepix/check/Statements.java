package dev.praline.lepix.check;

import dev.praline.lepix.syntax.LepixParser.BlockContext;
import dev.praline.lepix.syntax.LepixParser.BlockStatementContext;
import dev.praline.lepix.syntax.LepixParser.EmptyStatementContext;
import dev.praline.lepix.syntax.LepixParser.ExpressionContext;
import dev.praline.lepix.syntax.LepixParser.ExpressionsContext;
import dev.praline.lepix.syntax.LepixParser.HeadContext;
import dev.praline.lepix.syntax.LepixParser.IfStatementContext;
import dev.praline.lepix.syntax.LepixParser.ReturnStatementContext;
import dev.praline.lepix.syntax.LepixParser.SimpleContext;
import dev.praline.lepix.syntax.LepixParser.SimpleStatementContext;
import dev.praline.lepix.syntax.LepixParser.StatementContext;
import dev.praline.lepix.syntax.LepixParser.SwitchCaseContext;
import dev.praline.lepix.syntax.LepixParser.SwitchStatementContext;
import dev.praline.lepix.tree.Copies;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks statements other than loops. */
final class Statements {
    private final Body body;

    Statements(Body body) {
        this.body = body;
    }

    Stmt check(BlockContext block) {
        return body.inScope(block, () -> sequence(block.statement()));
    }

    private Stmt sequence(List<StatementContext> statements) {
        List<Stmt> checked = new ArrayList<>();
        for (StatementContext statement : statements) {
            if (statement instanceof SimpleStatementContext simple
                    && simple.simple().expressions() != null) {
                // Nothing later depends on such a statement, so its errors cause no others.
                body.checker.errors.attempt(() -> checked.add(step(statement)));
            } else {
                checked.add(statement instanceof SimpleStatementContext ? step(statement) : check(statement));
            }
        }
        return new Stmt.Block(checked);
    }

    /** Checks a statement in a scope of its own. */
    Stmt check(StatementContext statement) {
        return statement instanceof BlockStatementContext block
                ? check(block.block())
                : body.inScope(statement, () -> step(statement));
    }

    private Stmt step(StatementContext statement) {
        Stmt checked =
                switch (statement) {
                    case SimpleStatementContext simple -> simple(simple.simple());
                    case IfStatementContext branch -> branch(branch);
                    case SwitchStatementContext choice -> choice(choice);
                    case ReturnStatementContext leave -> leave(leave);
                    case EmptyStatementContext _ -> Stmt.NOTHING;
                    default -> body.loops.check(statement);
                };
        return new Stmt.Step(checked, body.place(statement));
    }

    Stmt simple(SimpleContext simple) {
        return simple.declaration() != null
                ? body.declarations.local(simple.declaration())
                : effects(simple.expressions());
    }

    Stmt effects(ExpressionsContext expressions) {
        List<Stmt> effects =
                expressions.expression().stream().map(body.assignments::effect).toList();
        return effects.size() == 1 ? effects.getFirst() : new Stmt.Block(effects);
    }

    /** Adds the statements at the head of an {@code if}, {@code while} or {@code switch}, and gives its value. */
    Term head(HeadContext head, List<Stmt> steps) {
        head.simple().forEach(simple -> steps.add(simple(simple)));
        if (head.expression() != null) {
            return body.expressions.check(head.expression());
        }
        Stmt.Declare last = body.declarations.local(head.declaration());
        steps.add(last);
        return new Term.Var(last.variable());
    }

    private Stmt branch(IfStatementContext branch) {
        List<Stmt> steps = new ArrayList<>();
        Term condition = Conversions.condition(head(branch.head(), steps), body.place(branch.head()));
        steps.add(new Stmt.If(
                condition, check(branch.then), branch.otherwise == null ? Stmt.NOTHING : check(branch.otherwise)));
        return steps.size() == 1 ? steps.getFirst() : new Stmt.Block(steps);
    }

    private Stmt choice(SwitchStatementContext choice) {
        List<Stmt> steps = new ArrayList<>();
        Term subject = head(choice.head(), steps);
        if (subject.type().isAggregate() || subject.type() == Basic.VOID) {
            throw body.error(choice.head(), "a switch cannot compare values of type " + subject.type());
        }
        Term held = Terms.hold(subject, steps);
        Set<Term> labels = new HashSet<>();
        List<Stmt.If> cases = new ArrayList<>();
        Stmt rest = null;
        for (SwitchCaseContext option : choice.switchCase()) {
            Term matches = option.expression() == null ? null : matches(held, option.expression(), labels);
            Stmt action = body.inScope(option, () -> sequence(option.statement()));
            if (matches != null) {
                cases.add(new Stmt.If(matches, action, Stmt.NOTHING));
            } else if (rest == null) {
                rest = action;
            } else {
                throw body.error(option, "this switch already has a default");
            }
        }
        Stmt chain = rest == null ? Stmt.NOTHING : rest;
        for (Stmt.If option : cases.reversed()) {
            chain = new Stmt.If(option.condition(), option.then(), chain);
        }
        steps.add(chain);
        return new Stmt.Block(steps);
    }

    private Term matches(Term subject, ExpressionContext written, Set<Term> labels) {
        Term label = body.expressions.check(written);
        if (!(label instanceof Term.Const || label instanceof Term.Text)) {
            throw body.error(written, "a case must be a constant");
        }
        Term matches = Operands.combine("==", subject, label, body.place(written));
        if (!labels.add(label instanceof Term.Const ? Terms.convert(subject.type(), label) : label)) {
            throw body.error(written, "duplicate case: this switch already has " + written.getText());
        }
        return matches;
    }

    private Stmt leave(ReturnStatementContext leave) {
        Procedure procedure = body.procedure;
        if (procedure == null) {
            throw body.error(leave, "'return' is outside any function");
        }
        body.loops.requireSequential(leave, "return");
        Type result = procedure.result();
        if (leave.expression() == null && result != null && result != Basic.VOID) {
            if (!Checker.isMain(procedure)) {
                throw body.error(leave, "'" + procedure.name() + "' must return a value of type " + result);
            }
            return new Stmt.Return(Terms.zero(result, body.place(leave)));
        }
        Term value = leave.expression() == null
                ? Terms.UNIT
                : result == null
                        ? body.expressions.check(leave.expression())
                        : body.expressions.check(leave.expression(), result);
        if (Conversions.isEmptyLiteral(value)) {
            throw body.error(leave, "a function that returns an empty array must give its result type");
        }
        procedure.setResult(value.type());
        boolean dies = value instanceof Term.Var name && name.variable().kind() == Variable.Kind.LOCAL;
        return new Stmt.Return(dies ? value : Copies.owned(value));
    }
}
