package dev.praline.lepix.values;

/** A variable that lives outside any frame: a global, or one that the threads of a parallel loop write. */
public final class Cell {
    /** A scalar, in the form of a kernel constant. */
    public long bits;

    /** A string, an array or a struct. */
    public Object reference;
}
