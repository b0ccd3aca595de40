package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.Command;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Reference;
import dev.praline.caiman.syntax.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rules of joins, and of the commands that end a schedule. */
record TailRules(Operands operands, State state, Handover handover) {
    void join(Command.Join command) {
        ScheduleHeader target = operands.schedule(command.schedule());
        List<ScheduleHeader.Port> ports = target.parameters();
        int count = command.captures()
                .written()
                .map(List::size)
                .orElseGet(() -> operands.choices.among(
                        IntStream.rangeClosed(0, ports.size()).boxed().toList(), "list"));
        if (count > ports.size()) {
            throw Rejection.expected("at most " + ports.size() + " captures for " + target.name(), "found " + count);
        }
        List<Integer> captures = new ArrayList<>();
        for (Name name : command.captures().orHoles(count)) {
            // A ref may still change before the join runs, so its contents are looked at then.
            ScheduleHeader.Port port = ports.get(captures.size());
            captures.add(handover.find(
                    name, port.type() instanceof Type.Ref && state.gapValues == null ? port.claiming(null) : port));
        }
        state.define(command.name(), new Holding.Join(target.name(), captures, findJoin(command.next())));
    }

    private int findJoin(Name name) {
        return operands.find(name, "a join", Holding.Join.class::isInstance);
    }

    /** The joins that run in turn, without the default one at the end. */
    private List<Holding.Join> chain(Name first) {
        List<Holding.Join> chain = new ArrayList<>();
        for (int at = findJoin(first); ; at = chain.getLast().next()) {
            if (!(state.get(at) instanceof Holding.Join join)) {
                throw Rejection.expected(
                        "a join", state.label(at) + " is " + state.get(at).describe());
            } else if (join.schedule() == null) {
                return chain;
            }
            chain.add(join);
        }
    }

    void leave(Command.Return command) {
        resume(List.of(), handover.findAll(command.results(), operands.signature.results(), "result"));
    }

    void jump(Command.Jump command) {
        List<Holding.Join> chain = chain(command.join());
        List<ScheduleHeader.Port> ports = operands.signature.results();
        if (!chain.isEmpty()) {
            ports = operands.schedule(chain.getFirst().schedule()).parameters();
            ports = ports.subList(chain.getFirst().captures().size(), ports.size());
        }
        resume(chain, handover.findAll(command.arguments(), ports, "argument"));
    }

    void call(Command.Call command) {
        ScheduleHeader callee = operands.schedule(command.schedule());
        Translation values =
                new Translation(callee.values(), operands.call(command.nodes().value(), Funclet.Kind.VALUE));
        Translation times = new Translation(callee.timeline(), timelineCall(command.nodes()));
        List<ScheduleHeader.Port> ports = callee.parameters().stream()
                .map(port -> Handover.inward(port, values, times))
                .toList();
        List<Integer> arguments = handover.findAll(command.arguments(), ports, "argument");
        List<Holding.Join> chain = chain(command.join());
        resume(chain, invoke(callee, ports, arguments, chain, values, times));
    }

    /** Null if the callee goes on along the caller's timeline. */
    private SpecNode timelineCall(Command.Nodes nodes) {
        operands.resolve(nodes.space(), Funclet.Kind.SPATIAL);
        boolean bare = nodes.time() instanceof Reference.Bare
                || (nodes.time() instanceof Reference.Hole && operands.choices.among(List.of(true, false), "choice"));
        return bare ? null : operands.call(nodes.time(), Funclet.Kind.TIMELINE);
    }

    private List<Integer> invoke(
            ScheduleHeader callee,
            List<ScheduleHeader.Port> ports,
            List<Integer> arguments,
            List<Holding.Join> later,
            Translation values,
            Translation times) {
        handover.requireAll(arguments, ports, callee.name().toString());
        List<Integer> passed = handover.separate(arguments, captured(later));
        state.now = travel(callee, times);
        List<Integer> results = new ArrayList<>();
        for (ScheduleHeader.Port port : callee.results()) {
            Holding holding = Handover.holding(port, values.outward(port.node()), times.event(port.event()));
            results.add(state.add(holding, "result " + results.size() + " of " + callee.name()));
        }
        followTokens(passed, results);
        state.emit(new Instruction.Invoke(callee.schedule(), passed, results));
        return results;
    }

