package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.runtime.Buffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Which array parameters of a launch are one buffer that is stored to.
 *
 * @param groups for each parameter, the position of the first in its group; empty if all are distinct
 */
public record Aliasing(List<Integer> groups) {
    public static final Aliasing DISTINCT = new Aliasing(List.of());

    public static Aliasing of(Buffer[] buffers, boolean[] stored) {
        Integer[] groups = null;
        for (int target = 0; target < buffers.length; target++) {
            int first = -1;
            for (int other = 0; stored[target] && other < buffers.length; other++) {
                if (buffers[other] == buffers[target] && first < 0) {
                    first = other;
                } else if (buffers[other] == buffers[target]) {
                    if (groups == null) {
                        groups = new Integer[buffers.length];
                        Arrays.setAll(groups, position -> position);
                    }
                    groups[other] = first;
                }
            }
        }
        return groups == null ? DISTINCT : new Aliasing(List.of(groups));
    }

    /** Whether {@link #of} would give an equal value. It allocates nothing. */
    public boolean describes(Buffer[] buffers, boolean[] stored) {
        for (int target = 0; target < buffers.length; target++) {
            for (int other = 0; stored[target] && other < buffers.length; other++) {
                if ((buffers[other] == buffers[target]) != areSame(other, target)) {
                    return false;
                }
            }
        }
        return true;
    }

    boolean areSame(int first, int second) {
        return group(first) == group(second);
    }

    private int group(int position) {
        return position < groups.size() ? groups.get(position) : position;
    }

    /** For a kernel that has been through a {@link Replay}, where the id of a parameter is its position. */
    boolean mayBeSame(ArrayVar first, ArrayVar second) {
        return areSame(first.id(), second.id());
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
