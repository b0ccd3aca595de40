package dev.praline.il.language.code;

import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.Reference;

/** Bytes that last as long as the program. A common grows to the largest of its declarations. */
public final class Storage {
    private long size;
    private byte[] constant;

    public Storage(long size) {
        this.size = size;
    }

    public static Storage constant(byte[] bytes) {
        Storage storage = new Storage(bytes.length);
        storage.constant = bytes;
        return storage;
    }

    public void growTo(long least) {
        size = Math.max(size, least);
    }

    /** The start of a new region for it. */
    public Reference allocate() {
        return constant == null
                ? Reference.allocate(size, ByteRegion.Kind.VARIABLE, null)
                : Reference.to(constant, ByteRegion.Kind.CONSTANT);
    }
}
