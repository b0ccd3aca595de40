package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.NameList;
import dev.praline.caiman.syntax.Reference;
import dev.praline.caiman.syntax.Storage;
import dev.praline.caiman.syntax.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Finds what a command names, or chooses what its holes stand for, and says whether that suits the command. */
final class Operands {
    final Declarations declarations;
    final ScheduleHeader signature;
    final State state;
    final Choices choices;

    Operands(Declarations declarations, ScheduleHeader signature, State state, Choices choices) {
        this.declarations = declarations;
        this.signature = signature;
        this.state = state;
        this.choices = choices;
    }

    /** A variable that passes the test; the latest that does is tried first for a hole. */
    int find(Name name, String what, Predicate<Holding> suits) {
        if (name.isHole()) {
            return choices.among(state.variables(suits).reversed(), what.replaceFirst("^an? ", ""));
        }
        Integer variable = state.names.get(name.text());
        if (variable == null) {
            throw new Rejection(name + " is not defined");
        } else if (!suits.test(state.get(variable))) {
            throw Rejection.expected(what, name + " is " + state.get(variable).describe());
        }
        return variable;
    }

    /** Whether the name has no definition, so that a {@code ???} may have been it. */
    private boolean isLeftToGap(Name name) {
        return state.gapValues != null && !name.isHole() && !state.names.containsKey(name.text());
    }

    /** A value. The node and the storage may each be null, for any. */
    int value(Name name, SpecNode node, Storage storage) {
        if (name.isHole() || isLeftToGap(name)) {
            Map<Holding, Integer> distinct = new LinkedHashMap<>();
            for (int variable : name.isHole() ? state.variables(Holding.Value.class::isInstance) : state.gapValues) {
                if (state.get(variable) instanceof Holding.Value value && fits(value, node, storage)) {
                    distinct.put(value, variable);
                }
            }
            int chosen = choices.among(
                    List.copyOf(distinct.values()).reversed(), node == null ? "value" : "value that holds " + node);
            if (!name.isHole()) {
                state.alias(name, chosen);
            }
            return chosen;
        }
        int variable = find(name, "a value", Holding.Value.class::isInstance);
        requireNode(variable, node);
        requireStorage(variable, storage, state.value(variable).storage());
        return variable;
    }

    private static boolean fits(Holding.Value value, SpecNode node, Storage storage) {
        return (node == null || value.nodes().contains(node)) && (storage == null || storage.equals(value.storage()));
    }

    /** A ref that is about to be read. A null place is any. */
    int source(Name name, SpecNode node, Storage storage, Place place) {
        if (name.isHole()) {
            Set<SpecNode> read = new HashSet<>();
            state.variables(Holding.Value.class::isInstance)
                    .forEach(value -> read.addAll(state.value(value).nodes()));
            List<Integer> candidates = new ArrayList<>(state.variables(holding -> holding instanceof Holding.Ref ref
                            && ref.nodes() != null
                            && (node == null || ref.nodes().contains(node)))
                    .reversed());
            candidates.sort(
                    Comparator.comparing(ref -> read.containsAll(state.ref(ref).nodes())));
            return filled(
                    choices.among(candidates, node == null ? "ref with contents" : "ref that holds " + node),
                    node,
                    storage,
                    place);
        }
        int variable = named(name);
        if (state.ref(variable).open()) {
            Gaps.fill(this, variable, node);
        }
        return filled(variable, node, storage, place);
    }

    private int filled(int variable, SpecNode node, Storage storage, Place place) {
        decide(variable, storage, place);
        if (state.ref(variable).nodes() == null) {
            String found = state.ref(variable).stage() == Stage.BOUND ? "only bound" : "empty";
            throw Rejection.expected(
                    state.label(variable) + " to hold " + (node == null ? "something" : node), "it is " + found);
        }
        requireNode(variable, node);
        return variable;
    }

    /** A ref whose contents do not matter. An empty one is tried first for a hole. */
    int target(Name name, Storage storage, Place place) {
        int variable;
        if (name.isHole()) {
            List<Integer> candidates = new ArrayList<>(state.variables(Holding.Ref.class::isInstance));
            candidates.sort(Comparator.comparing(ref -> state.ref(ref).nodes() != null));
            variable = choices.among(candidates, "ref");
        } else {
            variable = named(name);
        }
        decide(variable, storage, place);
        return variable;
    }

    private int named(Name name) {
        return isLeftToGap(name)
                ? state.allocated(
                        state.define(name, Holding.Ref.empty(null, null).opened()))
                : find(name, "a ref", Holding.Ref.class::isInstance);
    }

    /** Either host place serves for the other. A ref whose allocation had holes takes what is asked for. */
    void decide(int variable, Storage storage, Place place) {
        Holding.Ref ref = state.ref(variable);
        if (place != null
                && ref.place() != null
                && place.isHost() != ref.place().isHost()) {
            throw Rejection.expected(
                    place.isHost() ? "a ref on the host" : "a ref on the gpu",
                    state.label(variable) + " is in " + ref.place().label());
        } else if (ref.storage() != null) {
            requireStorage(variable, storage, ref.storage());
        }
        state.set(
                variable,
                ref.decided(
                        ref.storage() == null ? storage : ref.storage(), ref.place() == null ? place : ref.place()));
    }

