package dev.praline.il.arrays;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import dev.praline.il.runtime.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A value that has a shape. Other languages see nested arrays, with a member {@code shape} and one for each field. */
@ExportLibrary(InteropLibrary.class)
public abstract sealed class Aggregate implements TruffleObject permits ArrayValue, RecordValue, ReferenceArray {
    private static final String SHAPE = "shape";
    private static final int SHOWN = 8;

    private final int[] shape;

    Aggregate(int[] shape) {
        this.shape = shape;
    }

    /** Must not be changed. */
    public final int[] shape() {
        return shape;
    }

    /** The element or subarray at a position of the first axis. */
    abstract Object row(int position);

    List<String> fieldNames() {
        return List.of();
    }

    /** A field, for a holder that never gives it back. */
    Object shareField(int index) {
        throw new IndexOutOfBoundsException(index);
    }

    @ExportMessage
    final boolean hasArrayElements() {
        return shape.length > 0;
    }

    @ExportMessage
    final long getArraySize() throws UnsupportedMessageException {
        if (shape.length == 0) {
            throw UnsupportedMessageException.create();
        }
        return shape[0];
    }

    @ExportMessage
    final boolean isArrayElementReadable(long index) {
        return shape.length > 0 && index >= 0 && index < shape[0];
    }

    @ExportMessage
    @TruffleBoundary
    final Object readArrayElement(long index) throws UnsupportedMessageException, InvalidArrayIndexException {
        if (index < 0 || index >= getArraySize()) {
            throw InvalidArrayIndexException.create(index);
        }
        return row((int) index);
    }

    @ExportMessage
    final boolean hasMembers() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    final Object getMembers(boolean includeInternal) {
        List<String> names = new ArrayList<>(fieldNames());
        if (shape.length > 0 && !names.contains(SHAPE)) {
            names.add(SHAPE);
        }
        return new Tuple(names.toArray());
    }

    @ExportMessage
    @TruffleBoundary
    final boolean isMemberReadable(String name) {
        return fieldNames().contains(name) || (shape.length > 0 && name.equals(SHAPE));
    }

    @ExportMessage
    @TruffleBoundary
    final Object readMember(String name) throws UnknownIdentifierException {
        if (!isMemberReadable(name)) {
            throw UnknownIdentifierException.create(name);
        }
        return fieldNames().contains(name) ? shareField(fieldNames().indexOf(name)) : ArrayValue.ofInts(shape.clone());
    }

    @ExportMessage
    @TruffleBoundary
    final String toDisplayString(boolean allowSideEffects) {
        return toString();
    }

    @Override
    public final String toString() {
        StringJoiner text = shape.length > 0 ? new StringJoiner(", ", "[", "]") : new StringJoiner(", ", "{", "}");
        int count = shape.length > 0 ? shape[0] : fieldNames().size();
        for (int i = 0; i < Math.min(count, SHOWN); i++) {
            text.add(shape.length > 0 ? String.valueOf(row(i)) : fieldNames().get(i) + " = " + shareField(i));
        }
        return (count > SHOWN ? text.add("...") : text).toString();
    }
}
