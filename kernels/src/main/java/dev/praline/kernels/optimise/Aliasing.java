package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.ArrayVar;
import java.util.Set;

/** What may be assumed about the array parameters of a launch. */
public enum Aliasing {
    /** No buffer that is stored to is passed twice. */
    DISTINCT,
    /** Any two arrays of one element type may be the same. */
    POSSIBLE;

    boolean mayBeSame(ArrayVar first, ArrayVar second) {
        return first.equals(second) || (this == POSSIBLE && first.element() == second.element());
    }

    boolean mayBeAmong(ArrayVar array, Set<ArrayVar> others) {
        for (ArrayVar other : others) {
            if (mayBeSame(array, other)) {
                return true;
            }
        }
        return false;
    }
}
