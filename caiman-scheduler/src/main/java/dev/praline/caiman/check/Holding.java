package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Storage;
import dev.praline.caiman.syntax.Type;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the checker knows about one variable of a schedule. A set of nodes holds all that the contents are equal to. */
sealed interface Holding {
    /** For a message: "%x is ...". */
    String describe();

    record Value(Storage storage, Set<SpecNode> nodes) implements Holding {
        @Override
        public String describe() {
            return "a value of type " + storage;
        }
    }

    /**
     * A ref or a slot.
     *
     * @param storage null, like the place, while a hole has not been decided by a use
     * @param nodes null if it is empty
     * @param event that of the encoder or the fence that it belongs to, or null
     * @param reservation the only node that it may hold, or null for any
     * @param open a {@code ???} may have filled it, and nothing has used it since
     */
    record Ref(
            Storage storage,
            Place place,
            Set<SpecNode> nodes,
            Stage stage,
            SpecNode event,
            SpecNode reservation,
            boolean open)
            implements Holding {

        static Ref empty(Storage storage, Place place) {
            return new Ref(storage, place, null, Stage.READY, null, null, false);
        }

        Ref decided(Storage newStorage, Place newPlace) {
            return new Ref(newStorage, newPlace, nodes, stage, event, reservation, open);
        }

        Ref holding(Set<SpecNode> newNodes) {
            return new Ref(storage, place, newNodes, stage, event, reservation, false);
        }

        Ref at(Stage newStage, SpecNode newEvent) {
            return new Ref(storage, place, nodes, newStage, newEvent, reservation, false);
        }

        Ref opened() {
            return new Ref(storage, place, nodes, stage, event, reservation, true);
        }

        @Override
        public String describe() {
            return "a " + (place == null ? "" : place.label() + " ") + "ref"
                    + (storage == null ? "" : " of type " + storage);
        }
    }

    /** An encoder or a fence; or an event or a space, which can only be passed on. */
    record Token(Type.Marker kind, SpecNode event) implements Holding {
        @Override
        public String describe() {
            String label = kind.name().toLowerCase(Locale.ROOT);
            return (label.startsWith("e") ? "an " : "a ") + label;
        }
    }

    record Bytes(Place place, long left) implements Holding {
        @Override
        public String describe() {
            return "a " + place.label() + " buffer of " + left + " bytes";
        }
    }

    /** A join; the default one if it has no schedule. */
    record Join(Name schedule, List<Integer> captures, int next) implements Holding {
        @Override
        public String describe() {
            return "a join";
        }
    }

    record Gone(String reason) implements Holding {
        /** A step on the way that the schedule has no name for, and that no hole may stand for. */
        static final Gone INTERNAL = new Gone("not a variable of the schedule");

        @Override
        public String describe() {
            return reason;
        }
    }
}
