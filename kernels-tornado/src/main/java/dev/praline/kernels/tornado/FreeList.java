package dev.praline.kernels.tornado;

import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/** The unused ranges of one arena. It gives out the first that is long enough. */
final class FreeList {
    /** From the start of each range to its end. */
    private final TreeMap<Integer, Integer> ranges = new TreeMap<>();

    private int capacity;

    int capacity() {
        return capacity;
    }

    void growTo(int newCapacity) {
        give(capacity, newCapacity - capacity);
        capacity = newCapacity;
    }

    OptionalInt take(int length) {
        OptionalInt found = ranges.entrySet().stream()
                .filter(range -> range.getValue() - range.getKey() >= length)
                .mapToInt(Map.Entry::getKey)
                .findFirst();
        found.ifPresent(start -> {
            int end = ranges.remove(start);
            if (end - start > length) {
                ranges.put(start + length, end);
            }
        });
        return found;
    }

    void give(int start, int length) {
        Integer followingEnd = ranges.remove(start + length);
        Map.Entry<Integer, Integer> before = ranges.floorEntry(start);
        ranges.put(
                before != null && before.getValue() == start ? before.getKey() : start,
                followingEnd != null ? followingEnd : start + length);
    }
}
