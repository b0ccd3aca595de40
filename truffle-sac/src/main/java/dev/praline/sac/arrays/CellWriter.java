package dev.praline.sac.arrays;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.profiles.BranchProfile;
import dev.praline.il.arrays.FlatLayout;
import dev.praline.il.arrays.Layout;
import dev.praline.il.arrays.ShapeProfile;
import dev.praline.il.arrays.Shapes;

/**
 * The operations of a {@link Layout} that make and change arrays, for one place in a program. It profiles the shapes,
 * so that small ones are copied without loops. Errors are placed at its parent.
 */
public final class CellWriter extends Node {
    private final Layout layout;
    private final BranchProfile shared = BranchProfile.create();

    @Child
    private ShapeProfile cells = new ShapeProfile();

    @Child
    private ShapeProfile wholes = new ShapeProfile();

    public CellWriter(Layout layout) {
        this.layout = layout;
    }

    public Object allocate(int[] frame, Object sample) {
        return layout instanceof FlatLayout flat
                ? flat.allocate(Shapes.concat(frame, shapeOf(sample)), getParent())
                : layout.allocate(frame, sample, getParent());
    }

    public Object filled(int[] frame, Object cell) {
        if (layout instanceof FlatLayout flat) {
            int[] shape = shapeOf(cell);
            return flat.filled(wholes.profile(Shapes.concat(frame, shape)), cell, shape, getParent());
        }
        return layout.filled(frame, cell, getParent());
    }

    /** An array of zeros, whose cells are shaped like the sample. */
    public Object zeros(int[] frame, Object sample) {
        if (layout instanceof FlatLayout flat) {
            return flat.zero(wholes.profile(Shapes.concat(frame, shapeOf(sample))), getParent());
        }
        return zerosOfAnyLayout(frame, sample);
    }

    @TruffleBoundary
    private Object zerosOfAnyLayout(int[] frame, Object sample) {
        Object zero = layout.zeroLike(sample, getParent());
        Object array = layout.filled(frame, zero, getParent());
        layout.release(zero);
        return array;
    }

    public Object exclusive(Object array) {
        if (!layout.isShared(array)) {
            return array;
        }
        shared.enter();
        return layout instanceof FlatLayout flat
                ? flat.unshared(array, wholes.profile(Shapes.of(array)), getParent())
                : layout.exclusive(array, getParent());
    }

    /** Consumes the cell. */
    public void put(Object array, int rank, int offset, Object cell) {
        if (layout instanceof FlatLayout flat) {
            flat.put(array, rank, offset, cell, shapeOf(cell), getParent());
        } else {
            layout.put(array, rank, offset, cell, getParent());
        }
        layout.release(cell);
    }

    private int[] shapeOf(Object cell) {
        return cells.profile(Shapes.of(cell));
    }
}
