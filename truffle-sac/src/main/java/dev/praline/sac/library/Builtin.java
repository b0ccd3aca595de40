package dev.praline.sac.library;

/** An external function. */
public interface Builtin {
    /** Gives its result, an array of its results, or null if it has none. */
    Object call(Invocation call);
}
