package dev.praline.lepix.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.Scalars;
import dev.praline.il.runtime.Tuple;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An array or a struct. Each {@linkplain Struct#leavesOf leaf} has a flat column of its own, so kernels can take an
 * array of structs as it is, and a struct is an array of no axes. A row or an inner struct is a view of the same columns.
 */
@ExportLibrary(InteropLibrary.class)
public final class Aggregate implements TruffleObject {
    /** The most elements that the JVM's arrays hold. */
    public static final int LONGEST = Integer.MAX_VALUE - 8;

    /** The message of both tiers, for an index and an extent. */
    public static final String OUT_OF_RANGE = "index %d is out of range: the length is %d";

    private static final int[] NO_AXES = {};

    private final Type type;
    private final boolean isView;
    private final int firstLeaf;
    private final int offset;
    private Buffer[] numbers;
    private Object[][] references;
    /** Innermost first, so a row shares them with its array. */
    private int[] extents;

    private Aggregate(Type type, Buffer[] numbers, Object[][] references, int[] extents) {
        this.type = type;
        this.numbers = numbers;
        this.references = references;
        this.extents = extents;
        this.isView = false;
        this.firstLeaf = 0;
        this.offset = 0;
    }

    /** A view of the part of {@code whole} that starts at one of its leaves and at a position in the columns. */
    public Aggregate(Type type, Aggregate whole, int leaf, int position) {
        this.type = type;
        this.numbers = whole.numbers;
        this.references = whole.references;
        this.extents = whole.extents;
        this.isView = true;
        this.firstLeaf = whole.firstLeaf + leaf;
        this.offset = position;
    }

    /** An array of scalars that takes over a buffer. */
    public static Aggregate of(Type.Array type, Buffer elements, int... extents) {
        return new Aggregate(type, new Buffer[] {elements}, null, extents);
    }

    /** The value of a literal whose elements are constants. */
    public static Aggregate of(Term.Literal literal) {
        Aggregate array = zeros(
                literal.type(),
                literal.shape().reversed().stream().mapToInt(Integer::intValue).toArray());
        for (int i = 0; i < literal.elements().size(); i++) {
            array.numbers(0).setBits(i, ((Term.Const) literal.elements().get(i)).bits());
        }
        return array;
    }

    /** A struct that has only scalars, with a buffer of one element for each. */
    public static Aggregate of(Struct type, Buffer[] leaves) {
        return new Aggregate(type, leaves, null, NO_AXES);
    }

    @TruffleBoundary
    public static Aggregate zeros(Type type, int... extents) {
        int size = checkedSize(extents);
        List<Type> leaves = Struct.leavesOf(type);
        Buffer[] numbers = new Buffer[leaves.size()];
        Object[][] references = new Object[leaves.size()][];
        try {
            for (int i = 0; i < leaves.size(); i++) {
                Type leaf = leaves.get(i);
                if (leaf.scalar() != null) {
                    numbers[i] = Buffer.allocate(leaf.scalar(), size);
                } else {
                    references[i] = new Object[size];
                    Arrays.setAll(references[i], position -> zero(leaf));
                }
            }
        } catch (OutOfMemoryError exhausted) {
            throw GuestError.at(null, "out of memory for an array of " + size + " elements");
        }
        return new Aggregate(type, numbers, references, extents);
    }

    /** The empty string or array, or a struct of zeros. */
    public static Object zero(Type type) {
        return type == Basic.STRING ? "" : zeros(type, new int[type instanceof Type.Array array ? array.rank() : 0]);
    }

    private static int checkedSize(int[] extents) {
        long size = 1;
        for (int extent : extents) {
            if (extent < 0) {
                throw GuestError.at(null, "an extent cannot be negative, but is " + extent);
            }
            size = Math.min(size * extent, Integer.MAX_VALUE);
        }
        if (size > LONGEST) {
            throw GuestError.at(
                    null,
                    "an array of " + describe(extents, extents.length) + " is too large: the limit is " + LONGEST
                            + " elements");
        }
        return (int) size;
    }

    private static String describe(int[] extents, int rank) {
        return Arrays.stream(extents, 0, rank).mapToObj(String::valueOf).collect(Collectors.joining(" by "));
    }

    public Type type() {
        return type;
    }

    public int rank() {
        return type instanceof Type.Array array ? array.rank() : 0;
    }

    /** Axis 0 is the innermost. */
    public int extent(int axis) {
        return extents[axis];
    }

    /** Where its elements start in each column. */
    public int offset() {
        return offset;
    }

    public int size() {
        return sizeBelow(rank());
    }

    private int sizeBelow(int axis) {
        int size = 1;
        for (int i = 0; i < axis; i++) {
            size *= extents[i];
        }
        return size;
    }

    public Buffer numbers(int leaf) {
        return numbers[firstLeaf + leaf];
    }

    public Object[] references(int leaf) {
        return references[firstLeaf + leaf];
    }

    /** An element or a row, whose index is in range. */
    @TruffleBoundary
    public Object element(int index) {
        Type row = ((Type.Array) type).row();
        int position = offset + index * sizeBelow(rank() - 1);
        return row.isAggregate() ? new Aggregate(row, this, 0, position) : leaf(row, 0, position);
    }

    @TruffleBoundary
    public Object field(Struct.Member member) {
        return member.type() instanceof Struct inner
                ? new Aggregate(inner, this, member.firstLeaf(), offset)
                : leaf(member.type(), member.firstLeaf(), offset);
    }

    /** One leaf, boxed, at a position in its column. */
    public Object leaf(Type leafType, int leaf, int position) {
        return leafType.scalar() == null
                ? references(leaf)[position]
                : Scalars.fromBits(leafType.scalar(), numbers(leaf).bitsAt(position));
    }

    @TruffleBoundary
    public Aggregate copy() {
        Aggregate copy = zeros(type, Arrays.copyOf(extents, rank()));
        copy.copyFrom(this);
        return copy;
    }

    /** Takes over the storage of a new array, or, being a row, copies the elements of one of the same shape. */
    @TruffleBoundary
    public void assign(Aggregate source) {
        int rank = rank();
        if (!isView) {
            numbers = source.numbers;
            references = source.references;
            extents = source.extents;
        } else if (Arrays.equals(extents, 0, rank, source.extents, 0, rank)) {
            copyFrom(source);
        } else {
            throw GuestError.at(null, unequalRows(describe(source.extents, rank), describe(extents, rank)));
        }
    }

    /** The message of both tiers. */
    public static String unequalRows(String found, String wanted) {
        return "the rows of an array must be equally long: this one is " + found + ", not " + wanted;
    }

    private void copyFrom(Aggregate source) {
        List<Type> leaves = Struct.leavesOf(type);
        int size = size();
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            if (leaves.get(leaf).scalar() != null) {
                source.numbers(leaf).copyTo(source.offset, numbers(leaf), offset, size);
                continue;
            }
            for (int i = 0; i < size; i++) {
                Object value = source.references(leaf)[source.offset + i];
                references(leaf)[offset + i] = value instanceof Aggregate inner ? inner.copy() : value;
            }
        }
    }

    /** Whether both are parts of one array or struct. */
    public boolean sharesColumnsWith(Aggregate other) {
        return numbers == other.numbers;
    }

    /** Whether {@code other} is a part of an array that one of this value's fields holds, at any depth. */
    @TruffleBoundary
    public boolean holds(Aggregate other) {
        List<Type> leaves = Struct.leavesOf(type);
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            for (int i = 0; leaves.get(leaf) instanceof Type.Array && i < size(); i++) {
                Aggregate inner = (Aggregate) references(leaf)[offset + i];
                if (inner.sharesColumnsWith(other) || inner.holds(other)) {
                    return true;
                }
            }
        }
        return false;
    }

    @ExportMessage
    boolean hasArrayElements() {
        return rank() > 0;
    }

    @ExportMessage
    long getArraySize() throws UnsupportedMessageException {
        if (rank() == 0) {
            throw UnsupportedMessageException.create();
        }
        return extents[rank() - 1];
    }

    @ExportMessage
    boolean isArrayElementReadable(long index) {
        return rank() > 0 && index >= 0 && index < extents[rank() - 1];
    }

    @ExportMessage
    Object readArrayElement(long index) throws UnsupportedMessageException, InvalidArrayIndexException {
        if (index >= getArraySize() || index < 0) {
            throw InvalidArrayIndexException.create(index);
        }
        return element((int) index);
    }

    @ExportMessage
    boolean hasMembers() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    Object getMembers(boolean includeInternal) {
        return new Tuple(Foreign.memberNames(this).toArray());
    }

    @ExportMessage
    @TruffleBoundary
    boolean isMemberReadable(String name) {
        return Foreign.memberNames(this).contains(name);
    }

    @ExportMessage
    @TruffleBoundary
    Object readMember(String name) throws UnknownIdentifierException {
        if (!isMemberReadable(name)) {
            throw UnknownIdentifierException.create(name);
        }
        return Foreign.member(this, name);
    }

    @ExportMessage
    @TruffleBoundary
    String toDisplayString(boolean allowSideEffects) {
        return size() > Display.MOST_SHOWN ? type + " of " + describe(extents, rank()) : Display.of(this, type);
    }
}
