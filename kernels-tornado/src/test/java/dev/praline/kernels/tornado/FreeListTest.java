package dev.praline.kernels.tornado;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FreeListTest {
    private record Range(int start, int length) {}

    /** The first fit is the same as in a map of bits only if free neighbours have always been joined. */
    @Test
    void givesTheFirstGapThatIsLongEnough() {
        SplittableRandom random = new SplittableRandom(1);
        FreeList list = new FreeList();
        BitSet used = new BitSet();
        List<Range> held = new ArrayList<>();
        for (int step = 0; step < 2000; step++) {
            if (!held.isEmpty() && random.nextBoolean()) {
                Range range = held.remove(random.nextInt(held.size()));
                list.give(range.start, range.length);
                used.clear(range.start, range.start + range.length);
                continue;
            }
            int length = random.nextInt(1, 20);
            OptionalInt expected = IntStream.rangeClosed(0, list.capacity() - length)
                    .filter(start -> used.get(start, start + length).isEmpty())
                    .findFirst();
            assertEquals(expected, list.take(length), "step " + step);
            expected.ifPresentOrElse(
                    start -> {
                        used.set(start, start + length);
                        held.add(new Range(start, length));
                    },
                    () -> list.growTo(list.capacity() + random.nextInt(1, 30)));
        }
    }
}
