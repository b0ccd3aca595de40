package dev.praline.caiman.scheduler;

import java.util.Locale;

/** How far a slot's contents have come. */
public enum Stage {
    /** It has no storage. */
    UNBOUND,
    /** It has storage, and nothing in it. */
    BOUND,
    /** It belongs to an encoder, whose work has not started. */
    ENCODED,
    /** Work on it has started, and nobody has waited for that yet. */
    SUBMITTED,
    READY,
    /** Its storage is given up. */
    DEAD;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
