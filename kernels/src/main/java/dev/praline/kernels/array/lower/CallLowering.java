package dev.praline.kernels.array.lower;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.host.Bindings;
import dev.praline.kernels.host.HostMethod;
import dev.praline.kernels.host.HostStep;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.List;

/**
 * Lowers the ends of functions, and calls. Arrays cross in row-major order. After the scalars comes the position at
 * which each array starts in its buffer: always to the outside, and between functions only if there are views.
 */
record CallLowering(BlockLowering host, boolean hasViews) {
    HostMethod entry(ArrayFunction function) {
        return function(function, receive(function.parameters(), false), true);
    }

    HostMethod function(ArrayFunction function) {
        return function(function, receive(function.parameters(), hasViews), hasViews);
    }

    private HostMethod function(ArrayFunction function, Bindings<Var> parameters, boolean givesStarts) {
        List<Storage> held = host.block(function.body(), Lifetimes.arrays(function.parameters()));
        Bindings<Expr> results = send(function.body().results(), held, givesStarts);
        return new HostMethod(parameters, host.steps.list, results);
    }

    void call(Op.Call call) {
        Bindings<Expr> arguments = send(call.arguments(), host.holdAll(Lifetimes.arrays(call.arguments())), hasViews);
        host.steps.add(new HostStep.Call(receive(call.results(), hasViews), call.function(), arguments, call.origin()));
    }

    void effect(Op.Effect effect) {
        List<Storage> lent = new ArrayList<>();
        List<Storage> copies = new ArrayList<>();
        for (Array array : Lifetimes.arrays(effect.arguments())) {
            Storage storage = host.storage(array);
            if (!storage.isContiguous()) {
                storage = host.copyOf(storage, array);
                copies.add(storage);
            }
            lent.add(storage);
        }
        host.steps.add(new HostStep.Effect(effect.results(), effect.callee(), send(effect.arguments(), lent, true)));
        copies.forEach(host::release);
    }

    private Bindings<Expr> send(List<Operand> operands, List<Storage> held, boolean withStarts) {
        List<Expr> scalars = Joins.scalars(operands);
        List<ArrayVar> buffers = new ArrayList<>();
        for (Array array : Lifetimes.arrays(operands)) {
            Storage storage = host.contiguous(held.get(buffers.size()), array);
            buffers.add(storage.buffer());
            if (withStarts) {
                scalars.add(storage.start());
            }
        }
        return new Bindings<>(scalars, buffers);
    }

    private Bindings<Var> receive(List<Operand> names, boolean withStarts) {
        List<Var> scalars = new ArrayList<>();
        for (Expr name : Joins.scalars(names)) {
            scalars.add((Var) name);
        }
        List<ArrayVar> buffers = new ArrayList<>();
        for (Array array : Lifetimes.arrays(names)) {
            buffers.add(host.state.newBuffer(array.element()));
            if (withStarts) {
                scalars.add(host.state.newValue(ScalarType.I32));
            }
            host.define(
                    array, new Storage(buffers.getLast(), withStarts ? scalars.getLast() : Extents.ZERO, List.of()));
        }
        return new Bindings<>(scalars, buffers);
    }
}
