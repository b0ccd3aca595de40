package dev.praline.il.errors;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/** Ends the program, but not its host, with a status. */
@ExportLibrary(InteropLibrary.class)
public final class GuestExit extends AbstractTruffleException {
    private final int status;

    public GuestExit(int status) {
        super("the program exited", null, 0, null);
        this.status = status & 0xFF;
    }

    @ExportMessage
    ExceptionType getExceptionType() {
        return ExceptionType.EXIT;
    }

    @ExportMessage
    int getExceptionExitStatus() {
        return status;
    }
}
