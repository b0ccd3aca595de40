package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.NameList;
import dev.praline.caiman.syntax.Type;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The rules for passing variables to a schedule, or back from one. */
record Handover(Operands operands, State state) {
    /** A port of a callee, in terms of the caller's nodes. */
    static ScheduleHeader.Port inward(ScheduleHeader.Port port, Translation values, Translation times) {
        return new ScheduleHeader.Port(
                port.type(), values.inward(port.node()), port.stage(), times.inward(port.event()));
    }

    /** What a port receives. A variable is chosen only if it might fit; {@link #require} has the last word. */
    int find(Name name, ScheduleHeader.Port port) {
        boolean explicated = name.isHole() || state.gapValues != null;
        return switch (port.type()) {
            case Type.Value value -> operands.value(name, port.node(), value.storage());
            case Type.Ref ref
            when explicated && port.node() != null -> operands.source(name, port.node(), ref.storage(), ref.place());
            case Type.Ref ref when explicated -> operands.target(name, ref.storage(), ref.place());
            case Type.Ref _ -> operands.find(name, "a ref", Holding.Ref.class::isInstance);
            case Type.Bytes _ -> operands.find(name, "a buffer", Holding.Bytes.class::isInstance);
            case Type.Marker marker -> operands.token(name, marker);
        };
    }

    List<Integer> findAll(NameList list, List<ScheduleHeader.Port> ports, String what) {
        List<Integer> variables = new ArrayList<>();
        for (Name name : Operands.exactly(ports.size(), list, what)) {
            variables.add(find(name, ports.get(variables.size())));
        }
        return variables;
    }

    void requireAll(List<Integer> variables, List<ScheduleHeader.Port> ports, String receiver) {
        if (variables.size() != ports.size()) {
            throw Rejection.expected(ports.size() + " values for " + receiver, "it gets " + variables.size());
        }
        for (int position = 0; position < ports.size(); position++) {
            try {
                require(variables.get(position), ports.get(position));
            } catch (Rejection broken) {
                throw new Rejection(broken.getMessage() + " (number " + (position + 1) + " for " + receiver + ")");
            }
        }
    }

    private void require(int variable, ScheduleHeader.Port port) {
        if (port.type() instanceof Type.Ref wanted && state.get(variable) instanceof Holding.Ref) {
            operands.decide(variable, wanted.storage(), wanted.place());
        }
        Holding found = state.get(variable);
        Holding wanted = holding(port, Set.of(), port.event());
        boolean sameType =
                switch (found) {
                    case Holding.Value value -> port.type().equals(new Type.Value(value.storage()));
                    case Holding.Ref ref -> port.type() instanceof Type.Ref type && type.place() == ref.place();
                    case Holding.Token token -> port.type() == token.kind();
                    case Holding.Bytes bytes ->
                        port.type() instanceof Type.Bytes type
                                && type.place() == bytes.place()
                                && type.size() <= bytes.left();
                    case Holding.Join _, Holding.Gone _ -> false;
                };
        if (!sameType) {
            throw Rejection.expected(wanted.describe(), state.label(variable) + " is " + found.describe());
        } else if (found instanceof Holding.Token token && port.event() != null && token.event() != port.event()) {
            throw Rejection.expected(
                    wanted.describe() + " of " + port.event(), state.label(variable) + " is that of " + token.event());
        } else if (found instanceof Holding.Ref ref && (ref.stage() != port.stage() || ref.event() != port.event())) {
            throw Rejection.expected(
                    state.label(variable) + " to be " + Operands.stage(port.stage(), port.event()),
                    "it is " + Operands.stage(ref.stage(), ref.event()));
        } else if (found instanceof Holding.Ref ref && port.node() != null && ref.nodes() == null) {
            if (ref.reservation() != port.node()) {
                throw Rejection.expected("node " + port.node(), state.label(variable) + " is empty");
            }
        } else if (port.carriesData()) {
            operands.requireNode(variable, port.node());
        }
    }

    /** What a variable holds that has come through a port. */
    static Holding holding(ScheduleHeader.Port port, Set<SpecNode> nodes, SpecNode event) {
        return switch (port.type()) {
            case Type.Value value -> new Holding.Value(value.storage(), nodes);
            case Type.Ref ref -> {
                boolean filled = ref.stage().isEmpty()
                        ? port.node() != null
                        : !EnumSet.of(Stage.UNBOUND, Stage.BOUND, Stage.DEAD).contains(port.stage());
                SpecNode reservation = ref.stage().isPresent() ? port.node() : null;
                yield new Holding.Ref(
                        ref.storage(), ref.place(), filled ? nodes : null, port.stage(), event, reservation, false);
            }
            case Type.Bytes bytes -> new Holding.Bytes(bytes.place(), bytes.size());
            case Type.Marker marker -> new Holding.Token(marker, event);
        };
    }

    /**
     * Makes sure that the receivers cannot change a ref behind each other's backs: a ref that is passed twice, or also
     * captured, is passed as a copy. Returns what to pass.
     */
    List<Integer> separate(List<Integer> variables, Set<Integer> captured) {
        List<Integer> passed = new ArrayList<>();
        for (int variable : variables) {
            Holding holding = state.get(variable);
            if (holding instanceof Holding.Value || !(passed.contains(variable) || captured.contains(variable))) {
                passed.add(variable);
            } else if (holding instanceof Holding.Ref ref && ref.stage() == Stage.READY) {
                int copy = state.allocated(state.add(ref, state.label(variable)));
                if (ref.nodes() != null) {
                    state.write(copy, state.read(variable));
                }
                passed.add(copy);
            } else {
                throw new Rejection(
                        state.label(variable) + " is handed over twice, which only a value or a ready ref can be");
            }
        }
        return passed;
    }
}
