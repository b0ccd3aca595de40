package dev.praline.kernels.tornado;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Names;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.UnaryOp;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Collects statements as they are given, without simplifying them. */
final class Code {
    final Names names;
    /** The constants that are passed as scalars. */
    final Map<Const, Var> hidden = new LinkedHashMap<>();

    private List<Stmt> present = new ArrayList<>();

    Code(Names names) {
        this.names = names;
    }

    List<Stmt> block(Runnable contents) {
        List<Stmt> outer = present;
        List<Stmt> inner = new ArrayList<>();
        present = inner;
        contents.run();
        present = outer;
        return inner;
    }

    void emit(Stmt statement) {
        present.add(statement);
    }

    Expr let(Expr value) {
        if (value instanceof Const || (value instanceof Var variable && !variable.mutable())) {
            return value;
        }
        Var variable = names.value(value.type());
        emit(new Stmt.Let(variable, value));
        return variable;
    }

    Var variable(Expr initial) {
        Var variable = names.variable(initial.type());
        emit(new Stmt.Let(variable, initial));
        return variable;
    }

    /** A constant that TornadoVM cannot see, and so can neither misprint nor fold. */
    Expr hide(Const constant) {
        return hidden.computeIfAbsent(constant, _ -> names.value(constant.type()));
    }

    Expr constant(Const constant) {
        return constant.type().isFloat() || Math.abs((double) constant.bits()) > Integer.MAX_VALUE
                ? hide(constant)
                : constant;
    }

    /** A number in the type of another value. */
    Expr like(Expr other, double value) {
        ScalarType type = other.type();
        return constant(
                type.isFloat() ? Const.ofFloat(type, value) : new Const(type, Operations.narrow(type, (long) value)));
    }

    Expr unary(UnaryOp op, Expr operand) {
        return let(new Expr.Unary(op, operand));
    }

    Expr not(Expr operand) {
        return unary(UnaryOp.NOT, operand);
    }

    Expr binary(BinaryOp op, Expr left, Expr right) {
        return let(new Expr.Binary(op, left, right));
    }

    Expr compare(Comparison op, Expr left, Expr right) {
        return let(new Expr.Compare(op, left, right));
    }

    Expr less(Expr left, Expr right) {
        return compare(Comparison.LT, left, right);
    }

    Expr isNaN(Expr value) {
        return compare(Comparison.NE, value, value);
    }

    /** A loop with one exit, at its top. */
    void repeat(Supplier<Expr> condition, Runnable body) {
        Var goes = variable(Const.of(true));
        emit(new Stmt.While(List.of(), goes, block(() -> {
            emit(new Stmt.Assign(goes, condition.get()));
            emit(new Stmt.If(goes, block(body), List.of()));
        })));
    }

    Expr select(Expr condition, Expr ifTrue, Expr ifFalse) {
        return condition.equals(Const.of(true)) ? ifTrue : let(new Expr.Select(condition, ifTrue, ifFalse));
    }

    Expr convert(ScalarType type, Expr operand) {
        return type == operand.type() ? operand : let(new Expr.Convert(type, operand, false));
    }
}
