package dev.praline.kernels.runtime;

import dev.praline.kernels.ir.ScalarType;

/**
 * A flat array of scalars, whose newest elements may be on a device. The host reaches them through {@code read()} and
 * {@code write()}, and must not keep the Java array across a launch.
 *
 * <p>A buffer counts its holders, for languages that update an array in place when only one name can see it. The count
 * starts at one and is not thread-safe.
 */
public abstract sealed class Buffer {
    private Residence residence;
    private int holders = 1;
    private boolean isBeingUpdated;

    /** A buffer of zeros. */
    public static Buffer allocate(ScalarType type, int length) {
        return switch (type) {
            case BOOL -> new Bools(new boolean[length]);
            case I8 -> new Bytes(new byte[length]);
            case I16 -> new Shorts(new short[length]);
            case I32 -> new Ints(new int[length]);
            case I64 -> new Longs(new long[length]);
            case F32 -> new Floats(new float[length]);
            case F64 -> new Doubles(new double[length]);
        };
    }

    /** The class of the buffers of a type. */
    public static Class<? extends Buffer> classOf(ScalarType type) {
        return allocate(type, 0).getClass();
    }

    public abstract ScalarType type();

    public abstract int length();

    /** An element, in the form of a constant of the IR. */
    public abstract long bitsAt(int index);

    public abstract void setBits(int index, long bits);

    /** Copies elements into a buffer of the same type. */
    public abstract void copyTo(int from, Buffer target, int to, int count);

    /** Another buffer over the same host elements, which has no residence. It is how a scheduler reaches them. */
    public final Buffer unmanaged() {
        return switch (this) {
            case Bools bools -> new Bools(bools.elements);
            case Bytes bytes -> new Bytes(bytes.elements);
            case Shorts shorts -> new Shorts(shorts.elements);
            case Ints ints -> new Ints(ints.elements);
            case Longs longs -> new Longs(longs.elements);
            case Floats floats -> new Floats(floats.elements);
            case Doubles doubles -> new Doubles(doubles.elements);
        };
    }

    public final void retain() {
        holders++;
    }

    /** Takes one holder away, and tells whether it was the last. */
    public final boolean release() {
        return --holders == 0;
    }

    public final boolean isShared() {
        return holders > 1;
    }

    /** Whether it was made so that an array could be updated, and so had better not be shared with views. */
    public final boolean isBeingUpdated() {
        return isBeingUpdated;
    }

    public final void setBeingUpdated(boolean value) {
        isBeingUpdated = value;
    }

    /** The record of this buffer's copy on a device, or null if there is none. */
    public final Residence residence() {
        return residence;
    }

    public final void setResidence(Residence residence) {
        this.residence = residence;
    }

    final void beforeRead() {
        if (residence != null) {
            residence.beforeHostRead();
        }
    }

    final void beforeWrite() {
        if (residence != null) {
            residence.beforeHostWrite();
        }
    }

    /** Elements of type {@code BOOL}. */
    public static final class Bools extends Buffer {
        private final boolean[] elements;

        public Bools(boolean[] elements) {
            this.elements = elements;
        }

        public boolean[] read() {
            beforeRead();
            return elements;
        }

        public boolean[] write() {
            beforeWrite();
            return elements;
        }

        @Override
        public ScalarType type() {
            return ScalarType.BOOL;
        }

        @Override
        public int length() {
            return elements.length;
        }

        @Override
        public long bitsAt(int index) {
            return read()[index] ? 1 : 0;
        }

        @Override
        public void setBits(int index, long bits) {
            write()[index] = bits != 0;
        }

        @Override
        public void copyTo(int from, Buffer target, int to, int count) {
            System.arraycopy(read(), from, ((Bools) target).write(), to, count);
        }
    }

    /** Elements of type {@code I8}. */
    public static final class Bytes extends Buffer {
        private final byte[] elements;

        public Bytes(byte[] elements) {
            this.elements = elements;
        }

        public byte[] read() {
            beforeRead();
            return elements;
        }

        public byte[] write() {
            beforeWrite();
            return elements;
        }

        @Override
        public ScalarType type() {
            return ScalarType.I8;
        }

        @Override
        public int length() {
            return elements.length;
        }

        @Override
        public long bitsAt(int index) {
            return read()[index];
        }

