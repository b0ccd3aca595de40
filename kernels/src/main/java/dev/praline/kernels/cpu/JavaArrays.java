package dev.praline.kernels.cpu;

import dev.praline.kernels.runtime.Buffer;

/** Reaches the elements of a buffer of any type, for generated code that knows which it is. */
final class JavaArrays {
    private JavaArrays() {}

    static Object of(Buffer buffer, boolean write) {
        if (buffer instanceof Buffer.Doubles doubles) {
            return write ? doubles.write() : doubles.read();
        } else if (buffer instanceof Buffer.Ints ints) {
            return write ? ints.write() : ints.read();
        } else if (buffer instanceof Buffer.Floats floats) {
            return write ? floats.write() : floats.read();
        } else if (buffer instanceof Buffer.Bools bools) {
            return write ? bools.write() : bools.read();
        } else if (buffer instanceof Buffer.Longs longs) {
            return write ? longs.write() : longs.read();
        } else if (buffer instanceof Buffer.Shorts shorts) {
            return write ? shorts.write() : shorts.read();
        }
        Buffer.Bytes bytes = (Buffer.Bytes) buffer;
        return write ? bytes.write() : bytes.read();
    }
}
