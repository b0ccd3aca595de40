package dev.praline.kernels.cpu;

/**
 * Choices of speed that the cpu device normally makes by itself. Tests fix them, to reach every form of a kernel.
 *
 * @param optimisesAtOnce whether even the smallest launch runs optimised code
 * @param mostVectorBytes a limit on the size of vectors; zero for scalar code
 */
public record Tuning(boolean optimisesAtOnce, Vectors vectors, int mostVectorBytes) {
    public static final Tuning DEFAULT = new Tuning(false, Vectors.WHEN_FASTER, Integer.MAX_VALUE);
}