    void requireNode(int variable, SpecNode node) {
        Set<SpecNode> held = State.nodes(state.get(variable));
        if (node != null && !held.contains(node)) {
            throw Rejection.expected("node " + node, state.label(variable) + " holds " + describe(held));
        }
    }

    static String describe(Set<SpecNode> nodes) {
        return nodes.stream().map(SpecNode::toString).sorted().findFirst().orElse("no known node");
    }

    private void requireStorage(int variable, Storage wanted, Storage found) {
        if (wanted != null && !wanted.equals(found)) {
            throw Rejection.expected("the type " + wanted, state.label(variable) + " has the type " + found);
        }
    }

    /** Requires that no encoder or fence has the ref. */
    int ready(int variable) {
        Holding.Ref ref = state.ref(variable);
        if (ref.stage() != Stage.READY) {
            throw Rejection.expected(
                    state.label(variable) + " to be ready", "it is " + stage(ref.stage(), ref.event()));
        }
        return variable;
    }

    static String stage(Stage stage, SpecNode event) {
        return stage.label() + (event == null ? "" : " at " + event);
    }

    int token(Name name, Type.Marker kind) {
        return find(
                name,
                new Holding.Token(kind, null).describe(),
                holding -> holding instanceof Holding.Token token && token.kind() == kind);
    }

    SpecNode eventOf(int token) {
        return ((Holding.Token) state.get(token)).event();
    }

    /** The node that a command performs, which must be of the described kind. */
    SpecNode node(Reference reference, Funclet.Kind kind, String what, Predicate<SpecNode> suits) {
        if (reference instanceof Reference.Hole) {
            Graph graph = kind == Funclet.Kind.VALUE ? signature.values() : signature.timeline();
            List<SpecNode> candidates = new ArrayList<>(
                    graph == null
                            ? List.of()
                            : graph.nodes.stream().filter(suits).toList());
            candidates.sort(byPromise());
            return choices.among(candidates, what.replaceFirst("^an? ", ""));
        }
        SpecNode node = resolve(reference, kind);
        if (node == null || !suits.test(node)) {
            throw Rejection.expected(what, node == null ? "the tag names no node" : node + " is not one");
        }
        return node;
    }

    SpecNode resolve(Reference reference, Funclet.Kind kind) {
        return new References(declarations, signature.values()).resolve(reference, kind);
    }

    /** Nodes that have not been computed yet come first, and among them those that the results need. */
    private Comparator<SpecNode> byPromise() {
        Set<SpecNode> done = new HashSet<>();
        state.holdings.forEach(holding -> State.nodes(holding).forEach(node -> done.add(node.producer())));
        Set<SpecNode> needed = new HashSet<>();
        signature.results().stream()
                .map(ScheduleHeader.Port::node)
                .filter(Objects::nonNull)
                .forEach(node -> needed.addAll(node.ancestry()));
        return Comparator.<SpecNode, Boolean>comparing(done::contains).thenComparing(node -> !needed.contains(node));
    }

    SpecNode call(Reference reference, Funclet.Kind kind) {
        return node(reference, kind, "a call", node -> node.form instanceof Funclet.Call);
    }

    /** The external that computes a call, on the host or on the gpu. */
    External external(Name name, SpecNode call, boolean onHost) {
        External external = name.isHole()
                ? choices.among(
                        declarations.unit.externals().stream()
                                .filter(each -> implementsCall(each, call))
                                .toList(),
                        "external that computes " + call)
                : declarations.external(name);
        if (!implementsCall(external, call)) {
            throw Rejection.expected(
                    "an external that implements @"
                            + ((Funclet.Call) call.form).function().text(),
                    external.name() + " implements @" + external.function().text());
        } else if (external.place().isHost() != onHost) {
            throw Rejection.expected(
                    onHost ? "a cpu external" : "a gpu external",
                    external.name() + " runs on the " + external.place().label());
        }
        int wanted = external.counts() + external.parameters().size();
        if (call.operands.size() != wanted) {
            throw Rejection.expected(
                    call + " to have the " + wanted + " operands of " + external.name(),
                    "it has " + call.operands.size());
        }
        return external;
    }

    static boolean implementsCall(External external, SpecNode call) {
        return call.form instanceof Funclet.Call called
                && called.function().text().equals(external.function().text());
    }

    ScheduleHeader schedule(Name name) {
        return name.isHole()
                ? declarations.signature(choices.among(declarations.unit.schedules(), "schedule"))
                : declarations.schedule(name);
    }

    /** The names of a list that must have a given length. */
    static List<Name> exactly(int count, NameList list, String what) {
        List<Name> names = list.orHoles(count);
        Rejection.requireCount(count, names.size(), what);
        return names;
    }

    /** The refs that take the results of an operation, one for each. */
    List<Integer> targets(NameList list, List<Storage> results, Place place) {
        List<Integer> targets = new ArrayList<>();
        for (Name name : exactly(results.size(), list, "target")) {
            int target = target(name, results.get(targets.size()), place);
            if (targets.contains(target)) {
                throw new Rejection(state.label(target) + " cannot take two results");
            }
            targets.add(target);
        }
        return targets;
    }

    /** Requires that the host is at an event, unless nothing is claimed about one of them. */
    void requireNow(SpecNode event, String purpose) {
        if (event != null && state.now != null && event != state.now) {
            throw Rejection.expected("the event " + event + " " + purpose, "the present event is " + state.now);
        }
    }
}
