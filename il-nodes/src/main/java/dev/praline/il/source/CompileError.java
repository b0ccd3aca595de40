package dev.praline.il.source;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.source.SourceSection;
import java.util.List;
import java.util.stream.Collectors;

/** One or more errors in the text of a program. The message is the whole report, ready to print. */
@ExportLibrary(InteropLibrary.class)
public final class CompileError extends AbstractTruffleException {
    private final transient List<Diagnostic> diagnostics;
    private final boolean incomplete;

    public CompileError(SourceSection place, String message) {
        this(List.of(new Diagnostic(place, message)));
    }

    public CompileError(List<Diagnostic> diagnostics) {
        this(diagnostics, false);
    }

    private CompileError(List<Diagnostic> diagnostics, boolean incomplete) {
        super(diagnostics.stream()
                .map(error -> error.render("error"))
                .collect(Collectors.joining())
                .stripTrailing());
        this.diagnostics = List.copyOf(diagnostics);
        this.incomplete = incomplete;
    }

    /** An error that more text could mend, so that a prompt asks for another line. */
    public static CompileError endedEarly(SourceSection place, String message) {
        return new CompileError(List.of(new Diagnostic(place, message)), true);
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    @ExportMessage
    ExceptionType getExceptionType() {
        return ExceptionType.PARSE_ERROR;
    }

    @ExportMessage(name = "isExceptionIncompleteSource")
    public boolean isIncomplete() {
        return incomplete;
    }

    @ExportMessage
    boolean hasSourceLocation() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    SourceSection getSourceLocation() {
        return diagnostics.getFirst().place();
    }
}
