package dev.praline.caiman.check;

import static dev.praline.caiman.syntax.Funclet.Kind.SPATIAL;
import static dev.praline.caiman.syntax.Funclet.Kind.TIMELINE;
import static dev.praline.caiman.syntax.Funclet.Kind.VALUE;

import dev.praline.caiman.syntax.Command;
import dev.praline.caiman.syntax.Flow;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.NameList;
import dev.praline.caiman.syntax.Reference;
import dev.praline.caiman.syntax.Schedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Upstream's rules for the flows, spatial tags and flags of what passes from one schedule to another. */
final class TagHandover {
    /** A variable, a parameter or a result, with what a message calls it. */
    private record Item(String label, Tags tags) {}

    /** One side of a handover. {@code present} is the flow of the host's own timeline tag. */
    private record Side(String label, Flow present, List<Item> items) {}

    private final TagScope scope;

    /** What each join takes. One whose schedule or captures are holes is missing. */
    private final Map<String, Side> joins = new HashMap<>();

    TagHandover(TagScope scope) {
        this.scope = scope;
    }

    void defaultJoin(Command.DefaultJoin command) {
        joins.put(command.name().text(), results(scope.schedule));
    }

    void join(Command.Join command) {
        List<Name> captures = command.captures().orHoles(0);
        for (Name capture : captures) {
            for (Funclet.Kind kind : Funclet.Kind.values()) {
                scope.require(capture, kind, tag -> tag.flow() == Flow.USABLE, "usable, since it is captured");
            }
        }
        schedule(command.schedule()).ifPresent(target -> {
            Side parameters = parameters(target);
            List<Item> items = parameters.items;
            match(variables(captures).items, items);
            join(command.next()).ifPresent(next -> match(results(target), next));
            if (command.captures().written().isPresent()) {
                joins.put(
                        command.name().text(),
                        new Side(
                                parameters.label,
                                parameters.present,
                                items.stream().skip(captures.size()).toList()));
            }
        });
        for (Name capture : captures) {
            for (Funclet.Kind kind : Funclet.Kind.values()) {
                scope.set(capture, kind, scope.tags(capture).get(kind).with(Flow.SAVED));
            }
        }
    }

    void end(Command.Tail command) {
        switch (command) {
            case Command.Return c -> match(give(c.results()), results(scope.schedule));
            case Command.Jump c -> {
                Side arguments = give(c.arguments());
                join(c.join()).ifPresent(join -> match(arguments, join));
            }
            case Command.Call c -> {
                Side arguments = give(c.arguments());
                schedule(c.schedule()).ifPresent(callee -> call(c, arguments, callee));
            }
            case Command.Select c -> select(c);
            case Command.Yield c -> {
                requireBare(c.nodes().space(), SPATIAL, "a yield");
                if (c.nodes().value() instanceof Reference.Named) {
                    c.arguments().orHoles(0).forEach(name -> scope.requireUsable(name, VALUE));
                }
                give(c.arguments());
            }
        }
    }

    private void select(Command.Select command) {
        requireBare(command.nodes().time(), TIMELINE, "a select");
        requireBare(command.nodes().space(), SPATIAL, "a select");
        scope.requireUsable(command.condition(), VALUE);
        Side arguments = give(command.arguments());
        for (Name name : command.branches().orHoles(0)) {
            schedule(name).ifPresent(branch -> {
                match(arguments, parameters(branch));
                join(command.join()).ifPresent(join -> match(results(branch), join));
            });
        }
    }

    private void requireBare(Reference reference, Funclet.Kind kind, String command) {
        scope.node(reference, kind)
                .ifPresent(node ->
                        scope.breach("expected a bare " + kind.label() + " tag in " + command + ", but found " + node));
    }

    private void call(Command.Call command, Side arguments, Schedule callee) {
        Side parameters = parameters(callee);
        Side results = results(callee);
        requireUsable(results, VALUE);
        if (command.nodes().time() instanceof Reference.Named) {
            requireUsable(results, TIMELINE);
        }
        Map<SpecNode, SpecNode> inward = new HashMap<>();
        Map<SpecNode, SpecNode> outward = new HashMap<>();
        scope.node(command.nodes().space(), SPATIAL).ifPresent(call -> {
            requireUsable(results, SPATIAL);
            implementation(call, callee).ifPresent(graph -> {
                for (int position = 0; position < graph.parameters.size(); position++) {
                    inward.put(graph.parameters.get(position), call.operands.get(position));
                }
                for (int position = 0; position < graph.results.size(); position++) {
                    outward.put(graph.results.get(position), call.part(position));
                }
            });
        });
        match(arguments, inCaller(parameters, inward));
        join(command.join()).ifPresent(join -> match(inCaller(results, outward), join));
    }

