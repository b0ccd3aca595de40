package dev.praline.il.runtime;

/** How many calls are open on one thread. */
public final class CallDepth {
    public static final int LIMIT = 400_000;

    /** The stack that a thread needs to reach the limit. Only the part in use takes memory. */
    public static final long STACK_BYTES = 1L << 30;

    public static final String OVERFLOW = "stack overflow: the recursion is endless or too deep";

    public int depth;
}
