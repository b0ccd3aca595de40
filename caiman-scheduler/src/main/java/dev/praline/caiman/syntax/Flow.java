package dev.praline.caiman.syntax;

import java.util.Locale;

/** The part of a tag after its dash: what may be done with the variable. */
public enum Flow {
    /** It holds nothing, and can only be overwritten or discarded. */
    DEAD,
    USABLE,
    /** Something is still owed to it. */
    NEED,
    /** It can be read, but belongs to a continuation. */
    SAVED,
    /** A hole, which is whatever a rule asks for. */
    OPEN;

    public boolean isReadable() {
        return this != DEAD && this != NEED;
    }

    public boolean isDroppable() {
        return this != NEED && this != SAVED;
    }

    public boolean agreesWith(Flow other) {
        return this == other || this == OPEN || other == OPEN;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
