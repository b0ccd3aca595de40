package dev.praline.il.arrays;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import java.util.List;

/** Structs of one type, and arrays of them. Each operation is done field by field. */
public final class RecordLayout extends Layout {
    private final List<String> names;

    @CompilationFinal(dimensions = 1)
    private final Layout[] fields;

    @CompilationFinal(dimensions = 2)
    private final int[][] leastShapes;

    /** Until a cell has had another shape than the least, compiled code knows the size of each field. */
    @CompilationFinal
    private boolean hasSeenOtherShapes;

    /** @param leastShapes the shape that each field has in a struct of zeros */
    public RecordLayout(List<String> names, Layout[] fields, int[][] leastShapes) {
        this.names = names;
        this.fields = fields;
        this.leastShapes = leastShapes;
    }

    public List<String> names() {
        return names;
    }

    public Layout field(int index) {
        return fields[index];
    }

    /** Consumes the fields of one struct. */
    public RecordValue single(Object[] values) {
        return new RecordValue(this, Shapes.SCALAR, values);
    }

    @Override
    @ExplodeLoop
    public void retain(Object value) {
        for (int i = 0; i < fields.length; i++) {
            fields[i].retain(((RecordValue) value).field(i));
        }
    }

    @Override
    @ExplodeLoop
    public void release(Object value) {
        for (int i = 0; i < fields.length; i++) {
            fields[i].release(((RecordValue) value).field(i));
        }
    }

    @Override
    @ExplodeLoop
    public Object cell(Object array, int rank, int offset) {
        RecordValue whole = (RecordValue) array;
        boolean isLeast = !hasSeenOtherShapes;
        if (isLeast && !hasLeastCells(whole, rank)) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            hasSeenOtherShapes = true;
            isLeast = false;
        }
        Object[] values = new Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            values[i] = isLeast && fields[i] instanceof FlatLayout flat
                    ? flat.cellShaped(whole.field(i), leastShapes[i], offset)
                    : fields[i].cell(whole.field(i), rank, offset);
        }
        boolean isSingle = isLeast || whole.shape().length == rank;
        return new RecordValue(this, isSingle ? Shapes.SCALAR : Shapes.drop(whole.shape(), rank), values);
    }

    @ExplodeLoop
    private boolean hasLeastCells(RecordValue whole, int rank) {
        boolean isLeast = whole.shape().length == rank;
        for (int i = 0; i < fields.length; i++) {
            isLeast &= Shapes.endsWith(Shapes.of(whole.field(i)), rank, leastShapes[i]);
        }
        return isLeast;
    }

    @Override
    @ExplodeLoop
    public void put(Object array, int rank, int offset, Object cell, Node at) {
        Shapes.requireCell(Shapes.of(array), rank, Shapes.of(cell), at);
        for (int i = 0; i < fields.length; i++) {
            fields[i].put(((RecordValue) array).field(i), rank, offset, ((RecordValue) cell).field(i), at);
        }
    }

    @Override
    @ExplodeLoop
    public Object allocate(int[] frame, Object sample, Node at) {
        Object[] values = new Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            values[i] = fields[i].allocate(frame, ((RecordValue) sample).field(i), at);
        }
        return new RecordValue(this, Shapes.concat(frame, Shapes.of(sample)), values);
    }

    @Override
    @ExplodeLoop
    public long elements(Object value) {
        long elements = 0;
        for (int i = 0; i < fields.length; i++) {
            elements += fields[i].elements(((RecordValue) value).field(i));
        }
        return elements;
    }

    @Override
    @ExplodeLoop
    public boolean isShared(Object array) {
        boolean isShared = false;
        for (int i = 0; i < fields.length; i++) {
            isShared |= fields[i].isShared(((RecordValue) array).field(i));
        }
        return isShared;
    }

    @Override
    @ExplodeLoop
    public Object exclusive(Object array, Node at) {
        Object[] values = new Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            values[i] = fields[i].exclusive(((RecordValue) array).field(i), at);
        }
        return new RecordValue(this, Shapes.of(array), values);
    }

    @Override
    @ExplodeLoop
    public Object reshape(Object value, int rank, int[] frame) {
        Object[] values = new Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            values[i] = fields[i].reshape(((RecordValue) value).field(i), rank, frame);
        }
        return new RecordValue(this, Shapes.concat(frame, Shapes.drop(Shapes.of(value), rank)), values);
    }

    @Override
    @ExplodeLoop
    public Object zero(int[] shape, Node at) {
        Object[] values = new Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            values[i] = fields[i].zero(Shapes.concat(shape, leastShapes[i]), at);
        }
        return new RecordValue(this, shape, values);
    }

    @Override
    @ExplodeLoop
    public Object zeroLike(Object sample, Node at) {
        Object[] values = new Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            values[i] = fields[i].zeroLike(((RecordValue) sample).field(i), at);
        }
        return new RecordValue(this, Shapes.of(sample), values);
    }
}
