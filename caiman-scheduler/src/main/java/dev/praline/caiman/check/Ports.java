package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Schedule;
import dev.praline.caiman.syntax.Type;
import dev.praline.il.source.CompileError;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Resolves the parameters or the results of a schedule. */
record Ports(Declarations declarations, References references, Graph timeline) {
    List<ScheduleHeader.Port> of(List<Schedule.Port> ports) {
        Map<SpecNode, Type> tokens = new HashMap<>();
        for (Schedule.Port port : ports) {
            if (declarations.type(port.type()) instanceof Type.Marker marker) {
                tokens.put(references.resolve(port.time(), Funclet.Kind.TIMELINE), marker);
            }
        }
        return ports.stream().map(port -> port(port, tokens)).toList();
    }

    private ScheduleHeader.Port port(Schedule.Port port, Map<SpecNode, Type> tokens) {
        Type type = declarations.type(port.type());
        SpecNode node = references.resolve(port.value(), Funclet.Kind.VALUE);
        SpecNode event = references.resolve(port.time(), Funclet.Kind.TIMELINE);
        references.resolve(port.space(), Funclet.Kind.SPATIAL);
        if (!declarations.unit.versioned()) {
            if (type instanceof Type.Ref slot) {
                return new ScheduleHeader.Port(type, node, slot.stage().orElseThrow(), null);
            }
            throw new CompileError(
                    port.type().place(),
                    "a schedule takes and returns slots, not "
                            + port.type().place().getCharacters());
        } else if (type == Type.Marker.ENCODER || type == Type.Marker.FENCE) {
            return new ScheduleHeader.Port(type, null, Stage.READY, event);
        } else if (event != null && type instanceof Type.Ref ref && ref.place() == Place.GPU) {
            Type owner = tokens.getOrDefault(event, typeOf(event));
            if (owner == Type.Marker.ENCODER || owner == Type.Marker.FENCE) {
                return new ScheduleHeader.Port(
                        type, node, owner == Type.Marker.ENCODER ? Stage.ENCODED : Stage.SUBMITTED, event);
            }
        }
        return new ScheduleHeader.Port(type, node, Stage.READY, null);
    }

    /** Whether an event is an encoder's, a fence's or the host's. */
    private Type typeOf(SpecNode event) {
        if (event.is(Funclet.Plain.SUBMISSION_EVENT)) {
            return Type.Marker.FENCE;
        } else if (event.parameter() >= 0) {
            return declarations.type(
                    timeline.funclet.parameters().get(event.parameter()).type());
        } else if (!(event.form instanceof Funclet.Extract(int position))) {
            return Type.Marker.EVENT;
        } else if (event.producer().is(Funclet.Plain.ENCODING_EVENT)) {
            return position == 1 ? Type.Marker.ENCODER : Type.Marker.EVENT;
        } else {
            return declarations.unit.funclets().stream()
                    .filter(each -> each.kind() == Funclet.Kind.TIMELINE
                            && position < each.results().size())
                    .filter(each -> declarations.graph(each.kind(), each.name()).implementsCall(event.producer()))
                    .map(each -> declarations.type(each.results().get(position).type()))
                    .findFirst()
                    .orElse(Type.Marker.EVENT);
        }
    }
}
