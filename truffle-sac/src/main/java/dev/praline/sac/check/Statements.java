package dev.praline.sac.check;

import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Statement;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import java.util.List;

/** Checks statements. An error ends only its own statement. */
final class Statements {
    private final Body body;

    Statements(Body body) {
        this.body = body;
    }

    void check(List<Statement> statements, Steps steps) {
        for (Statement statement : statements) {
            try {
                check(statement, steps);
            } catch (Refusal refusal) {
                record(refusal);
                for (String name : Names.assigned(List.of(statement))) {
                    body.flow().put(name, new Flow.Broken(null));
                }
            }
        }
    }

    private void record(Refusal refusal) {
        if (body.module().isLibrary()) {
            throw refusal;
        }
        body.errors().add(refusal);
    }

    private void check(Statement statement, Steps steps) {
        if (statement instanceof Statement.Assign assign) {
            new Assignments(body, assign.place(), steps).assign(assign.targets(), assign.value());
        } else if (statement instanceof Statement.Increment increment) {
            new Assignments(body, increment.place(), steps).increment(increment.target(), increment.operator());
        } else if (statement instanceof Statement.If branch) {
            branch(branch, steps);
        } else if (statement instanceof Statement.Loop loop) {
            steps.add(loop(loop));
        } else if (statement instanceof Statement.Declare declare) {
            body.locals().declare(declare.name(), body.resolve(declare.type()));
        } else {
            throw new Refusal(statement.place(), "`return` must be the last statement of a function");
        }
    }

    private List<Step> block(List<Statement> statements) {
        Steps steps = new Steps();
        check(statements, steps);
        return steps.list();
    }

    private Term condition(Expression expression) {
        try {
            return body.condition(expression);
        } catch (Refusal refusal) {
            record(refusal);
            return Term.Constant.of(true);
        }
    }

    private void branch(Statement.If branch, Steps steps) {
        Term condition = condition(branch.condition());
        if (condition instanceof Term.Constant known && body.module().isLibrary()) {
            check(known.bits() != 0 ? branch.then() : branch.otherwise(), steps);
            return;
        }
        Flow before = body.flow();
        Flow first = before.fork();
        Flow second = before.fork();
        body.setFlow(first);
        List<Step> then = block(branch.then());
        body.setFlow(second);
        List<Step> otherwise = block(branch.otherwise());
        before.join(first, second);
        body.setFlow(before);
        steps.add(new Step.If(branch.place(), condition, then, otherwise));
    }

    /** Checks the loop again until what is known at its head holds for every turn. */
    private Step loop(Statement.Loop loop) {
        Flow head = body.flow();
        int earlierErrors = body.errors().size();
        while (true) {
            Flow turn = head.fork();
            body.setFlow(turn);
            Term condition = loop.testFirst() ? condition(loop.condition()) : null;
            List<Step> steps = block(loop.body());
            condition = loop.testFirst() ? condition : condition(loop.condition());
            boolean hasErrors = body.errors().size() > earlierErrors;
            if (!head.join(head.fork(), turn) || (hasErrors && isPoisoned(loop, head))) {
                if (!loop.testFirst()) {
                    head.follow(turn);
                }
                body.setFlow(head);
                return new Step.Loop(loop.place(), loop.testFirst(), condition, steps);
            }
            body.errors().subList(earlierErrors, body.errors().size()).clear();
        }
    }

    /** Another pass would keep quiet about the error that spoilt a variable. */
    private static boolean isPoisoned(Statement.Loop loop, Flow flow) {
        for (String name : Names.assigned(loop.body())) {
            if (flow.get(name) instanceof Flow.Broken broken && broken.why() == null) {
                return true;
            }
        }
        return false;
    }
}
