package dev.praline.caiman.syntax;

import com.oracle.truffle.api.source.SourceSection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The code that runs.
 *
 * @param specifications the funclets that it follows, of which there is always a value funclet
 * @param firstHole where the first hole of its commands is, if they have any
 * @param end where its commands end
 */
public record Schedule(
        Name name,
        Map<Funclet.Kind, Name> specifications,
        Reference in,
        Reference out,
        Flow inFlow,
        Flow outFlow,
        List<Port> parameters,
        List<Port> results,
        List<Step> steps,
        Optional<SourceSection> firstHole,
        SourceSection end)
        implements Callee {

    /** A parameter or a result, with what its tags claim. */
    public record Port(
            Optional<Name> name,
            Name type,
            Reference value,
            Reference time,
            Reference space,
            Map<Funclet.Kind, Flow> flows) {
        /** A tag that is left out is usable. */
        public Flow flow(Funclet.Kind kind) {
            return flows.getOrDefault(kind, Flow.USABLE);
        }
    }

    public record Step(Command command, SourceSection place) {}
}
