package dev.praline.sac.specialise;

import dev.praline.kernels.runtime.Buffer;

/** The inputs of one run, taken apart for the parameters of an array program. */
public final class Arguments {
    private final long[] scalars;
    private final boolean[] isSet;
    private final Buffer[] buffers;
    private final boolean[] isLent;
    private final Object[] opaques;
    private boolean isLending;

    Arguments(int scalarCount, int bufferCount, int opaqueCount) {
        scalars = new long[scalarCount];
        isSet = new boolean[scalarCount];
        buffers = new Buffer[bufferCount];
        isLent = new boolean[bufferCount];
        opaques = new Object[opaqueCount];
    }

    public long[] scalars() {
        return scalars;
    }

    public Buffer[] buffers() {
        return buffers;
    }

    /** The program takes over a holder of each buffer, so one that the caller keeps needs another. */
    public void lend() {
        for (int i = 0; i < buffers.length; i++) {
            if (isLent[i]) {
                buffers[i].retain();
            }
        }
    }

    /** Undoes that, for a program that has not run. */
    public void takeBack() {
        for (int i = 0; i < buffers.length; i++) {
            if (isLent[i]) {
                buffers[i].release();
            }
        }
    }

    /** Says whether the caller keeps the input that is bound next. */
    void setLending(boolean value) {
        isLending = value;
    }

    /** False if the parameter has another value already. */
    boolean setScalar(int position, long bits) {
        boolean agrees = !isSet[position] || scalars[position] == bits;
        isSet[position] = true;
        scalars[position] = bits;
        return agrees;
    }

    void setBuffer(int position, Buffer buffer) {
        buffers[position] = buffer;
        isLent[position] = isLending;
    }

    void setOpaque(int position, Object value) {
        opaques[position] = value;
    }

    Object opaque(int position) {
        return opaques[position];
    }
}
