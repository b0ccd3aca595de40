package dev.praline.sac.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a version takes for granted: the ranks, the small extents, and which ints equal an extent. Large extents stay
 * parameters. A version that follows a miss keeps only what has held both times.
 */
final class Signature {
    private static final int SMALL_EXTENT = 8;

    private final List<Integer> ranks;
    private final List<Long> numbers;
    /** For each number, the first that it has to equal. */
    private final int[] leader;

    private final boolean[] isConstant;
    private final boolean[] isExtent;

    /** @param earlier a signature with the same ranks, or null */
    Signature(Arguments arguments, Signature earlier) {
        ranks = arguments.ranks;
        numbers = arguments.numbers;
        leader = new int[numbers.size()];
        isConstant = new boolean[numbers.size()];
        isExtent = new boolean[numbers.size()];
        Map<List<Long>, Integer> leaders = new HashMap<>();
        for (Arguments.Role role : Arguments.Role.values()) {
            for (int i = 0; i < leader.length; i++) {
                if (arguments.roles.get(i) == role) {
                    List<Long> key = List.of(numbers.get(i), earlier == null ? 0L : earlier.leader[i]);
                    if (role == Arguments.Role.EXTENT) {
                        leaders.putIfAbsent(key, i);
                    }
                    leader[i] = role == Arguments.Role.OTHER ? i : leaders.getOrDefault(key, i);
                    isExtent[i] = arguments.roles.get(leader[i]) == Arguments.Role.EXTENT;
                    boolean isUnchanged = earlier == null
                            || (earlier.isConstant[i] && earlier.numbers.get(i).equals(numbers.get(i)));
                    isConstant[i] = isExtent[i] && numbers.get(i) <= SMALL_EXTENT && isUnchanged;
                }
            }
        }
    }

    boolean hasRanksOf(Arguments arguments) {
        return ranks.equals(arguments.ranks);
    }

    boolean admits(Arguments arguments) {
        boolean admits = hasRanksOf(arguments);
        for (int i = 0; admits && i < leader.length; i++) {
            admits = arguments.numbers.get(i).equals(isConstant[i] ? numbers.get(i) : arguments.numbers.get(leader[i]));
        }
        return admits;
    }

    int leader(int number) {
        return leader[number];
    }

    boolean isConstant(int number) {
        return isConstant[number];
    }

    boolean isExtent(int number) {
        return isExtent[number];
    }
}
