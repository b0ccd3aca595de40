package dev.praline.caiman.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.Callee;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Pipeline;
import dev.praline.caiman.syntax.Schedule;
import dev.praline.caiman.syntax.Storage;
import dev.praline.caiman.syntax.Type;
import dev.praline.il.source.CompileError;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Makes the routines that take and give plain values: pipelines, and the value funclets that are called. */
record Entries(Declarations declarations) {
    /** The schedule that a pipeline or a call runs; empty if the nodes of a value funclet are evaluated directly. */
    Optional<Schedule> scheduleOf(Name entry) {
        if (declarations.unit.versioned() || declarations.findSchedule(entry).isPresent()) {
            return Optional.of(declarations.schedule(entry).schedule());
        }
        Graph graph = declarations.graph(Funclet.Kind.VALUE, entry);
        return declarations.unit.schedules().stream()
                .filter(each -> declarations.signature(each).values() == graph)
                .findFirst();
    }

    /** The signature that an entry's schedule is held to: a result without a tag must be the funclet's all the same. */
    static ScheduleHeader asEntry(ScheduleHeader signature) {
        Iterator<SpecNode> wanted = signature.values().results.iterator();
        List<ScheduleHeader.Port> results = new ArrayList<>();
        for (ScheduleHeader.Port port : signature.results()) {
            SpecNode node = port.carriesData() && wanted.hasNext() ? wanted.next() : null;
            results.add(port.node() == null ? port.claiming(node) : port);
        }
        return signature.withResults(results);
    }

    Checked.Entry pipeline(Pipeline pipeline, Map<Callee, CheckedCode> routines) {
        State state = new State();
        state.place = pipeline.entry().place();
        Optional<Schedule> named = declarations.findSchedule(pipeline.entry());
        List<Storage> inputs;
        List<Storage> outputs;
        if (named.isPresent()) {
            ScheduleHeader signature = asEntry(declarations.signature(named.get()));
            inputs = storages(signature.parameters());
            outputs = storages(signature.results());
            Iterator<Integer> values = parameters(state, inputs).iterator();
            run(state, signature, _ -> values.next());
        } else {
            Graph graph = declarations.graph(Funclet.Kind.VALUE, pipeline.entry());
            inputs = Collections.nCopies(graph.parameters.size(), Storage.I32);
            outputs = List.of(Storage.I32);
            List<Integer> values = parameters(state, inputs);
            state.results = List.of(state.result(Storage.I32, null));
            state.emit(new Instruction.Invoke(graph.funclet, values, state.results));
        }
        routines.put(pipeline, state.routine(pipeline.name(), inputs.size()));
        return new Checked.Entry(pipeline, inputs, outputs);
    }

    /** The routine of a value funclet in the dialect without a version line. */
    CheckedCode funclet(Graph graph) {
        State state = new State();
        state.place = graph.funclet.name().place();
        List<Integer> values = parameters(state, Collections.nCopies(graph.parameters.size(), Storage.I32));
        Optional<Schedule> schedule = scheduleOf(graph.funclet.name());
        if (schedule.isPresent()) {
            run(
                    state,
                    asEntry(declarations.signature(schedule.get())),
                    port -> port.node() == null ? -1 : values.get(port.node().parameter()));
        } else {
            Map<SpecNode, Integer> computed = new HashMap<>();
            for (SpecNode node : graph.results.getFirst().ancestry()) {
                if (node.parameter() >= 0) {
                    computed.put(node, values.get(node.parameter()));
                } else if (!(node.form instanceof Funclet.Call)) {
                    computed.put(
                            node,
                            SlotRules.evaluate(
                                    declarations,
                                    state,
                                    node,
                                    node.producer().operands.stream()
                                            .map(computed::get)
                                            .toList()));
                }
            }
            state.results = List.of(computed.get(graph.results.getFirst()));
        }
        return state.routine(graph.funclet.name(), values.size());
    }

    private static List<Integer> parameters(State state, List<Storage> inputs) {
        return inputs.stream().map(storage -> state.result(storage, null)).toList();
    }

    private static List<Storage> storages(List<ScheduleHeader.Port> ports) {
        return ports.stream()
                .filter(ScheduleHeader.Port::carriesData)
                .map(ScheduleHeader.Port::storage)
                .toList();
    }

    /** Runs a schedule on the values that {@code input} gives for its ports, where -1 is none. */
    private void run(State state, ScheduleHeader signature, ToIntFunction<ScheduleHeader.Port> input) {
        requireSelfContained(signature, state.place);
        List<Integer> arguments = new ArrayList<>();
        for (ScheduleHeader.Port port : signature.parameters()) {
            int value = port.carriesData() ? input.applyAsInt(port) : -1;
            int argument = port.type() instanceof Type.Value
                    ? value
                    : state.add(Handover.holding(port, Set.of(), null), "an input");
            if (port.type() instanceof Type.Ref) {
                state.allocated(argument);
                state.write(argument, value >= 0 ? value : zero(state));
            } else if (!port.carriesData()) {
                state.emit(new Instruction.Compute(Instruction.Builtin.PLACEHOLDER, List.of(), List.of(argument)));
            }
            arguments.add(argument);
        }
        List<Integer> results = signature.results().stream()
                .map(port -> state.add(Handover.holding(port, Set.of(), null), "a result"))
                .toList();
        state.emit(new Instruction.Invoke(signature.schedule(), arguments, results));
        state.results = results.stream()
                .filter(result ->
                        state.get(result) instanceof Holding.Value || state.get(result) instanceof Holding.Ref)
                .map(result -> state.get(result) instanceof Holding.Ref ? state.read(result) : result)
                .toList();
    }

    private static int zero(State state) {
        int zero = state.result(Storage.I32, null);
        state.emit(new Instruction.Compute(new Instruction.Constant(Storage.I32, 0), List.of(), List.of(zero)));
        return zero;
    }

    /** An entry's schedule leads from its funclet's parameters to its results, with nothing in flight at either end. */
    private void requireSelfContained(ScheduleHeader signature, SourceSection place) {
        String name = declarations.spell(signature.name());
        for (ScheduleHeader.Port port : Stream.concat(signature.parameters().stream(), signature.results().stream())
                .toList()) {
            if (port.stage() != Stage.READY || port.type() == Type.Marker.ENCODER || port.type() == Type.Marker.FENCE) {
                throw new CompileError(
                        place,
                        "expected all that goes into " + name + " or out of it to be ready, but found "
                                + (port.type() instanceof Type.Marker
                                        ? Handover.holding(port, Set.of(), null).describe()
                                        : "one that is " + port.stage().label()));
            } else if (port.carriesData() && port.storage() instanceof Storage.Opaque opaque) {
                throw new CompileError(place, "a pipeline cannot take or give the type " + opaque);
            }
        }
        for (ScheduleHeader.Port port : signature.parameters()) {
            if (port.node() != null && port.node().parameter() < 0) {
                throw new CompileError(
                        place,
                        "expected " + name + " to start from the parameters of the " + signature.values()
                                + ", but it needs " + port.node());
            }
        }
        List<SpecNode> found = signature.results().stream()
                .filter(ScheduleHeader.Port::carriesData)
                .map(ScheduleHeader.Port::node)
                .toList();
        if (!found.equals(signature.values().results)) {
            throw new CompileError(
                    place,
                    "expected " + name + " to give the results of the " + signature.values() + ", "
                            + signature.values().results + ", but it gives "
                            + found.stream()
                                    .map(node -> node == null ? "another" : node.toString())
                                    .toList());
        }
    }
}