    /** The host's event after a callee. */
    private SpecNode travel(ScheduleHeader callee, Translation times) {
        String purpose = "at which " + callee.name() + " starts";
        if (times.call() == null) {
            operands.requireNow(callee.in(), purpose);
            return callee.in() == null && callee.out() == null ? state.now : callee.out();
        }
        operands.requireNow(
                callee.in() != null
                        ? times.inward(callee.in())
                        : times.call().operands.stream().findFirst().orElse(null),
                purpose);
        if (callee.out() != null && !callee.timeline().results.contains(callee.out())) {
            throw Rejection.expected(
                    "a callee that ends where the " + callee.timeline() + " does",
                    callee.name() + " ends at " + callee.out());
        }
        return callee.out() != null ? times.event(callee.out()) : times.call().part(0);
    }

    /** A ref that stayed behind moves on with the encoder or the fence that a callee was given. */
    private void followTokens(List<Integer> passed, List<Integer> results) {
        List<SpecNode> returned = results.stream()
                .map(state::get)
                .filter(Holding.Token.class::isInstance)
                .map(token -> ((Holding.Token) token).event())
                .filter(Objects::nonNull)
                .toList();
        List<SpecNode> awaited = state.now == null
                ? List.of()
                : state.now.ancestry().stream()
                        .filter(event -> event.is(Funclet.Plain.SYNCHRONIZATION_EVENT))
                        .map(event -> event.operands.get(1))
                        .toList();
        for (int variable : passed) {
            if (!(state.get(variable) instanceof Holding.Token token) || token.event() == null) {
                continue;
            }
            Stage stage = token.kind() == Type.Marker.ENCODER ? Stage.ENCODED : Stage.SUBMITTED;
            Predicate<SpecNode> follows = event -> event == token.event()
                    || (event.is(Funclet.Plain.SUBMISSION_EVENT) && event.operands.getFirst() == token.event());
            if (awaited.stream().anyMatch(follows)) {
                state.advance(stage, token.event(), Stage.READY, null);
            } else {
                returned.stream()
                        .filter(event -> event != token.event() && follows.test(event))
                        .findFirst()
                        .ifPresent(fence -> state.advance(stage, token.event(), Stage.SUBMITTED, fence));
            }
        }
    }

    void select(Command.Select command) {
        SpecNode node = operands.node(
                command.nodes().value(), Funclet.Kind.VALUE, "a select", each -> each.is(Funclet.Plain.SELECT));
        operands.resolve(command.nodes().time(), Funclet.Kind.TIMELINE);
        operands.resolve(command.nodes().space(), Funclet.Kind.SPATIAL);
        int condition = new HostRules(operands, state)
                .requireNumber(operands.value(command.condition(), node.operands.getFirst(), null), "a condition");
        List<ScheduleHeader> branches = Operands.exactly(2, command.branches(), "schedule").stream()
                .map(operands::schedule)
                .toList();
        ScheduleHeader first = branches.getFirst();
        ScheduleHeader second = branches.getLast();
        List<Integer> arguments = handover.findAll(command.arguments(), first.parameters(), "argument");
        branches.forEach(branch -> handover.requireAll(
                arguments, branch.parameters(), branch.name().toString()));
        SpecNode after = travel(first, Translation.SAME);
        SpecNode otherAfter = travel(second, Translation.SAME);
        if (after != null && otherAfter != null && after != otherAfter) {
            throw Rejection.expected("both branches to end at " + after, second.name() + " ends at " + otherAfter);
        } else if (first.results().size() != second.results().size()) {
            throw Rejection.expected(
                    "both branches to have " + first.results().size() + " results",
                    second.name() + " has " + second.results().size());
        }
        List<Holding.Join> chain = chain(command.join());
        List<Integer> passed = handover.separate(arguments, captured(chain));
        state.now = after == otherAfter ? after : null;
        List<Integer> results = new ArrayList<>();
        for (int position = 0; position < first.results().size(); position++) {
            results.add(state.add(
                    merge(node, first.results().get(position), second.results().get(position), position),
                    "result " + position + " of the select"));
        }
        followTokens(passed, results);
        state.emit(new Instruction.Branch(condition, first.schedule(), second.schedule(), passed, results));
        resume(chain, results);
    }

