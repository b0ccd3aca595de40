package dev.praline.il.language.library;

import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.Reference;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Fortran's strings. Each comes as two values, its position and its length. */
public final class Texts {
    private static final byte BLANK = ' ';

    private Texts() {}

    public static byte[] bytes(Object[] values) {
        return bytes(values, 0);
    }

    private static byte[] bytes(Object[] values, int first) {
        byte[] bytes = new byte[((Long) values[first + 1]).intValue()];
        ((Reference) values[first]).bytes(bytes.length, false).get(bytes);
        return bytes;
    }

    private static byte[] fitted(byte[] text, int length) {
        byte[] fitted = Arrays.copyOf(text, length);
        Arrays.fill(fitted, Math.min(text.length, length), length, BLANK);
        return fitted;
    }

    public static void assign(Object[] values) {
        long length = (Long) values[1];
        ((Reference) values[0]).bytes(length, true).put(fitted(bytes(values, 2), (int) length));
    }

    public static int compare(Object[] values) {
        int longest = (int) Math.max((Long) values[1], (Long) values[3]);
        return Arrays.compareUnsigned(fitted(bytes(values, 0), longest), fitted(bytes(values, 2), longest));
    }

    /** The result ends in a zero, so that it can also serve as a C string. */
    public static Reference join(Object[] values) {
        byte[] first = bytes(values, 0);
        byte[] second = bytes(values, 2);
        return Reference.to(
                ByteBuffer.allocate(first.length + second.length + 1)
                        .put(first)
                        .put(second)
                        .array(),
                ByteRegion.Kind.VARIABLE);
    }

    public static int index(Object[] values) {
        return new String(bytes(values, 0), StandardCharsets.ISO_8859_1)
                        .indexOf(new String(bytes(values, 2), StandardCharsets.ISO_8859_1))
                + 1;
    }

    public static long trimmedLength(Object[] values) {
        byte[] text = bytes(values);
        int length = text.length;
        while (length > 0 && text[length - 1] == BLANK) {
            length--;
        }
        return length;
    }
}