    /** The callee's spatial funclet, if it performs the call. */
    private Optional<Graph> implementation(SpecNode call, Schedule callee) {
        Optional<Graph> graph = Optional.ofNullable(callee.specifications().get(SPATIAL))
                .map(name -> scope.declarations.graph(SPATIAL, name))
                .filter(found -> found.implementsCall(call) && found.parameters.size() == call.operands.size());
        if (graph.isEmpty()) {
            scope.breach(
                    "expected " + call + " to be a call that the spatial funclet of " + callee.name() + " implements");
        }
        return graph;
    }

    /** Replaces the nodes of a callee's spatial funclet by the caller's. */
    private static Side inCaller(Side side, Map<SpecNode, SpecNode> spaces) {
        List<Item> items = new ArrayList<>();
        for (Item item : side.items) {
            Tag space = item.tags.space();
            Tag translated = new Tag(space.node().map(node -> spaces.getOrDefault(node, node)), space.flow());
            items.add(new Item(item.label, item.tags.with(SPATIAL, translated)));
        }
        return new Side(side.label, side.present, items);
    }

    /** A callee that performs a call node leaves nothing but usable results in that funclet. */
    private void requireUsable(Side results, Funclet.Kind kind) {
        for (Item result : results.items) {
            Tag tag = result.tags.get(kind);
            if (!tag.flow().agreesWith(Flow.USABLE)) {
                scope.breach("expected the " + kind.label() + " tag of " + result.label
                        + " to be usable after a call, but it is " + tag);
            }
        }
    }

    private void match(Side given, Side wanted) {
        if (!given.present.agreesWith(wanted.present)) {
            scope.breach("expected the timeline tag of " + given.label + " to be " + wanted.present.label() + ", as at "
                    + wanted.label + ", but it is " + given.present.label());
        }
        match(given.items, wanted.items);
    }

    /** A list that is a hole has no items, and a join's captures are only its first parameters. */
    private void match(List<Item> given, List<Item> wanted) {
        for (int position = 0; position < Math.min(given.size(), wanted.size()); position++) {
            Item giver = given.get(position);
            Item taker = wanted.get(position);
            scope.requireSameFlags(giver.label, giver.tags, taker.label, taker.tags);
            for (Funclet.Kind kind : Funclet.Kind.values()) {
                Tag from = giver.tags.get(kind);
                Tag to = taker.tags.get(kind);
                // The nodes of values and events have been compared already.
                if (!(kind == SPATIAL ? from.fits(to) : from.flow().agreesWith(to.flow()))) {
                    scope.breach("expected the " + kind.label() + " tag of " + giver.label + " to be " + to
                            + ", as that of " + taker.label + " is, but it is " + from);
                }
            }
        }
    }

    /** The variables leave the schedule. */
    private Side give(NameList list) {
        Side given = variables(list.orHoles(0));
        list.orHoles(1).forEach(name -> {
            scope.variables.remove(name.text());
            if (name.isHole()) {
                scope.forget(VALUE);
            }
        });
        return given;
    }

    private Side variables(List<Name> names) {
        return new Side(
                "this schedule",
                scope.now.flow(),
                names.stream()
                        .map(name -> new Item(name.toString(), scope.tags(name)))
                        .toList());
    }

    private Side parameters(Schedule schedule) {
        return new Side(
                "the start of " + schedule.name(),
                schedule.inFlow(),
                items("parameter", schedule.parameters(), schedule));
    }

    private Side results(Schedule schedule) {
        return new Side(
                "the end of " + schedule.name(), schedule.outFlow(), items("result", schedule.results(), schedule));
    }

    private List<Item> items(String role, List<Schedule.Port> ports, Schedule schedule) {
        List<Item> items = new ArrayList<>();
        for (Tags tags : Tags.of(ports, schedule, scope.declarations)) {
            items.add(new Item(role + " " + (items.size() + 1) + " of " + schedule.name(), tags));
        }
        return items;
    }

    private Optional<Schedule> schedule(Name name) {
        return scope.declarations.findSchedule(name);
    }

    private Optional<Side> join(Name name) {
        return Optional.ofNullable(joins.get(name.text()));
    }
}