        @Override
        public void setBits(int index, long bits) {
            write()[index] = (byte) bits;
        }

        @Override
        public void copyTo(int from, Buffer target, int to, int count) {
            System.arraycopy(read(), from, ((Bytes) target).write(), to, count);
        }
    }

    /** Elements of type {@code I16}. */
    public static final class Shorts extends Buffer {
        private final short[] elements;

        public Shorts(short[] elements) {
            this.elements = elements;
        }

        public short[] read() {
            beforeRead();
            return elements;
        }

        public short[] write() {
            beforeWrite();
            return elements;
        }

        @Override
        public ScalarType type() {
            return ScalarType.I16;
        }

        @Override
        public int length() {
            return elements.length;
        }

        @Override
        public long bitsAt(int index) {
            return read()[index];
        }

        @Override
        public void setBits(int index, long bits) {
            write()[index] = (short) bits;
        }

        @Override
        public void copyTo(int from, Buffer target, int to, int count) {
            System.arraycopy(read(), from, ((Shorts) target).write(), to, count);
        }
    }

    /** Elements of type {@code I32}. */
    public static final class Ints extends Buffer {
        private final int[] elements;

        public Ints(int[] elements) {
            this.elements = elements;
        }

        public int[] read() {
            beforeRead();
            return elements;
        }

        public int[] write() {
            beforeWrite();
            return elements;
        }

        @Override
        public ScalarType type() {
            return ScalarType.I32;
        }

        @Override
        public int length() {
            return elements.length;
        }

        @Override
        public long bitsAt(int index) {
            return read()[index];
        }

        @Override
        public void setBits(int index, long bits) {
            write()[index] = (int) bits;
        }

        @Override
        public void copyTo(int from, Buffer target, int to, int count) {
            System.arraycopy(read(), from, ((Ints) target).write(), to, count);
        }
    }

    /** Elements of type {@code I64}. */
    public static final class Longs extends Buffer {
        private final long[] elements;

        public Longs(long[] elements) {
            this.elements = elements;
        }

        public long[] read() {
            beforeRead();
            return elements;
        }

        public long[] write() {
            beforeWrite();
            return elements;
        }

        @Override
        public ScalarType type() {
            return ScalarType.I64;
        }

        @Override
        public int length() {
            return elements.length;
        }

        @Override
        public long bitsAt(int index) {
            return read()[index];
        }

        @Override
        public void setBits(int index, long bits) {
            write()[index] = bits;
        }

        @Override
        public void copyTo(int from, Buffer target, int to, int count) {
            System.arraycopy(read(), from, ((Longs) target).write(), to, count);
        }
    }

    /** Elements of type {@code F32}. */
    public static final class Floats extends Buffer {
        private final float[] elements;

        public Floats(float[] elements) {
            this.elements = elements;
        }

        public float[] read() {
            beforeRead();
            return elements;
        }

        public float[] write() {
            beforeWrite();
            return elements;
        }

        @Override
        public ScalarType type() {
            return ScalarType.F32;
        }

        @Override
        public int length() {
            return elements.length;
        }

        @Override
        public long bitsAt(int index) {
            return Double.doubleToRawLongBits(read()[index]);
        }

        @Override
        public void setBits(int index, long bits) {
            write()[index] = (float) Double.longBitsToDouble(bits);
        }

        @Override
        public void copyTo(int from, Buffer target, int to, int count) {
            System.arraycopy(read(), from, ((Floats) target).write(), to, count);
        }
    }

    /** Elements of type {@code F64}. */
    public static final class Doubles extends Buffer {
        private final double[] elements;

        public Doubles(double[] elements) {
            this.elements = elements;
        }

        public double[] read() {
            beforeRead();
            return elements;
        }

        public double[] write() {
            beforeWrite();
            return elements;
        }

        @Override
        public ScalarType type() {
            return ScalarType.F64;
        }

        @Override
        public int length() {
            return elements.length;
        }

        @Override
        public long bitsAt(int index) {
            return Double.doubleToRawLongBits(read()[index]);
        }

        @Override
        public void setBits(int index, long bits) {
            write()[index] = Double.longBitsToDouble(bits);
        }

        @Override
        public void copyTo(int from, Buffer target, int to, int count) {
            System.arraycopy(read(), from, ((Doubles) target).write(), to, count);
        }
    }
}
