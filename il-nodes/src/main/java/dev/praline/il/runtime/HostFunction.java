package dev.praline.il.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnsupportedTypeException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.function.Function;

/** Java code as an executable interop value. */
@ExportLibrary(InteropLibrary.class)
final class HostFunction implements TruffleObject {
    private final Function<Object[], Object> code;

    HostFunction(Function<Object[], Object> code) {
        this.code = code;
    }

    @ExportMessage
    boolean isExecutable() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    Object execute(Object[] arguments) throws UnsupportedTypeException {
        try {
            return code.apply(arguments);
        } catch (ClassCastException | IndexOutOfBoundsException mismatch) {
            throw UnsupportedTypeException.create(arguments, "the arguments do not fit");
        }
    }
}
