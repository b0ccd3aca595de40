package dev.praline.caiman.syntax;

import java.util.Locale;

/** A use that a ref or a buffer is declared for. */
public enum BufferFlag {
    MAP_READ,
    MAP_WRITE,
    COPY_SRC,
    COPY_DST,
    STORAGE,
    UNIFORM;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
