package dev.praline.sac.library;

import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Advances a xoshiro generator by many long jumps, each of three quarters of its period's bits. A step is a linear map
 * over GF(2), so a jump is a power of its matrix.
 */
final class XoshiroJumps {
    private static final int WORDS = 4;
    private static final Map<Integer, List<long[][]>> POWERS = new ConcurrentHashMap<>();

    private XoshiroJumps() {}

    static Buffer advance(Buffer state, int jumps) {
        int width = state.type().bytes() * Byte.SIZE;
        long[] words = new long[WORDS];
        Arrays.setAll(words, i -> state.bitsAt(i) & (-1L >>> -width));
        List<long[][]> powers = POWERS.computeIfAbsent(width, XoshiroJumps::powers);
        long[] result = words;
        for (int bit = 0; bit < Integer.SIZE; bit++) {
            result = (jumps >>> bit & 1) != 0 ? apply(powers.get(bit), result) : result;
        }
        Buffer advanced = Buffer.allocate(state.type(), WORDS);
        for (int i = 0; i < WORDS; i++) {
            advanced.setBits(i, result[i]);
        }
        return advanced;
    }

    /** The matrices of 1, 2, 4 and so on long jumps, each as the images of the unit vectors. */
    private static List<long[][]> powers(int width) {
        long[][] matrix = new long[WORDS * width][WORDS];
        for (int bit = 0; bit < matrix.length; bit++) {
            matrix[bit][bit / width] = 1L << (bit % width);
            step(matrix[bit], width);
        }
        List<long[][]> powers = new ArrayList<>();
        for (int exponent = 0; powers.size() < Integer.SIZE; exponent++) {
            if (exponent >= 3 * width) {
                powers.add(matrix);
            }
            long[][] base = matrix;
            matrix = Arrays.stream(base).map(image -> apply(base, image)).toArray(long[][]::new);
        }
        return powers;
    }

    private static void step(long[] s, int width) {
        long mask = -1L >>> -width;
        int turn = width == Long.SIZE ? 45 : 11;
        long shifted = (s[1] << (width == Long.SIZE ? 17 : 9)) & mask;
        s[2] ^= s[0];
        s[3] ^= s[1];
        s[1] ^= s[2];
        s[0] ^= s[3];
        s[2] ^= shifted;
        s[3] = (s[3] << turn | s[3] >>> (width - turn)) & mask;
    }

    private static long[] apply(long[][] matrix, long[] vector) {
        int width = matrix.length / WORDS;
        long[] image = new long[WORDS];
        for (int word = 0; word < WORDS; word++) {
            for (long bits = vector[word]; bits != 0; bits &= bits - 1) {
                long[] column = matrix[word * width + Long.numberOfTrailingZeros(bits)];
                for (int i = 0; i < WORDS; i++) {
                    image[i] ^= column[i];
                }
            }
        }
        return image;
    }
}
