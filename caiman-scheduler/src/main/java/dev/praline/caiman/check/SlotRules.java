package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.Command;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Storage;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The rules of the dialect without a version line, whose slots are filled once and which has no fences. */
record SlotRules(Operands operands, State state) {
    void phi(Command.Phi command) {
        int parameters = operands.signature.parameters().size();
        if (command.position() >= parameters) {
            throw new Rejection("there is no parameter " + command.position() + ": the schedule has " + parameters);
        }
        state.alias(command.name(), command.position());
    }

    void reserve(Command.Reserve command) {
        SpecNode node = operands.resolve(command.node(), Funclet.Kind.VALUE);
        state.allocated(state.define(
                command.name(), new Holding.Ref(Storage.I32, command.place(), null, Stage.BOUND, null, node, false)));
    }

    void perform(Command.Do command) {
        SpecNode node = operands.resolve(command.node(), Funclet.Kind.VALUE);
        Place place = command.place();
        List<Integer> sources = command.operands().stream().map(this::slot).toList();
        boolean copies = sources.size() == 1
                && (node.parameter() >= 0
                        || State.nodes(state.get(sources.getFirst())).contains(node));
        if (node.parameter() >= 0 && !copies) {
            throw new Rejection(node + " is a parameter, so it can only be copied from one slot that holds it");
        }
        List<SpecNode> wanted = copies ? List.of(node) : node.producer().operands;
        Rejection.requireCount(wanted.size(), sources.size(), "operand");
        for (int position = 0; position < sources.size(); position++) {
            requireReadable(sources.get(position));
            operands.requireNode(sources.get(position), wanted.get(position));
            if (!copies) {
                requirePlace(sources.get(position), place);
            }
        }
        int target = requireFillable(slot(command.target()), node, place);
        if (place == Place.GPU) {
            encode(copies ? Instruction.Builtin.COPY : onGpu(node.producer()), sources, target);
        } else {
            if (copies && state.ref(sources.getFirst()).place() == Place.GPU) {
                await();
            }
            List<Integer> values = sources.stream().map(state::read).toList();
            state.write(target, copies ? values.getFirst() : onHost(node, values));
        }
        state.set(
                target,
                state.ref(target).holding(Set.of(node)).at(place == Place.GPU ? Stage.ENCODED : Stage.READY, null));
    }

    private int slot(Name name) {
        return operands.find(name, "a slot", Holding.Ref.class::isInstance);
    }

    private void requireReadable(int slot) {
        Stage stage = state.ref(slot).stage();
        boolean inFlight = state.ref(slot).place() == Place.GPU && (stage == Stage.ENCODED || stage == Stage.SUBMITTED);
        if (stage != Stage.READY && !inFlight) {
            throw Rejection.expected(state.label(slot) + " to be ready", "it is " + stage.label());
        }
    }

    private void requirePlace(int slot, Place place) {
        if (state.ref(slot).place() != place) {
            throw Rejection.expected(
                    "a slot in " + place.label(),
                    state.label(slot) + " is in " + state.ref(slot).place().label());
        }
    }

    private int requireFillable(int slot, SpecNode node, Place place) {
        Holding.Ref ref = state.ref(slot);
        requirePlace(slot, place);
        if (ref.stage() != Stage.BOUND) {
            throw Rejection.expected(
                    state.label(slot) + " to be bound", "it is " + ref.stage().label());
        } else if (ref.reservation() != null && ref.reservation() != node) {
            throw Rejection.expected(
                    "a slot for node " + node, state.label(slot) + " is allocated for " + ref.reservation());
        }
        return slot;
    }

    private Optional<External> external(SpecNode node) {
        return node.form instanceof Funclet.Call call
                ? operands.declarations.findExternal(call.function())
                : Optional.empty();
    }

    private Instruction.Operation onGpu(SpecNode producer) {
        if (!(producer.form instanceof Funclet.Call call)) {
            return HostRules.operation(operands.declarations, producer);
        }
        return new Instruction.Call(
                external(producer)
                        .filter(external -> external.place() == Place.GPU)
                        .orElseThrow(() -> Rejection.expected(
                                "do-local or do-cpu for @" + call.function().text(), "found do-gpu")),
                false);
    }

    private int onHost(SpecNode node, List<Integer> values) {
        if (external(node.producer())
                .filter(external -> external.place() == Place.GPU)
                .isPresent()) {
            throw Rejection.expected("do-gpu for the external_gpu that computes " + node, "it is done on the host");
        }
        return evaluate(operands.declarations, state, node, values);
    }

    /** Computes a node on the host from the values of its operands, and returns the new value. */
    static int evaluate(Declarations declarations, State state, SpecNode node, List<Integer> values) {
        int result = state.result(Storage.I32, node);
        if (!(node.producer().form instanceof Funclet.Call call)) {
            state.emit(new Instruction.Compute(HostRules.operation(declarations, node), values, List.of(result)));
        } else if (declarations.findExternal(call.function()).isPresent()) {
            state.emit(new Instruction.Compute(
                    new Instruction.Call(declarations.external(call.function()), false), values, List.of(result)));
        } else {
            state.emit(new Instruction.Invoke(
                    declarations.graph(Funclet.Kind.VALUE, call.function()).funclet, values, List.of(result)));
        }
        return result;
    }

    private void encode(Instruction.Operation operation, List<Integer> sources, int target) {
        if (state.openEncoder < 0) {
            state.openEncoder = state.add(Holding.Gone.INTERNAL, "the encoder");
            state.emit(new Instruction.BeginEncoding(state.openEncoder));
        }
        List<Integer> inputs = sources.stream()
                .map(slot -> state.ref(slot).place() == Place.GPU ? slot : state.read(slot))
                .toList();
        state.emit(new Instruction.Take(state.openEncoder, target));
        state.emit(new Instruction.Encode(state.openEncoder, operation, inputs, List.of(target)));
    }

    /** Submits all work and waits for it. */
    void await() {
        if (state.openEncoder >= 0) {
            int fence = state.add(Holding.Gone.INTERNAL, "the fence");
            state.emit(new Instruction.Submit(fence, state.openEncoder));
            state.emit(new Instruction.Sync(fence));
            state.openEncoder = -1;
        }
        state.advance(Stage.ENCODED, null, Stage.READY, null);
        state.advance(Stage.SUBMITTED, null, Stage.READY, null);
    }
}
