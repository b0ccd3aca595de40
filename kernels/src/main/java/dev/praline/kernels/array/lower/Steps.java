package dev.praline.kernels.array.lower;

import dev.praline.kernels.host.HostStep;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.ir.Stmt;
import java.util.ArrayList;
import java.util.List;

/** A list of steps under construction. Control flow around plain code is plain code too, which kernels need. */
final class Steps {
    final List<HostStep> list = new ArrayList<>();

    void add(HostStep step) {
        list.add(step);
    }

    void add(Stmt statement) {
        list.add(new HostStep.Plain(statement));
    }

    void let(Var variable, Expr value) {
        add(new Stmt.Let(variable, value));
    }

    void branch(Expr condition, Steps then, Steps otherwise) {
        if (then.isPlain() && otherwise.isPlain()) {
            add(new Stmt.If(condition, then.statements(), otherwise.statements()));
        } else {
            add(new HostStep.Branch(condition, then.list, otherwise.list));
        }
    }

    void count(Axis axis, Steps body) {
        if (body.isPlain()) {
            add(new Stmt.For(axis.index(), axis.lower(), axis.upper(), false, body.statements()));
        } else {
            add(new HostStep.Count(axis.index(), axis.lower(), axis.upper(), body.list));
        }
    }

    void repeat(Steps header, Expr condition, Steps body) {
        if (header.isPlain() && body.isPlain()) {
            add(new Stmt.While(header.statements(), condition, body.statements()));
        } else {
            add(new HostStep.Repeat(header.list, condition, body.list));
        }
    }

    /** These steps, which are plain, inside independent loops. */
    Stmt.For nested(List<Axis> axes) {
        List<Stmt> body = statements();
        for (Axis axis : axes.reversed()) {
            body = List.of(new Stmt.For(axis.index(), axis.lower(), axis.upper(), true, body));
        }
        return (Stmt.For) body.getFirst();
    }

    private boolean isPlain() {
        for (HostStep step : list) {
            if (!(step instanceof HostStep.Plain)) {
                return false;
            }
        }
        return true;
    }

    private List<Stmt> statements() {
        List<Stmt> statements = new ArrayList<>();
        for (HostStep step : list) {
            statements.add(((HostStep.Plain) step).statement());
        }
        return statements;
    }
}
