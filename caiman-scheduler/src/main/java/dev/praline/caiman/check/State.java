package dev.praline.caiman.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Storage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The checker's knowledge at one point of a schedule, and the instructions that lead there. */
final class State {
    final List<Holding> holdings;
    /** What messages call each variable. */
    final List<String> labels;

    final Map<String, Integer> names;
    final List<CheckedCode.Step> steps;
    /** The steps that a {@code ???} added, which go again unless something uses them. */
    final Set<CheckedCode.Step> offered;
    /** The values that the latest {@code ???} could have computed; null before the first. */
    List<Integer> gapValues;
    /** The host's present event; null if nothing is claimed about it. */
    SpecNode now;
    /** Without a version line: the encoder that has work since the last wait, or -1. */
    int openEncoder = -1;
    /** The variables that the schedule returns; null until its last command. */
    List<Integer> results;

    SourceSection place;

    State() {
        holdings = new ArrayList<>();
        labels = new ArrayList<>();
        names = new HashMap<>();
        steps = new ArrayList<>();
        offered = Collections.newSetFromMap(new IdentityHashMap<>());
    }

    State copy() {
        State copy = new State();
        copy.holdings.addAll(holdings);
        copy.labels.addAll(labels);
        copy.names.putAll(names);
        copy.steps.addAll(steps);
        copy.offered.addAll(offered);
        copy.gapValues = gapValues;
        copy.now = now;
        return copy;
    }

    Holding get(int variable) {
        return holdings.get(variable);
    }

    Holding.Ref ref(int variable) {
        return (Holding.Ref) holdings.get(variable);
    }

    Holding.Value value(int variable) {
        return (Holding.Value) holdings.get(variable);
    }

    String label(int variable) {
        return labels.get(variable);
    }

    void set(int variable, Holding holding) {
        if (get(variable) instanceof Holding.Ref old
                && old.place() == null
                && holding instanceof Holding.Ref ref
                && ref.place() != null) {
            steps.replaceAll(step -> step.instruction() instanceof Instruction.Allocate made && made.ref() == variable
                    ? new CheckedCode.Step(new Instruction.Allocate(variable, ref.place()), step.place())
                    : step);
        }
        holdings.set(variable, holding);
    }

    int add(Holding holding, String label) {
        holdings.add(holding);
        labels.add(label);
        return holdings.size() - 1;
    }

    int define(Name name, Holding holding) {
        int variable = add(holding, name.toString());
        alias(name, variable);
        return variable;
    }

    void alias(Name name, int variable) {
        Integer earlier = name.isThrowaway() ? null : names.putIfAbsent(name.text(), variable);
        if (earlier != null && earlier != variable) {
            throw new Rejection(name + " is already defined in this schedule");
        }
    }

    /** Emits the making of a ref that has just been added, and returns it. */
    int allocated(int ref) {
        emit(new Instruction.Allocate(ref, Objects.requireNonNullElse(ref(ref).place(), Place.LOCAL)));
        return ref;
    }

    /** A new value with the contents of a ref. */
    int read(int ref) {
        int value = add(new Holding.Value(ref(ref).storage(), ref(ref).nodes()), label(ref));
        emit(new Instruction.Read(value, ref(ref).storage(), ref));
        return value;
    }

    void write(int ref, int value) {
        set(ref, ref(ref).holding(value(value).nodes()));
        emit(new Instruction.Write(ref, value));
    }

    /** A new value that holds a node. */
    int result(Storage storage, SpecNode node) {
        return add(
                new Holding.Value(storage, node == null ? Set.of() : Set.of(node)),
                node == null ? "a result" : node.toString());
    }

    void emit(Instruction instruction) {
        steps.add(new CheckedCode.Step(instruction, place));
    }

    /** Moves the refs of one encoder or fence to their next stage. */
    void advance(Stage from, SpecNode event, Stage to, SpecNode next) {
        holdings.replaceAll(holding -> holding instanceof Holding.Ref ref && ref.stage() == from && ref.event() == event
                ? ref.at(to, next)
                : holding);
    }

    List<Integer> variables(Predicate<Holding> wanted) {
        return IntStream.range(0, holdings.size())
                .filter(variable -> wanted.test(get(variable)))
                .boxed()
                .toList();
    }

    /** The nodes that a value or a ref holds. */
    static Set<SpecNode> nodes(Holding holding) {
        Set<SpecNode> nodes = holding instanceof Holding.Value value
                ? value.nodes()
                : holding instanceof Holding.Ref ref ? ref.nodes() : null;
        return nodes == null ? Set.of() : nodes;
    }

    CheckedCode routine(Name name, int parameters) {
        return new CheckedCode(name, parameters, holdings.size(), Gaps.withoutUnused(this), results);
    }
}
