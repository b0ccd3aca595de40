package dev.praline.il.runtime;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What one context has for each {@link PerContext}: a map, behind a table that compiled code can read in line. */
final class ContextValues {
    private static final int FIRST_CAPACITY = 64;
    private static final int PLACES_PER_ENTRY = 4;

    private record Entry(PerContext<?> key, Object value) {}

    private final Map<PerContext<?>, Entry> entries = new ConcurrentHashMap<>();
    private Entry[] table = new Entry[FIRST_CAPACITY];

    /** Null if there is no value, or if another entry has its place in the table. */
    <T> T recall(PerContext<T> key) {
        Entry[] places = table;
        return valueOf(key, places[key.number & (places.length - 1)]);
    }

    /** Null if there is no value. */
    <T> T find(PerContext<T> key) {
        return valueOf(key, entries.get(key));
    }

    @SuppressWarnings("unchecked") // Only addIfAbsent pairs a key with a value.
    private static <T> T valueOf(PerContext<T> key, Entry entry) {
        return entry != null && entry.key == key ? (T) entry.value : null;
    }

    synchronized <T> T addIfAbsent(PerContext<T> key, T value) {
        entries.putIfAbsent(key, new Entry(key, value));
        if (entries.size() * PLACES_PER_ENTRY > table.length) {
            table = new Entry[2 * table.length];
            entries.values().forEach(this::place);
        }
        place(entries.get(key));
        return find(key);
    }

    private void place(Entry entry) {
        table[entry.key.number & (table.length - 1)] = entry;
    }
}
