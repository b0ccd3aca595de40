package dev.praline.kernels.testing;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs a kernel one point after another, as plainly as possible. It is the judge of every device. */
public final class Interpreter implements PreparedKernel {
    private static final class Stop extends RuntimeException {
        final transient Outcome.Failed failure;

        Stop(Outcome.Failed failure) {
            super(null, null, false, false);
            this.failure = failure;
        }
    }

    private final Kernel kernel;
    private final Map<Var, Long> values = new HashMap<>();
    private final Map<ArrayVar, Buffer> arrays = new HashMap<>();

    public Interpreter(Kernel kernel) {
        this.kernel = kernel;
    }

    @Override
    public Outcome launch(long[] scalars, Buffer[] buffers) {
        for (int i = 0; i < kernel.scalars().size(); i++) {
            values.put(kernel.scalars().get(i), scalars[i]);
        }
        for (int i = 0; i < buffers.length; i++) {
            arrays.put(kernel.arrays().get(i), buffers[i]);
        }
        for (Kernel.Reduction reduction : kernel.reductions()) {
            values.put(
                    reduction.variable(),
                    Operations.neutral(reduction.op(), reduction.variable().type())
                            .bits());
        }
        List<Stmt> body = kernel.body();
        for (Kernel.Axis axis : kernel.space().reversed()) {
            body = List.of(new Stmt.For(axis.index(), axis.lower(), axis.upper(), true, body));
        }
        try {
            run(body);
        } catch (Stop stop) {
            return stop.failure;
        }
        return new Outcome.Completed(
                "interpreter",
                kernel.reductions().stream().map(r -> values.get(r.variable())).toList());
    }

    private void run(List<Stmt> block) {
        for (Stmt statement : block) {
            switch (statement) {
                case Stmt.Let let -> values.put(let.variable(), eval(let.value()));
                case Stmt.Assign assign -> values.put(assign.variable(), eval(assign.value()));
                case Stmt.Accumulate step ->
                    values.put(step.variable(), eval(new Expr.Binary(step.op(), step.variable(), step.value())));
                case Stmt.Allocate made ->
                    arrays.put(made.array(), Buffer.allocate(made.array().element(), (int) eval(made.length())));
                case Stmt.Store store ->
                    arrays.get(store.array()).setBits((int) eval(store.index()), eval(store.value()));
                case Stmt.If branch -> run(eval(branch.condition()) != 0 ? branch.then() : branch.otherwise());
                case Stmt.For loop -> {
                    long upper = eval(loop.upper());
                    for (long index = eval(loop.lower()); index < upper; index++) {
                        values.put(loop.index(), index);
                        run(loop.body());
                    }
                }
                case Stmt.While loop -> {
                    for (run(loop.header()); eval(loop.condition()) != 0; run(loop.header())) {
                        run(loop.body());
                    }
                }
                case Stmt.Check check -> {
                    if (eval(check.condition()) == 0) {
                        throw new Stop(new Outcome.Failed(
                                check.site(),
                                check.details().stream().map(this::eval).toList()));
                    }
                }
            }
        }
    }

    private long eval(Expr expr) {
        return switch (expr) {
            case Const constant -> constant.bits();
            case Var variable -> values.get(variable);
            case Expr.Unary unary -> Operations.unary(unary.op(), unary.type(), eval(unary.operand()));
            case Expr.Binary binary ->
                Operations.binary(binary.op(), binary.type(), eval(binary.left()), eval(binary.right()));
            case Expr.Compare compare ->
                Operations.compare(compare.op(), compare.left().type(), eval(compare.left()), eval(compare.right()))
                        ? 1
                        : 0;
            case Expr.Select select -> {
                long ifTrue = eval(select.ifTrue());
                long ifFalse = eval(select.ifFalse());
                yield eval(select.condition()) != 0 ? ifTrue : ifFalse;
            }
            case Expr.Convert convert ->
                Operations.convert(
                        convert.type(), convert.operand().type(), eval(convert.operand()), convert.unsigned());
            case Expr.Load load -> arrays.get(load.array()).bitsAt((int) eval(load.index()));
        };
    }
}
