package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.syntax.Command;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.NameList;
import dev.praline.caiman.syntax.Storage;
import java.util.ArrayList;
import java.util.List;

/** The rules of the commands that run on the host. */
record HostRules(Operands operands, State state) {
    void allocate(Command.Allocate command) {
        state.allocated(state.define(
                command.name(),
                Holding.Ref.empty(
                        command.storage().orElse(null), command.place().orElse(null))));
    }

    void drop(Command.Drop command) {
        int dropped = operands.find(
                command.dropped(), "a name that is in use", holding -> !(holding instanceof Holding.Gone));
        state.set(dropped, new Holding.Gone("dropped"));
    }

    void read(Command.Read command) {
        int value = state.read(
                operands.source(command.ref(), null, command.storage().orElse(null), Place.LOCAL));
        state.labels.set(value, command.name().toString());
        state.alias(command.name(), value);
    }

    void borrow(Command.Borrow command) {
        int value = operands.value(command.value(), null, command.storage().orElse(null));
        state.write(
                state.allocated(state.define(
                        command.name(), Holding.Ref.empty(state.value(value).storage(), Place.LOCAL))),
                value);
    }

    void write(Command.Write command) {
        int value = operands.value(command.value(), null, command.storage().orElse(null));
        state.write(operands.target(command.ref(), state.value(value).storage(), Place.LOCAL), value);
    }

    void copy(Command.Copy command) {
        int source = operands.ready(operands.source(command.source(), null, null, null));
        int target = operands.ready(
                operands.target(command.target(), state.ref(source).storage(), null));
        int contents = state.read(source);
        state.write(target, contents);
        state.set(contents, Holding.Gone.INTERNAL);
    }

    void builtin(Command.Builtin command) {
        SpecNode node =
                operands.node(command.node(), Funclet.Kind.VALUE, "a constant or a select", HostRules::isBuiltin);
        List<Integer> values = new ArrayList<>();
        for (Name name : Operands.exactly(node.operands.size(), command.operands(), "operand")) {
            Storage storage = values.size() == 2 ? state.value(values.get(1)).storage() : null;
            values.add(operands.value(name, node.operands.get(values.size()), storage));
        }
        store(List.of(builtin(node, values)), command.targets());
    }

    static boolean isBuiltin(SpecNode node) {
        return node.form instanceof Funclet.Constant || node.is(Funclet.Plain.SELECT);
    }

    /** Computes a constant or a select from values, and returns the new value. */
    int builtin(SpecNode node, List<Integer> values) {
        Instruction.Operation operation = operation(operands.declarations, node);
        if (!values.isEmpty()) {
            requireNumber(values.getFirst(), "a condition");
        }
        int result = state.result(
                operation instanceof Instruction.Constant constant
                        ? constant.storage()
                        : state.value(values.get(1)).storage(),
                node);
        state.emit(new Instruction.Compute(operation, values, List.of(result)));
        return result;
    }

    static Instruction.Operation operation(Declarations declarations, SpecNode builtin) {
        if (builtin.form instanceof Funclet.Constant constant) {
            Storage.Scalar storage = declarations.scalar(constant.type());
            return new Instruction.Constant(storage, storage.convert(constant.value()));
        }
        return Instruction.Builtin.SELECT;
    }

    int requireNumber(int value, String purpose) {
        if (!(state.value(value).storage() instanceof Storage.Scalar)) {
            throw Rejection.expected(
                    "a number as " + purpose,
                    state.label(value) + " is " + state.get(value).describe());
        }
        return value;
    }

    void call(Command.HostCall command) {
        SpecNode call = operands.call(command.node(), Funclet.Kind.VALUE);
        External external = operands.external(command.external(), call, true);
        store(
                call(new Instruction.Call(external, false), call, arguments(external, call, command.operands())),
                command.targets());
    }

    /** The values for an external's parameters. With no call, they may hold anything. */
    List<Integer> arguments(External external, SpecNode call, NameList list) {
        List<Integer> values = new ArrayList<>();
        for (Name name : Operands.exactly(external.parameters().size(), list, "operand")) {
            int position = values.size();
            values.add(operands.value(
                    name,
                    call == null ? null : call.operands.get(position),
                    external.parameters().get(position).storage()));
        }
        return values;
    }

    /** Calls an external, and returns the new values. */
    List<Integer> call(Instruction.Call operation, SpecNode call, List<Integer> values) {
        List<Integer> results = new ArrayList<>();
        for (External.Foreign result : operation.external().results()) {
            results.add(state.result(result.storage(), call == null ? null : call.part(results.size())));
        }
        state.emit(new Instruction.Compute(operation, values, results));
        return results;
    }

    /** The results reach the schedule only through their refs. */
    private void store(List<Integer> results, NameList list) {
        List<Integer> targets = operands.targets(
                list,
                results.stream().map(value -> state.value(value).storage()).toList(),
                Place.LOCAL);
        for (int position = 0; position < results.size(); position++) {
            state.write(targets.get(position), results.get(position));
        }
        results.forEach(value -> state.set(value, Holding.Gone.INTERNAL));
    }
}
