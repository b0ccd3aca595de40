package dev.praline.il.arrays;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.nodes.Node;

/**
 * Tells the compiler what has always been true of the shapes at one place. It knows the whole shape while that is small
 * and stays the same, and then the rank while that does.
 */
public final class ShapeProfile extends Node {
    private enum Known {
        NOTHING_YET,
        EXTENTS,
        RANK,
        NOTHING
    }

    /** Its parts change together, since threads share nodes. */
    private record Seen(
            Known known, @CompilationFinal(dimensions = 1) int[] shape) {}

    private static final Seen UNUSED = new Seen(Known.NOTHING_YET, Shapes.SCALAR);

    @CompilationFinal
    private Seen seen = UNUSED;

    /** An equal shape, which must not be changed. */
    public int[] profile(int[] shape) {
        Seen before = seen;
        if (before.known == Known.EXTENTS && Shapes.endsWith(shape, 0, before.shape)) {
            return before.shape;
        } else if (before.known == Known.RANK && shape.length == before.shape.length) {
            return CompilerDirectives.inInterpreter() ? shape : Shapes.part(shape, 0, before.shape.length);
        } else if (before.known != Known.NOTHING) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            seen = new Seen(widened(before, shape), shape.clone());
        }
        return shape;
    }

    private static Known widened(Seen before, int[] shape) {
        if (before.known != Known.NOTHING_YET) {
            return shape.length == before.shape.length ? Known.RANK : Known.NOTHING;
        }
        for (int extent : shape) {
            if (extent > Shapes.MOST_UNROLLED) {
                return Known.RANK;
            }
        }
        return Known.EXTENTS;
    }
}
