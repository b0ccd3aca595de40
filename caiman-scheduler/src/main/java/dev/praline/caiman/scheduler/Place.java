package dev.praline.caiman.scheduler;

import java.util.Locale;

/** Where a slot's contents are. The first two are both the host's memory. */
public enum Place {
    LOCAL,
    CPU,
    GPU;

    public boolean isHost() {
        return this != GPU;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
