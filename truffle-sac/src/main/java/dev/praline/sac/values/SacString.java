package dev.praline.sac.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A string: bytes that never change. Other languages see them as UTF-8. */
@ExportLibrary(InteropLibrary.class)
public final class SacString implements TruffleObject {
    public static final SacString EMPTY = new SacString(new byte[0]);

    private final byte[] bytes;

    /** As in C, a string ends at its first zero byte. */
    public SacString(byte[] bytes) {
        int length = 0;
        while (length < bytes.length && bytes[length] != 0) {
            length++;
        }
        this.bytes = length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
    }

    public static SacString of(String text) {
        return new SacString(text.getBytes(StandardCharsets.UTF_8));
    }

    /** From text that has one character for each byte. */
    public static SacString ofLatin(String text) {
        return new SacString(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Must not be changed. */
    public byte[] bytes() {
        return bytes;
    }

    /** One character for each byte. */
    public String latin() {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    @ExportMessage
    boolean isString() {
        return true;
    }

    @ExportMessage(name = "asString")
    @TruffleBoundary
    @Override
    public String toString() {
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
