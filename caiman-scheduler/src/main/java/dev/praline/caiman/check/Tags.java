package dev.praline.caiman.check;

import dev.praline.caiman.syntax.BufferFlag;
import dev.praline.caiman.syntax.Flow;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Reference;
import dev.praline.caiman.syntax.Schedule;
import dev.praline.caiman.syntax.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The three tags of a variable, a parameter or a result, and its buffer flags.
 *
 * @param flags empty if it is neither a ref nor a buffer, or if nothing declares them
 */
record Tags(Tag value, Tag time, Tag space, Optional<Set<BufferFlag>> flags) {
    static final Tags OPEN = new Tags(Tag.OPEN, Tag.OPEN, Tag.OPEN, Optional.empty());

    static List<Tags> of(List<Schedule.Port> ports, Schedule schedule, Declarations declarations) {
        References references =
                new References(declarations, declarations.signature(schedule).values());
        return ports.stream().map(port -> of(port, schedule, references)).toList();
    }

    private static Tags of(Schedule.Port port, Schedule schedule, References references) {
        Type type = references.declarations().type(port.type());
        // Without a funclet of some kind, a schedule has no way to write a tag of that kind.
        BiFunction<Funclet.Kind, Reference, Tag> tag =
                (kind, reference) -> schedule.specifications().containsKey(kind)
                        ? new Tag(Optional.ofNullable(references.resolve(reference, kind)), port.flow(kind))
                        : Tag.OPEN;
        return new Tags(
                tag.apply(Funclet.Kind.VALUE, port.value()),
                tag.apply(Funclet.Kind.TIMELINE, port.time()),
                tag.apply(Funclet.Kind.SPATIAL, port.space()),
                type instanceof Type.Ref || type instanceof Type.Bytes
                        ? Optional.of(references.declarations().flags(port.type()))
                        : Optional.empty());
    }

    Tag get(Funclet.Kind kind) {
        return switch (kind) {
            case VALUE -> value;
            case TIMELINE -> time;
            case SPATIAL -> space;
        };
    }

    Tags with(Funclet.Kind kind, Tag tag) {
        return switch (kind) {
            case VALUE -> new Tags(tag, time, space, flags);
            case TIMELINE -> new Tags(value, tag, space, flags);
            case SPATIAL -> new Tags(value, time, tag, flags);
        };
    }

    Stream<Flow> flows() {
        return Stream.of(value.flow(), time.flow(), space.flow());
    }
}
