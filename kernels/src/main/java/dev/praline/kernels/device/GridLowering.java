package dev.praline.kernels.device;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Formula;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Names;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes the {@link GridKernel} of a kernel. */
final class GridLowering {
    private final Kernel kernel;
    private final Names names;
    private final Var item;
    private final Var items;
    private final Var points;
    private final Var point;
    private final Map<ArrayVar, Formula> locals = new LinkedHashMap<>();

    GridLowering(Kernel kernel) {
        this.kernel = kernel;
        names = new Names(kernel);
        items = names.value(ScalarType.I32);
        points = names.value(ScalarType.I32);
        item = names.value(ScalarType.I32);
        point = names.variable(ScalarType.I32);
    }

    Optional<GridKernel> lower() {
        Map<Var, Formula> known = Formula.parameters(kernel);
        int mostDetails = -1;
        for (Stmt statement : Walk.statements(kernel.body())) {
            if (statement instanceof Stmt.Let let && !let.variable().mutable()) {
                known.put(let.variable(), Formula.of(let.value(), known));
            } else if (statement instanceof Stmt.Allocate allocate) {
                locals.put(allocate.array(), Formula.of(allocate.length(), known));
            } else if (statement instanceof Stmt.Check check) {
                mostDetails = Math.max(mostDetails, check.details().size());
            }
        }
        if (locals.containsValue(null)) {
            return Optional.empty();
        }
        Optional<GridKernel.Failures> failures = mostDetails < 0
                ? Optional.empty()
                : Optional.of(new GridKernel.Failures(
                        names.array(ScalarType.I32),
                        names.array(ScalarType.I64),
                        item,
                        point,
                        GridKernel.Failures.HEADER + mostDetails));
        List<Stmt> body = new ArrayList<>();
        List<ArrayVar> arrays = new ArrayList<>(kernel.arrays());
        failures.ifPresent(reports -> body.add(reports.store(0, new Const(ScalarType.I64, 0))));
        for (Kernel.Reduction reduction : kernel.reductions()) {
            Var variable = reduction.variable();
            body.add(new Stmt.Let(variable, Operations.neutral(reduction.op(), variable.type())));
        }
        body.add(new Stmt.Let(point, item));
        body.add(new Stmt.While(List.of(), new Expr.Compare(Comparison.LT, point, points), onePoint()));
        for (Kernel.Reduction reduction : kernel.reductions()) {
            arrays.add(names.array(reduction.variable().type()));
            body.add(new Stmt.Store(arrays.getLast(), item, reduction.variable()));
        }
        arrays.addAll(locals.keySet());
        failures.ifPresent(reports -> arrays.addAll(List.of(reports.flag(), reports.records())));
        List<Var> scalars = new ArrayList<>(kernel.scalars());
        scalars.addAll(List.of(items, points));
        return Optional.of(new GridKernel(scalars, arrays, item, body, List.copyOf(locals.values()), failures));
    }

    private List<Stmt> onePoint() {
        List<Stmt> block = new ArrayList<>();
        Expr rest = point;
        for (Kernel.Axis axis : kernel.space().reversed()) {
            boolean fromZero = axis.lower().equals(Const.of(0));
            Expr offset = rest;
            if (axis != kernel.space().getFirst()) {
                Expr extent = fromZero ? axis.upper() : new Expr.Binary(BinaryOp.SUB, axis.upper(), axis.lower());
                Var quotient = names.value(ScalarType.I32);
                block.add(new Stmt.Let(quotient, new Expr.Binary(BinaryOp.UNSIGNED_DIV, rest, extent)));
                offset = new Expr.Binary(BinaryOp.SUB, rest, new Expr.Binary(BinaryOp.MUL, quotient, extent));
                rest = quotient;
            }
            block.add(new Stmt.Let(
                    axis.index(), fromZero ? offset : new Expr.Binary(BinaryOp.ADD, axis.lower(), offset)));
        }
        block.addAll(withoutLocals(kernel.body()));
        block.add(new Stmt.Assign(point, new Expr.Binary(BinaryOp.ADD, point, items)));
        return block;
    }

    private List<Stmt> withoutLocals(List<Stmt> block) {
        List<Stmt> rewritten = new ArrayList<>();
        for (Stmt statement : block) {
            Stmt inner = Walk.withExpressions(Walk.withBlocks(statement, this::withoutLocals), this::withoutLocals);
            if (inner instanceof Stmt.Store store) {
                rewritten.add(new Stmt.Store(store.array(), place(store.array(), store.index()), store.value()));
            } else if (!(inner instanceof Stmt.Allocate)) {
                rewritten.add(inner);
            }
        }
        return rewritten;
    }

    private Expr withoutLocals(Expr expr) {
        Expr inner = Walk.withOperands(expr, this::withoutLocals);
        return inner instanceof Expr.Load load ? new Expr.Load(load.array(), place(load.array(), load.index())) : inner;
    }

    /** Neighbouring items keep the same element of their local arrays side by side. */
    private Expr place(ArrayVar array, Expr index) {
        return locals.containsKey(array)
                ? new Expr.Binary(BinaryOp.ADD, new Expr.Binary(BinaryOp.MUL, index, items), item)
                : index;
    }
}
