package dev.praline.il.arrays;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.runtime.Nothing;
import java.util.Arrays;

/** Values that have no flat form, and arrays of them. Their zero is {@link Nothing}. */
public final class ReferenceLayout extends Layout {
    public static final ReferenceLayout INSTANCE = new ReferenceLayout();

    private ReferenceLayout() {}

    @Override
    public void retain(Object value) {
        if (value instanceof ReferenceArray array) {
            array.cells.holders++;
        }
    }

    @Override
    public void release(Object value) {
        if (value instanceof ReferenceArray array) {
            array.cells.holders--;
        }
    }

    @Override
    @TruffleBoundary
    public Object cell(Object array, int rank, int offset) {
        ReferenceArray whole = (ReferenceArray) array;
        int[] shape = Shapes.drop(whole.shape(), rank);
        int size = Shapes.size(shape);
        return shape.length == 0
                ? whole.get(offset)
                : new ReferenceArray(
                        shape, Arrays.copyOfRange(whole.cells.elements, offset * size, (offset + 1) * size));
    }

    @Override
    @TruffleBoundary
    public void put(Object array, int rank, int offset, Object cell, Node at) {
        Shapes.requireCell(Shapes.of(array), rank, Shapes.of(cell), at);
        Object[] part = elementsOf(cell);
        System.arraycopy(part, 0, elementsOf(array), offset * part.length, part.length);
    }

    private static Object[] elementsOf(Object value) {
        return value instanceof ReferenceArray array ? array.cells.elements : new Object[] {value};
    }

    @Override
    public Object allocate(int[] frame, Object sample, Node at) {
        int[] shape = Shapes.concat(frame, Shapes.of(sample));
        return new ReferenceArray(shape, new Object[Shapes.checkedSize(shape, at)]);
    }

    @Override
    public long elements(Object value) {
        return value instanceof ReferenceArray array ? array.cells.elements.length : 1;
    }

    @Override
    public boolean isShared(Object array) {
        return ((ReferenceArray) array).cells.holders > 1;
    }

    @Override
    @TruffleBoundary
    public Object exclusive(Object array, Node at) {
        ReferenceArray whole = (ReferenceArray) array;
        if (whole.cells.holders == 1) {
            return whole;
        }
        whole.cells.holders--;
        return new ReferenceArray(whole.shape(), whole.cells.elements.clone());
    }

    @Override
    @TruffleBoundary
    public Object reshape(Object value, int rank, int[] frame) {
        int[] shape = Shapes.concat(frame, Shapes.drop(Shapes.of(value), rank));
        if (shape.length == 0) {
            return elementsOf(value)[0];
        }
        return value instanceof ReferenceArray array
                ? new ReferenceArray(shape, array.cells)
                : new ReferenceArray(shape, elementsOf(value));
    }

    @Override
    public Object zero(int[] shape, Node at) {
        return shape.length == 0 ? Nothing.VALUE : filled(shape, Nothing.VALUE, at);
    }
}
