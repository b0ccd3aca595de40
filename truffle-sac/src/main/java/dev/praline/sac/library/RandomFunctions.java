package dev.praline.sac.library;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.kernels.runtime.Buffer;

/** The random generators of glibc, which give its sequences, and the long jumps of xoshiro. */
final class RandomFunctions {
    /** The state of {@code random}, which {@code rand} shares, and that of {@code drand48}. */
    static final class State {
        private static final int LONG_LAG = 31;
        private static final int SHORT_LAG = 3;

        private final int[] table = new int[LONG_LAG];
        private int position = -1;
        private long congruential = (1L << 16) | 0x330E;

        void seed(int seed) {
            table[0] = seed == 0 ? 1 : seed;
            for (int i = 1; i < LONG_LAG; i++) {
                table[i] = (int) Math.floorMod(16807L * table[i - 1], (long) Integer.MAX_VALUE);
            }
            position = 0;
            for (int i = 0; i < 10 * LONG_LAG; i++) {
                next();
            }
        }

        int next() {
            if (position < 0) {
                seed(1);
            }
            int front = (position + SHORT_LAG) % LONG_LAG;
            table[front] += table[position];
            position = (position + 1) % LONG_LAG;
            return table[front] >>> 1;
        }

        double nextFraction() {
            congruential = (congruential * 0x5DEECE66DL + 11) & ((1L << 48) - 1);
            return Math.scalb((double) congruential, -48);
        }
    }

    private RandomFunctions() {}

    static Builtin find(String name) {
        return switch (name) {
            case "rand", "random" -> call -> call.machine().random().next();
            case "srand", "srandom" ->
                call -> {
                    call.machine().random().seed(call.integer(0));
                    return null;
                };
            case "drand48" -> call -> call.machine().random().nextFraction();
            case "srand48" ->
                call -> {
                    call.machine().random().congruential = ((call.whole(0) & 0xFFFFFFFFL) << 16) | 0x330E;
                    return null;
                };
            case "_longJumps" ->
                call -> {
                    Buffer state = call.as(0, ArrayValue.class, "a vector").elements();
                    return new ArrayValue(new int[] {state.length()}, XoshiroJumps.advance(state, call.integer(1)));
                };
            default -> null;
        };
    }
}
