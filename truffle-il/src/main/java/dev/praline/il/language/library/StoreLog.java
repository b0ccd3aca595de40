package dev.praline.il.language.library;

import dev.praline.il.memory.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The stores of one assignment in a forall, which wait until it has read for every index. */
public final class StoreLog {
    private record Store(Reference target, byte[] bytes) {}

    private final List<Store> stores = new ArrayList<>();

    /** Takes the log, a target, and the position and size of what goes there. */
    public static void add(Object[] values) {
        ((StoreLog) values[0])
                .stores.add(new Store((Reference) values[1], Texts.bytes(Arrays.copyOfRange(values, 2, 4))));
    }

    public static void carryOut(Object[] log) {
        ((StoreLog) log[0])
                .stores.forEach(
                        store -> store.target.bytes(store.bytes.length, true).put(store.bytes));
    }
}
