package dev.praline.il.arrays;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ExplodeLoop;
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
        return checked(((ArrayValue) array).buffer());
    }

    private Buffer checked(Buffer any) {
        Buffer buffer = CompilerDirectives.castExact(any, bufferClass);
        if (!hasSeenDevice && buffer.residence() != null) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            hasSeenDevice = true;
        }
        return buffer;
    }

    /**
     * In compiled code, a new buffer with one holder over the elements of one that is known to be on no device. Escape
     * analysis sees through it: it drops the call that would fetch the elements, which is most of the graph of an
     * access. And a buffer that meets the pool only through a stand-in need not exist itself.
     */
    private Buffer standIn(Buffer buffer) {
        return hasSeenDevice || CompilerDirectives.inInterpreter() ? buffer : buffer.unmanaged();
    }

    /** A buffer whose elements are unspecified. */
    public Buffer newBuffer(int length, Node at) {
        return length < BufferPool.SHORTEST
                ? Buffer.allocate(type, length)
                : standIn(checked(BufferPool.takeFromCurrent(type, length, at)));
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
            Buffer buffer = bufferOf(value);
            if (buffer.isShared() || buffer.length() < BufferPool.SHORTEST) {
                buffer.release();
            } else {
                BufferPool.releaseToCurrent(standIn(buffer));
            }
        }
    }

    /** The scalar at a flat position. */
    public Object element(Object array, int offset) {
        return Scalars.fromBits(type, bitsAt(array, offset));
    }

    /** The same, in the form of a constant. */
    public long bitsAt(Object array, int offset) {
        return standIn(bufferOf(array)).bitsAt(start(array) + offset);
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

    private void copy(Buffer source, int from, Buffer target, int to, int count) {
        if (Shapes.unrolls(count)) {
            unrolledCopy(standIn(source), from, standIn(target), to, count);
        } else if (count > SHORT_COPY) {
            copyMany(standIn(source), from, standIn(target), to, count);
        } else {
            for (int i = 0; i < count; i++) {
                standIn(target).setBits(to + i, standIn(source).bitsAt(from + i));
            }
        }
    }

    @ExplodeLoop
    private static void unrolledCopy(Buffer source, int from, Buffer target, int to, int count) {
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
        put(array, rank, offset, cell, Shapes.of(cell), at);
    }

    /** Here and below, the caller passes a shape of which the compiler may know more than of the value's own. */
    public void put(Object array, int rank, int offset, Object cell, int[] cellShape, Node at) {
        Shapes.requireCell(((ArrayValue) array).shape(), rank, cellShape, at);
        if (cellShape.length > 0) {
            int size = Shapes.size(cellShape);
            copy(bufferOf(cell), start(cell), bufferOf(array), start(array) + offset * size, size);
        } else {
            standIn(bufferOf(array)).setBits(start(array) + offset, Scalars.toBits(cell));
        }
    }

    @Override
    public Object allocate(int[] frame, Object sample, Node at) {
        return allocate(Shapes.concat(frame, Shapes.of(sample)), at);
    }

    /** An array whose elements are unspecified. */
    public ArrayValue allocate(int[] shape, Node at) {
        return new ArrayValue(shape, newBuffer(Shapes.checkedSize(shape, at), at));
    }

    @Override
    public Object filled(int[] frame, Object cell, Node at) {
        return filled(Shapes.concat(frame, Shapes.of(cell)), cell, Shapes.of(cell), at);
    }

    /** @param shape that of the whole array, which ends with the cell's */
    public ArrayValue filled(int[] shape, Object cell, int[] cellShape, Node at) {
        ArrayValue array = allocate(shape, at);
        int size = Shapes.size(shape);
        if (size > 0) {
            put(array, shape.length - cellShape.length, 0, cell, cellShape, at);
            if (Shapes.unrolls(size)) {
                unrolledRepeat(standIn(bufferOf(array)), Shapes.size(cellShape), size);
            } else {
                repeat(standIn(bufferOf(array)), Shapes.size(cellShape));
            }
        }
        return array;
    }

    @ExplodeLoop
    private static void unrolledRepeat(Buffer buffer, int period, int size) {
        for (int i = 1; i < size; i++) {
            buffer.setBits(i, buffer.bitsAt(i % period));
        }
    }

    /** Repeats the first elements. Doubling copies are fast even before this code is compiled. */
    @TruffleBoundary
    private static void repeat(Buffer buffer, int period) {
        for (int done = period; done < buffer.length(); ) {
            int count = Math.min(done, buffer.length() - done);
            buffer.copyTo(0, buffer, done, count);
            done += count;
        }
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
        return isShared(array) ? unshared(array, Shapes.of(array), at) : array;
    }

    /** Consumes an array that has other holders, and gives a copy. */
    public ArrayValue unshared(Object array, int[] shape, Node at) {
        Buffer buffer = bufferOf(array);
        int size = Shapes.size(shape);
        Buffer copy = newBuffer(size, at);
        copy(buffer, start(array), copy, 0, size);
        copy.setBeingUpdated(true);
        buffer.release();
        return new ArrayValue(shape, copy);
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
