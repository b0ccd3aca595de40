package dev.praline.il.runtime;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/** The result of a function that has none. Other languages see it as null. */
@ExportLibrary(InteropLibrary.class)
public final class Nothing implements TruffleObject {
    public static final Nothing VALUE = new Nothing();

    private Nothing() {}

    @ExportMessage
    boolean isNull() {
        return true;
    }

    @ExportMessage
    String toDisplayString(boolean allowSideEffects) {
        return "nothing";
    }
}