    private static Holding merge(SpecNode select, ScheduleHeader.Port first, ScheduleHeader.Port second, int position) {
        if (!first.claiming(null).equals(second.claiming(null))) {
            throw new Rejection("the branches differ in the type or the stage of result " + position);
        }
        Set<SpecNode> nodes = new HashSet<>();
        if (first.node() == select.operands.get(1) && second.node() == select.operands.get(2)) {
            nodes.add(select);
        }
        if (first.node() == null || second.node() == null) {
            return Handover.holding(first.claiming(null), nodes, first.event());
        } else if (first.node() == second.node()) {
            nodes.add(first.node());
        } else if (nodes.isEmpty()) {
            throw Rejection.expected(
                    "the branches to give " + select.operands.get(1) + " and " + select.operands.get(2)
                            + ", or the same node",
                    "they give " + first.node() + " and " + second.node());
        }
        return Handover.holding(first, nodes, first.event());
    }

    void callYield(Command.Yield command) {
        Reference reference = command.nodes().value();
        boolean bare = reference instanceof Reference.Bare
                || (reference instanceof Reference.Hole && operands.choices.among(List.of(true, false), "choice"));
        SpecNode call = bare ? null : operands.call(reference, Funclet.Kind.VALUE);
        operands.resolve(command.nodes().time(), Funclet.Kind.TIMELINE);
        operands.resolve(command.nodes().space(), Funclet.Kind.SPATIAL);
        External external = call != null
                ? operands.external(command.external(), call, true)
                : command.external().isHole()
                        ? operands.choices.among(operands.declarations.unit.externals(), "external")
                        : operands.declarations.external(command.external());
        if (!external.place().isHost()) {
            throw Rejection.expected("a cpu external", external.name() + " runs on the gpu");
        }
        HostRules host = new HostRules(operands, state);
        List<Integer> arguments = host.arguments(external, call, command.arguments());
        resume(
                chain(command.join()),
                host.call(new Instruction.Call(external, external.results().isEmpty()), call, arguments));
    }

    /** Runs the joins, and returns what the last one gives. */
    private void resume(List<Holding.Join> chain, List<Integer> values) {
        List<Integer> present = values;
        for (int link = 0; link < chain.size(); link++) {
            ScheduleHeader target = operands.schedule(chain.get(link).schedule());
            List<Integer> arguments = Stream.concat(chain.get(link).captures().stream(), present.stream())
                    .toList();
            present = invoke(
                    target,
                    target.parameters(),
                    arguments,
                    chain.subList(link + 1, chain.size()),
                    Translation.SAME,
                    Translation.SAME);
        }
        ScheduleHeader own = operands.signature;
        handover.requireAll(present, own.results(), "the results of " + operands.declarations.spell(own.name()));
        if (operands.declarations.unit.versioned()) {
            operands.requireNow(own.out(), "at which " + own.name() + " ends");
        } else {
            new SlotRules(operands, state).await();
        }
        state.results = handover.separate(present, Set.of());
    }

    private static Set<Integer> captured(List<Holding.Join> chain) {
        return chain.stream().flatMap(join -> join.captures().stream()).collect(Collectors.toSet());
    }
}
