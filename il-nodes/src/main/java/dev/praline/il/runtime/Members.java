package dev.praline.il.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.interop.UnsupportedTypeException;
import com.oracle.truffle.api.library.CachedLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.Map;

/** A read-only scope of named interop values: a language's bindings, or the locals that a debugger shows. */
@ExportLibrary(InteropLibrary.class)
public final class Members implements TruffleObject {
    private final Class<? extends TruffleLanguage<?>> language;
    private final String title;
    private final Map<String, Object> values;

    public Members(Class<? extends TruffleLanguage<?>> language, String title, Map<String, Object> values) {
        this.language = language;
        this.title = title;
        this.values = values;
    }

    @ExportMessage
    boolean isScope() {
        return true;
    }

    @ExportMessage
    boolean hasLanguage() {
        return true;
    }

    @ExportMessage
    Class<? extends TruffleLanguage<?>> getLanguage() {
        return language;
    }

    @ExportMessage
    String toDisplayString(boolean allowSideEffects) {
        return title;
    }

    @ExportMessage
    boolean hasMembers() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    Object getMembers(boolean includeInternal) {
        return new Tuple(values.keySet().toArray());
    }

    @ExportMessage
    @TruffleBoundary
    boolean isMemberReadable(String name) {
        return values.containsKey(name);
    }

    @ExportMessage
    @TruffleBoundary
    Object readMember(String name) throws UnknownIdentifierException {
        Object value = values.get(name);
        if (value == null) {
            throw UnknownIdentifierException.create(name);
        }
        return value;
    }

    @ExportMessage
    @TruffleBoundary
    boolean isMemberInvocable(String name) {
        return values.containsKey(name) && InteropLibrary.getUncached().isExecutable(values.get(name));
    }

    @ExportMessage
    Object invokeMember(String name, Object[] arguments, @CachedLibrary(limit = "3") InteropLibrary functions)
            throws UnknownIdentifierException, UnsupportedTypeException, ArityException, UnsupportedMessageException {
        return functions.execute(readMember(name), arguments);
    }
}
