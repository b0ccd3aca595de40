package dev.praline.il.arrays;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.runtime.BufferPool;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;

/** Scalars of one type, and arrays of them. */
public final class FlatLayout extends Layout {
    private static final int SHORT_COPY = 8;

    private final ScalarType type;
    private final Class<? extends Buffer> bufferClass;

    /** Until then compiled loops hold no call that fetches from a device, which would keep their loads inside. */
    @CompilationFinal
    private boolean hasSeenDevice;

    public FlatLayout(ScalarType type) {
        this.type = type;
        this.bufferClass = Buffer.classOf(type);
    }

    public ScalarType type() {
        return type;
    }

    /** The buffer of an array, with its class known to the compiler. */
    public Buffer bufferOf(Object array) {
        Buffer buffer = CompilerDirectives.castExact(((ArrayValue) array).buffer(), bufferClass);
        if (!hasSeenDevice && buffer.residence() != null) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            hasSeenDevice = true;
        }
        return buffer;
    }

    /** A buffer whose elements are unspecified. */
    public Buffer newBuffer(int length, Node at) {
        return length < BufferPool.SHORTEST
                ? Buffer.allocate(type, length)
                : CompilerDirectives.castExact(BufferPool.takeFromCurrent(type, length, at), bufferClass);
    }

    @Override
    public void retain(Object value) {
        if (value instanceof ArrayValue array) {
            array.buffer().retain();
        }
    }

    @Override
    public void release(Object value) {
        if (value instanceof ArrayValue) {
            BufferPool.releaseToCurrent(bufferOf(value));
        }
    }

    /** The scalar at a flat position. */
    public Object element(Object array, int offset) {
        return Scalars.fromBits(type, bitsAt(array, offset));
    }

    /** The same, in the form of a constant. */
    public long bitsAt(Object array, int offset) {
        return bufferOf(array).bitsAt(start(array) + offset);
    }

    private static int start(Object array) {
        return ((ArrayValue) array).start();
    }

    private static int size(Object array) {
        return Shapes.size(((ArrayValue) array).shape());
    }

    @Override
    public Object cell(Object array, int rank, int offset) {
        int[] shape = ((ArrayValue) array).shape();
        return shape.length == rank ? element(array, offset) : subarray(array, Shapes.drop(shape, rank), offset);
    }

    /** The element or subarray of a known shape at a position among its like. */
    Object cellShaped(Object array, int[] shape, int offset) {
        return shape.length == 0 ? element(array, offset) : subarray(array, shape, offset);
    }

    /** The subarray of a known shape at a position among its like. */
    public ArrayValue subarray(Object array, int[] shape, int offset) {
        int size = Shapes.size(shape);
        Buffer part = newBuffer(size, null);
        copy(bufferOf(array), start(array) + offset * size, part, 0, size);
        return new ArrayValue(shape, part);
    }

    private static void copy(Buffer source, int from, Buffer target, int to, int count) {
        if (count > SHORT_COPY) {
            copyMany(source, from, target, to, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            target.setBits(to + i, source.bitsAt(from + i));
        }
    }

    @TruffleBoundary
    private static void copyMany(Buffer source, int from, Buffer target, int to, int count) {
        source.copyTo(from, target, to, count);
    }

    @Override
    public void put(Object array, int rank, int offset, Object cell, Node at) {
        Shapes.requireCell(((ArrayValue) array).shape(), rank, Shapes.of(cell), at);
        if (cell instanceof ArrayValue) {
            int size = size(cell);
            copy(bufferOf(cell), start(cell), bufferOf(array), start(array) + offset * size, size);
        } else {
            bufferOf(array).setBits(start(array) + offset, Scalars.toBits(cell));
        }
    }

    @Override
    public Object allocate(int[] frame, Object sample, Node at) {
        int[] shape = Shapes.concat(frame, Shapes.of(sample));
        return new ArrayValue(shape, newBuffer(Shapes.checkedSize(shape, at), at));
    }

    @Override
    public Object filled(int[] frame, Object cell, Node at) {
        Object array = allocate(frame, cell, at);
        Buffer buffer = bufferOf(array);
        if (buffer.length() > 0) {
            put(array, frame.length, 0, cell, at);
            // Doubling copies are fast even before this code is compiled.
            for (int done = Shapes.size(Shapes.of(cell)); done < buffer.length(); ) {
                int count = Math.min(done, buffer.length() - done);
                copy(buffer, 0, buffer, done, count);
                done += count;
            }
        }
        return array;
    }

    @Override
    public long elements(Object value) {
        return value instanceof ArrayValue ? size(value) : 1;
    }

    @Override
    public boolean isShared(Object array) {
        return bufferOf(array).isShared();
    }

    @Override
    public Object exclusive(Object array, Node at) {
        Buffer buffer = bufferOf(array);
        if (!buffer.isShared()) {
            return array;
        }
        Buffer copy = newBuffer(size(array), at);
        copy(buffer, start(array), copy, 0, size(array));
        copy.setBeingUpdated(true);
        buffer.release();
        return new ArrayValue(((ArrayValue) array).shape(), copy);
    }

    @Override
    public Object reshape(Object value, int rank, int[] frame) {
        int[] shape = Shapes.concat(frame, Shapes.drop(Shapes.of(value), rank));
        if (!(value instanceof ArrayValue array)) {
            return shape.length == 0 ? value : filled(shape, value, null);
        }
        if (shape.length > 0) {
            return new ArrayValue(shape, array.buffer(), array.start());
        }
        array.buffer().release();
        return element(array, 0);
    }

    @Override
    public Object zero(int[] shape, Node at) {
        Object zero = Scalars.fromBits(type, 0);
        return shape.length == 0 ? zero : filled(shape, zero, at);
    }
}
