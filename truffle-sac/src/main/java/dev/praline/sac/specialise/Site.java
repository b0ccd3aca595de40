package dev.praline.sac.specialise;

import dev.praline.il.source.Diagnostic;
import dev.praline.kernels.array.Origin;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Routine;
import java.util.Optional;

/**
 * A piece of code, with the inlined calls that lead to it.
 *
 * @param place null if the checker has made the code up
 */
public record Site(Activation activation, Code code, Place place) implements Origin {
    /** One call of a routine. It has a caller if it is inlined. */
    public record Activation(Routine routine, Optional<Site> caller) {
        /** How many of the inlined calls are of a routine. */
        int depthOf(Routine other) {
            return caller.isEmpty() ? 0 : caller.get().activation.depthOf(other) + (routine == other ? 1 : 0);
        }
    }

    public boolean isUsers() {
        return place != null && !place.isInLibrary();
    }

    /** The nearest site in the user's code, or else the outermost. */
    public Site visible() {
        return isUsers() || activation.caller.isEmpty()
                ? this
                : activation.caller.get().visible();
    }

    @Override
    public String position() {
        Place at = visible().place;
        return at == null ? activation.routine.name() : Diagnostic.position(at.section());
    }
}
