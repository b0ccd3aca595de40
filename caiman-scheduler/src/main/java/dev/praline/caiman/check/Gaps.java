package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Storage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Explicates {@code ???}. A gap offers every node that local commands could compute there, as a value and in a ref.
 * Later commands take what they need, and the rest is removed.
 */
final class Gaps {
    private Gaps() {}

    static void offer(Operands operands) {
        State state = operands.state;
        int firstStep = state.steps.size();
        for (int ref : state.variables(holding -> holding instanceof Holding.Ref each && each.stage() == Stage.READY)) {
            if (state.ref(ref).nodes() != null) {
                state.read(ref);
            }
            if (state.ref(ref).place() != Place.GPU) {
                state.set(ref, state.ref(ref).opened());
            }
        }
        for (SpecNode node : operands.signature.values().nodes) {
            compute(operands, node);
        }
        state.gapValues = state.variables(Holding.Value.class::isInstance);
        for (int value : state.gapValues) {
            int ref = state.add(Holding.Ref.empty(state.value(value).storage(), Place.LOCAL), "a ref of ???");
            state.write(state.allocated(ref), value);
        }
        state.allocated(state.add(Holding.Ref.empty(null, Place.LOCAL), "a ref of ???"));
        state.offered.addAll(state.steps.subList(firstStep, state.steps.size()));
    }

    private static void compute(Operands operands, SpecNode node) {
        State state = operands.state;
        List<Integer> values =
                node.operands.stream().map(operand -> holder(state, operand)).toList();
        if (values.contains(-1) || holder(state, node.form instanceof Funclet.Call ? node.part(0) : node) >= 0) {
            return;
        }
        List<Storage> storages =
                values.stream().map(value -> state.value(value).storage()).toList();
        HostRules host = new HostRules(operands, state);
        if (HostRules.isBuiltin(node)) {
            if (values.isEmpty()
                    || (storages.get(0) instanceof Storage.Scalar
                            && storages.get(1).equals(storages.get(2)))) {
                host.builtin(node, values);
            }
            return;
        }
        operands.declarations.unit.externals().stream()
                .filter(external -> external.place().isHost() && Operands.implementsCall(external, node))
                .filter(external -> storages.equals(external.parameters().stream()
                        .map(External.Foreign::storage)
                        .toList()))
                .findFirst()
                .ifPresent(external -> host.call(new Instruction.Call(external, false), node, values));
    }

    private static int holder(State state, SpecNode node) {
        List<Integer> holders = state.variables(holding ->
                holding instanceof Holding.Value value && value.nodes().contains(node));
        return holders.isEmpty() ? -1 : holders.getFirst();
    }

    /** Decides, when a named ref is first read, what the gap before has put in it. A null node is any. */
    static void fill(Operands operands, int variable, SpecNode node) {
        State state = operands.state;
        Holding.Ref ref = state.ref(variable);
        List<Integer> candidates = new ArrayList<>(ref.nodes() == null ? List.of() : List.of(variable));
        for (int value : state.gapValues.reversed()) {
            if (state.get(value) instanceof Holding.Value contents
                    && (node == null || contents.nodes().contains(node))
                    && (ref.storage() == null || ref.storage().equals(contents.storage()))) {
                candidates.add(value);
            }
        }
        int chosen = operands.choices.among(candidates, "value for " + state.label(variable));
        if (chosen == variable) {
            state.set(variable, ref.holding(ref.nodes()));
        } else {
            operands.decide(variable, state.value(chosen).storage(), Place.LOCAL);
            state.write(variable, chosen);
        }
    }

    static List<CheckedCode.Step> withoutUnused(State state) {
        Set<Integer> used = new HashSet<>(state.results);
        List<CheckedCode.Step> kept = new ArrayList<>();
        for (CheckedCode.Step step : state.steps.reversed()) {
            if (!state.offered.contains(step) || !Collections.disjoint(used, outputs(step.instruction()))) {
                kept.add(step);
                used.addAll(inputs(step.instruction()));
            }
        }
        return List.copyOf(kept.reversed());
    }

    /** Of the instructions that a gap offers. */
    private static List<Integer> outputs(Instruction instruction) {
        return switch (instruction) {
            case Instruction.Allocate allocate -> List.of(allocate.ref());
            case Instruction.Read read -> List.of(read.value());
            case Instruction.Write write -> List.of(write.ref());
            default -> ((Instruction.Compute) instruction).results();
        };
    }

    private static List<Integer> inputs(Instruction instruction) {
        return switch (instruction) {
            case Instruction.Allocate _, Instruction.BeginEncoding _, Instruction.Submit _, Instruction.Sync _ ->
                List.of();
            case Instruction.Read read -> List.of(read.ref());
            case Instruction.Write write -> List.of(write.ref(), write.value());
            case Instruction.Compute compute -> compute.operands();
            case Instruction.Take take -> List.of(take.ref());
            case Instruction.Encode encode -> encode.operands();
            case Instruction.Invoke invoke -> invoke.arguments();
            case Instruction.Branch branch ->
                Stream.concat(Stream.of(branch.condition()), branch.arguments().stream())
                        .toList();
        };
    }
}
