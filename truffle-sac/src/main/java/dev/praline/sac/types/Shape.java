package dev.praline.sac.types;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import java.util.Arrays;
import java.util.StringJoiner;

/** What is known of a shape: a least rank, or the rank and perhaps some extents. */
public final class Shape {
    /** An extent that is not known. */
    public static final int UNKNOWN = -1;

    public static final Shape ANY = atLeast(0);
    public static final Shape SCALAR = of();
    public static final Shape VECTOR = of(UNKNOWN);

    private final int leastRank;

    @CompilationFinal(dimensions = 1)
    private final int[] extents;

    private Shape(int leastRank, int[] extents) {
        this.leastRank = leastRank;
        this.extents = extents;
    }

    public static Shape atLeast(int rank) {
        return new Shape(rank, null);
    }

    public static Shape of(int... extents) {
        return new Shape(extents.length, extents);
    }

    public static Shape ofRank(int rank) {
        int[] extents = new int[rank];
        Arrays.fill(extents, UNKNOWN);
        return of(extents);
    }

    public boolean hasRank() {
        return extents != null;
    }

    /** The rank if it is known, else the least that it can be. */
    public int rank() {
        return leastRank;
    }

    public int extent(int axis) {
        return extents == null ? UNKNOWN : extents[axis];
    }

    public boolean isScalar() {
        return extents != null && leastRank == 0;
    }

    /** The length, if this is known to be a vector of known length. */
    public int vectorLength() {
        return leastRank == 1 ? extent(0) : UNKNOWN;
    }

    /** The smallest shape that fits. */
    public int[] least() {
        int[] least = new int[leastRank];
        for (int axis = 0; axis < leastRank; axis++) {
            least[axis] = Math.max(0, extent(axis));
        }
        return least;
    }

    public boolean admits(int[] actual) {
        if (extents == null || actual.length != leastRank) {
            return extents == null && actual.length >= leastRank;
        }
        if (leastRank == 1) {
            // Without a loop, the shape of a short vector need not exist in compiled code.
            return extents[0] == UNKNOWN || extents[0] == actual[0];
        }
        for (int axis = 0; axis < leastRank; axis++) {
            if (extents[axis] != UNKNOWN && extents[axis] != actual[axis]) {
                return false;
            }
        }
        return true;
    }

    /** Whether every shape that fits {@code other} fits this. */
    public boolean includes(Shape other) {
        return extents == null ? other.leastRank >= leastRank : other.extents != null && admits(other.extents);
    }

    /** What is known of a shape that fits both, or null if none does. */
    public Shape meet(Shape other) {
        if (includes(other) || other.includes(this)) {
            return includes(other) ? other : this;
        }
        if (extents == null || other.extents == null || leastRank != other.leastRank) {
            return null;
        }
        int[] both = new int[leastRank];
        for (int axis = 0; axis < leastRank; axis++) {
            both[axis] = Math.max(extents[axis], other.extents[axis]);
        }
        return admits(both) && other.admits(both) ? of(both) : null;
    }

    /** What is known of a shape that fits either. */
    public Shape join(Shape other) {
        if (extents == null || other.extents == null || leastRank != other.leastRank) {
            return atLeast(Math.min(leastRank, other.leastRank));
        }
        int[] either = new int[leastRank];
        for (int axis = 0; axis < leastRank; axis++) {
            either[axis] = extents[axis] == other.extents[axis] ? extents[axis] : UNKNOWN;
        }
        return of(either);
    }

    public Shape followedBy(Shape cell) {
        if (extents == null || cell.extents == null) {
            return atLeast(leastRank + cell.leastRank);
        }
        int[] all = Arrays.copyOf(extents, leastRank + cell.leastRank);
        System.arraycopy(cell.extents, 0, all, leastRank, cell.leastRank);
        return of(all);
    }

    /** Without its first axes, of which there are enough. */
    public Shape drop(int axes) {
        return extents == null
                ? atLeast(Math.max(0, leastRank - axes))
                : of(Arrays.copyOfRange(extents, axes, leastRank));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Shape shape && leastRank == shape.leastRank && Arrays.equals(extents, shape.extents);
    }

    @Override
    public int hashCode() {
        return leastRank + Arrays.hashCode(extents);
    }

    @Override
    public String toString() {
        if (extents == null) {
            return leastRank == 0 ? "[*]" : "[" + ".,".repeat(leastRank - 1) + "+]";
        }
        StringJoiner text = new StringJoiner(",", "[", "]").setEmptyValue("");
        for (int extent : extents) {
            text.add(extent == UNKNOWN ? "." : Integer.toString(extent));
        }
        return text.toString();
    }
}
