package dev.praline.il.language.code;

import dev.praline.il.memory.Reference;
import dev.praline.il.memory.Region;

/** Bytes that last as long as the program. A common grows to the largest of its declarations. */
public final class Storage {
    private long size;
    private Reference start;

    public Storage(long size) {
        this.size = size;
    }

    public static Storage constant(byte[] bytes) {
        Storage storage = new Storage(bytes.length);
        storage.start = Reference.to(bytes, Region.Kind.CONSTANT);
        return storage;
    }

    public void growTo(long least) {
        size = Math.max(size, least);
    }

    public synchronized Reference start() {
        if (start == null) {
            start = Reference.allocate(size, Region.Kind.VARIABLE, null);
        }
        return start;
    }
}
