package dev.praline.il.nodes.variables;

/** A variable that lives outside any frame: a global, or one that the threads of a parallel loop write. */
public final class Cell {
    /** A scalar, in the form of a kernel constant. */
    public long bits;

    /** Any other value. */
    public Object reference;
}
