package dev.praline.il.nodes.calls;

import com.oracle.truffle.api.dsl.Bind;
import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.runtime.RunContext;
import dev.praline.kernels.ir.ScalarType;
import java.util.List;
import java.util.Optional;

/** A function as a host or another language sees it. Its entry takes and returns interop values. */
@ExportLibrary(InteropLibrary.class)
public final class ExportedFunction implements TruffleObject {
    /** The arity of an entry that counts its arguments itself. */
    public static final int ANY_ARITY = -1;

    private final GuestFunction entry;
    private final int arity;
    private final List<Overload> overloads;

    /** For each parameter, the type that it or its elements are declared to have, if that is a scalar type. */
    public record Overload(List<Optional<ScalarType>> parameters) {}

    /** A function that does not tell its types. */
    public ExportedFunction(GuestFunction entry, int arity) {
        this(entry, arity, List.of());
    }

    public ExportedFunction(GuestFunction entry, int arity, List<Overload> overloads) {
        this.entry = entry;
        this.arity = arity;
        this.overloads = overloads;
    }

    /** Empty if the function does not tell its types. */
    public List<Overload> overloads() {
        return overloads;
    }

    @ExportMessage
    boolean isExecutable() {
        return true;
    }

    @ExportMessage
    Object execute(Object[] arguments, @Bind Node node, @Cached(neverDefault = true) DispatchNode dispatch)
            throws ArityException {
        if (arity != ANY_ARITY && arguments.length != arity) {
            throw ArityException.create(arity, arity, arguments.length);
        }
        try {
            return dispatch.call(entry, arguments);
        } finally {
            RunContext.flushForHost(node);
        }
    }

    @ExportMessage
    boolean hasExecutableName() {
        return true;
    }

    @ExportMessage
    String getExecutableName() {
        return entry.name();
    }

    @ExportMessage
    String toDisplayString(boolean allowSideEffects) {
        return entry.name();
    }
}
