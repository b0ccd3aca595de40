package dev.praline.sac.check;

import dev.praline.sac.syntax.Place;

/** Ends the check of a statement, or the trial of a generic function. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Place place;

    Refusal(Place place, String message) {
        super(message, null, false, false);
        this.place = place;
    }

    /** Follows from an error that has been reported already. */
    static Refusal silent() {
        return new Refusal(null, null);
    }

    boolean isSilent() {
        return place == null;
    }

    Place place() {
        return place;
    }
}
