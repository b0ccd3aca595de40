package dev.praline.il.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.lang.ref.WeakReference;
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
    void thePoolKeepsNoBufferAlive() {
        Buffer buffer = pool.take(ScalarType.F64, LENGTH, null);
        WeakReference<Buffer> watched = new WeakReference<>(buffer);
        pool.release(buffer);
        buffer = null;

        System.gc();

        assertNull(watched.get());
        assertEquals(LENGTH, pool.take(ScalarType.F64, LENGTH, null).length());
    }
}
