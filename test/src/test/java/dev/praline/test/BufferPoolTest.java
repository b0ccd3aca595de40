package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.praline.il.arrays.BufferPool;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BufferPoolTest {
    private static final int LENGTH = 1000;

    private final BufferPool pool = new BufferPool();

    @Test
    void aDeadBufferServesOnceAndOnlyForItsOwnKind() {
        Buffer buffer = pool.take(ScalarType.F64, LENGTH, null);
        pool.release(buffer);

        assertEquals(ScalarType.F32, pool.take(ScalarType.F32, LENGTH, null).type());
        assertEquals(LENGTH - 1, pool.take(ScalarType.F64, LENGTH - 1, null).length());
        assertSame(buffer, pool.take(ScalarType.F64, LENGTH, null));
        assertNotSame(buffer, pool.take(ScalarType.F64, LENGTH, null));
    }

    @Test
    void aBufferThatThePoolLetGoServesUntilItIsCollected() {
        List<Buffer> moreThanItKeeps = IntStream.range(0, 60)
                .mapToObj(i -> pool.take(ScalarType.F64, LENGTH + i, null))
                .toList();
        moreThanItKeeps.forEach(pool::release);

        assertSame(moreThanItKeeps.getFirst(), pool.take(ScalarType.F64, LENGTH, null));
        assertNotSame(moreThanItKeeps.getFirst(), pool.take(ScalarType.F64, LENGTH, null));
    }
}
