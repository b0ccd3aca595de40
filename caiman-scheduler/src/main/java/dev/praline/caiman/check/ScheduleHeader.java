package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Reference;
import dev.praline.caiman.syntax.Schedule;
import dev.praline.caiman.syntax.Storage;
import dev.praline.caiman.syntax.Type;
import dev.praline.il.source.CompileError;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What a schedule's header promises. A null node claims nothing.
 *
 * @param timeline null if the schedule follows none
 */
record ScheduleHeader(
        Schedule schedule,
        Graph values,
        Graph timeline,
        SpecNode in,
        SpecNode out,
        List<Port> parameters,
        List<Port> results) {

    /**
     * A parameter or a result.
     *
     * @param stage that of a ref
     * @param event that of an encoder or a fence, or of the one that a ref belongs to
     */
    record Port(Type type, SpecNode node, Stage stage, SpecNode event) {
        boolean carriesData() {
            return type instanceof Type.Value || type instanceof Type.Ref;
        }

        Storage storage() {
            return type instanceof Type.Ref ref ? ref.storage() : ((Type.Value) type).storage();
        }

        Port claiming(SpecNode other) {
            return new Port(type, other, stage, event);
        }
    }

    static ScheduleHeader of(Schedule schedule, Declarations declarations) {
        Map<Funclet.Kind, Graph> graphs = new EnumMap<>(Funclet.Kind.class);
        schedule.specifications().forEach((kind, name) -> graphs.put(kind, declarations.graph(kind, name)));
        References references = new References(declarations, graphs.get(Funclet.Kind.VALUE));
        SpecNode in = references.resolve(schedule.in(), Funclet.Kind.TIMELINE);
        SpecNode out = references.resolve(schedule.out(), Funclet.Kind.TIMELINE);
        if (!declarations.unit.versioned() && in != null && out != null && in != out) {
            throw new CompileError(
                    ((Reference.Named) schedule.out()).node().place(),
                    "expected the event " + in + ", since nothing in this dialect advances time, but found " + out);
        }
        Graph timeline = graphs.get(Funclet.Kind.TIMELINE);
        Ports ports = new Ports(declarations, references, timeline);
        return new ScheduleHeader(
                schedule,
                graphs.get(Funclet.Kind.VALUE),
                timeline,
                in,
                out,
                ports.of(schedule.parameters()),
                ports.of(schedule.results()));
    }

    ScheduleHeader withResults(List<Port> others) {
        return new ScheduleHeader(schedule, values, timeline, in, out, parameters, others);
    }

    Name name() {
        return schedule.name();
    }
}
