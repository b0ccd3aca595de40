package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.Command;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.NameList;
import dev.praline.caiman.syntax.Reference;
import dev.praline.caiman.syntax.Storage;
import dev.praline.caiman.syntax.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The rules of the commands that encode, submit and wait for work on the gpu. */
record GpuRules(Operands operands, State state) {
    void begin(Command.BeginEncoding command) {
        if (command.place().orElse(Place.GPU) != Place.GPU) {
            throw Rejection.expected(
                    "an encoding on the gpu",
                    "found one in " + command.place().orElseThrow().label());
        }
        SpecNode event = event(command.event(), Funclet.Plain.ENCODING_EVENT);
        operands.requireNow(event.operands.getFirst(), "that " + event + " follows");
        List<SpecNode> awaited = new ArrayList<>(event.operands.subList(1, event.operands.size()));
        for (Name name : Operands.exactly(awaited.size(), command.fences(), "fence")) {
            int fence = operands.token(name, Type.Marker.FENCE);
            if (!awaited.remove(operands.eventOf(fence))) {
                throw mismatch("the fence of " + awaited.getFirst(), fence);
            }
        }
        List<Integer> refs = refs(command.refs());
        int encoder = state.define(command.name(), new Holding.Token(Type.Marker.ENCODER, event.part(1)));
        state.emit(new Instruction.BeginEncoding(encoder));
        for (int ref : refs) {
            if (state.ref(ref).stage() == Stage.ENCODED) {
                throw Rejection.expected(
                        "a ref that no encoder has",
                        state.label(ref) + " is "
                                + Operands.stage(Stage.ENCODED, state.ref(ref).event()));
            }
            state.set(ref, state.ref(ref).at(Stage.ENCODED, event.part(1)));
            state.emit(new Instruction.Take(encoder, ref));
        }
        state.now = event.part(0);
    }

    private List<Integer> refs(NameList list) {
        if (list.written().isPresent()) {
            return list.written().get().stream()
                    .map(name -> operands.target(name, null, Place.GPU))
                    .toList();
        }
        List<Integer> chosen = new ArrayList<>();
        for (int variable : state.variables(
                holding -> holding instanceof Holding.Ref ref && (ref.place() == null || ref.place() == Place.GPU))) {
            if (operands.choices.among(List.of(true, false), "choice")) {
                operands.decide(variable, null, Place.GPU);
                chosen.add(variable);
            }
        }
        return chosen;
    }

    void copy(Command.EncodeCopy command) {
        int encoder = operands.token(command.encoder(), Type.Marker.ENCODER);
        int source = operands.source(command.source(), null, null, null);
        Holding.Ref contents = state.ref(source);
        int operand = contents.place() == Place.GPU ? listed(source, encoder) : state.read(source);
        int target = listed(operands.target(command.target(), contents.storage(), Place.GPU), encoder);
        if (operand != source) {
            state.set(operand, Holding.Gone.INTERNAL);
        }
        state.set(target, state.ref(target).holding(contents.nodes()));
        state.emit(new Instruction.Encode(encoder, Instruction.Builtin.COPY, List.of(operand), List.of(target)));
    }

    void call(Command.EncodeCall command) {
        int encoder = operands.token(command.encoder(), Type.Marker.ENCODER);
        SpecNode call = operands.call(command.node(), Funclet.Kind.VALUE);
        External external = operands.external(command.external(), call, false);
        List<Integer> inputs = new ArrayList<>();
        for (Name name : Operands.exactly(call.operands.size(), command.operands(), "operand")) {
            SpecNode node = call.operands.get(inputs.size());
            int position = inputs.size() - external.counts();
            inputs.add(
                    position < 0
                            ? count(operands.value(name, node, null))
                            : listed(
                                    operands.source(
                                            name,
                                            node,
                                            external.parameters().get(position).storage(),
                                            Place.GPU),
                                    encoder));
        }
        List<Integer> targets = operands.targets(
                command.targets(),
                external.results().stream().map(External.Foreign::storage).toList(),
                Place.GPU);
        for (int position = 0; position < targets.size(); position++) {
            int target = listed(targets.get(position), encoder);
            state.set(target, state.ref(target).holding(Set.of(call.part(position))));
        }
        state.emit(new Instruction.Encode(encoder, new Instruction.Call(external, false), inputs, targets));
    }

    private int count(int value) {
        if (!(state.value(value).storage() instanceof Storage.Scalar scalar)
                || scalar.type().isFloat()) {
            throw Rejection.expected(
                    "an integer that counts work groups",
                    state.label(value) + " is " + state.get(value).describe());
        }
        return value;
    }

    private int listed(int variable, int encoder) {
        Holding.Ref ref = state.ref(variable);
        if (ref.stage() != Stage.ENCODED || ref.event() != operands.eventOf(encoder)) {
            throw Rejection.expected(
                    "a ref that " + state.label(encoder) + " lists",
                    state.label(variable) + " is " + Operands.stage(ref.stage(), ref.event()));
        }
        return variable;
    }

    void submit(Command.Submit command) {
        int encoder = operands.token(command.encoder(), Type.Marker.ENCODER);
        SpecNode event = event(command.event(), Funclet.Plain.SUBMISSION_EVENT);
        if (event.operands.getFirst() != operands.eventOf(encoder)) {
            throw mismatch("the encoder of " + event.operands.getFirst(), encoder);
        }
        state.advance(Stage.ENCODED, event.operands.getFirst(), Stage.SUBMITTED, event);
        state.set(encoder, new Holding.Gone("already submitted"));
        state.emit(new Instruction.Submit(
                state.define(command.name(), new Holding.Token(Type.Marker.FENCE, event)), encoder));
    }

    void sync(Command.Sync command) {
        int fence = operands.token(command.fence(), Type.Marker.FENCE);
        SpecNode event = event(command.event(), Funclet.Plain.SYNCHRONIZATION_EVENT);
        operands.requireNow(event.operands.getFirst(), "that " + event + " follows");
        if (event.operands.get(1) != operands.eventOf(fence)) {
            throw mismatch("the fence of " + event.operands.get(1), fence);
        }
        state.advance(Stage.SUBMITTED, event.operands.get(1), Stage.READY, null);
        state.set(fence, new Holding.Gone("already synchronised"));
        state.emit(new Instruction.Sync(fence));
        state.now = event;
    }

    private SpecNode event(Reference reference, Funclet.Plain form) {
        String article = form == Funclet.Plain.ENCODING_EVENT ? "an " : "a ";
        return operands.node(reference, Funclet.Kind.TIMELINE, article + form.label(), node -> node.is(form));
    }

    private Rejection mismatch(String wanted, int token) {
        SpecNode event = operands.eventOf(token);
        return Rejection.expected(
                wanted, state.label(token) + " is that of " + (event == null ? "no known event" : event));
    }
}
