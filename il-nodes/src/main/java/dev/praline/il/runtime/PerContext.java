package dev.praline.il.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.errors.GuestError;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * A value that each context makes for itself, when it first asks. This is how nodes, which the contexts of an engine
 * share, refer to the state of a running program. In an engine with only one context it is a constant of compiled code.
 */
public final class PerContext<T> {
    private static final AtomicInteger NUMBERS = new AtomicInteger();

    /** Its place in the {@link ContextValues}. */
    final int number = NUMBERS.getAndIncrement();

    private final Supplier<? extends T> maker;
    private final boolean isShared;

    @CompilationFinal
    private T only;

    private PerContext(boolean isShared, Supplier<? extends T> maker) {
        this.isShared = isShared;
        this.maker = maker;
    }

    /** The maker must hold nothing of a context. If it throws, the next use asks it again. */
    public static <T> PerContext<T> lazy(Supplier<? extends T> maker) {
        return new PerContext<>(RunContext.current().sharesCode(), maker);
    }

    /** For a maker that cannot fail. An only context gets its value now, so that no compiled code is lost over it. */
    public static <T> PerContext<T> of(Supplier<? extends T> maker) {
        return PerContext.<T>lazy(maker).madeEarly();
    }

    private PerContext<T> madeEarly() {
        if (!isShared) {
            get(null);
        }
        return this;
    }

    /** The value of the current context. An error of the maker is placed at the node, which may be null. */
    public T get(Node location) {
        if (isShared) {
            T value = RunState.get(location).values.recall(this);
            return value != null ? value : findOrMake(location);
        }
        if (only == null) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            settle(make(location));
        }
        return only;
    }

    private synchronized void settle(T value) {
        if (only == null) {
            // Other threads read the field without the lock.
            VarHandle.releaseFence();
            only = value;
        }
    }

    @TruffleBoundary
    private T findOrMake(Node location) {
        ContextValues values = RunState.get(null).values;
        T value = values.find(this);
        return value != null ? value : values.addIfAbsent(this, make(location));
    }

    private T make(Node location) {
        try {
            return Objects.requireNonNull(maker.get());
        } catch (GuestError failure) {
            throw failure.orAt(location);
        }
    }
}
