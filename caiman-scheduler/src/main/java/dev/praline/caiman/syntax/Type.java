package dev.praline.caiman.syntax;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.scheduler.Stage;
import java.util.Optional;

/** The type of a parameter or a result. */
public sealed interface Type {
    record Value(Storage storage) implements Type {}

    /** A ref, or a slot of the dialect without a version, whose type also gives its stage. */
    record Ref(Storage storage, Place place, Optional<Stage> stage) implements Type {}

    /** Bytes that refs can be cut from. */
    record Bytes(Place place, long size) implements Type {}

    /** The types that carry no data. */
    enum Marker implements Type {
        ENCODER,
        FENCE,
        EVENT,
        SPACE
    }
}
