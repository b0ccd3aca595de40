package dev.praline.kernels.array;

import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random programs mean the same after each pass and compiled as they do unfused in the interpreter. */
class RandomProgramsTest {
    private final Sketch s = new Sketch();
    private final ArrayBuilder b = s.builder;
    private Random random;
    private int checks;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("programs", 80)).map(i -> i * 7919 + 5);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void keepTheirMeaning(long seed) {
        random = new Random(seed);
        List<Array> results = steps(List.of(s.a, s.a), 2);
        ArrayProgram program = s.giving(results.toArray(Array[]::new));
        for (int length : new int[] {0, 5, 70}) {
            Trial.passes(program, Trial.ramp(length), 3);
        }
    }

    private List<Array> steps(List<Array> initial, int depth) {
        List<Array> vectors = new ArrayList<>(initial);
        for (int i = 0; i < 3; i++) {
            List<Array> before = List.copyOf(vectors);
            if (depth > 0 && random.nextInt(5) == 0) {
                vectors = new ArrayList<>(s.repeat(s.k, before, (_, carried) -> steps(carried, depth - 1)));
            } else {
                vectors.set(
                        random.nextInt(2), step(before.get(random.nextInt(2)), before.get(random.nextInt(2)), depth));
            }
        }
        return vectors;
    }

    private Array step(Array x, Array y, int depth) {
        return switch (random.nextInt(depth > 0 ? 11 : 9)) {
            case 0 -> x;
            case 1 -> s.rotate(x);
            case 2 -> s.dropFirst(x);
            case 3 -> s.reverse(x);
            case 4 -> s.append(x, cell(s.k, y, 0));
            case 5 -> s.update(x, Sketch.of(random.nextInt(3)), i -> b.add(s.at(x, i), cell(i, y, depth)));
            case 6 ->
                either(s.less(s.k, Sketch.length(x)), () -> b.put(x, List.of(Sketch.of(3)), cell(s.k, y, 0)), () -> y);
            case 7, 8 -> s.map(x, value -> cell(value, y, depth));
            default ->
                either(s.less(s.sum(x), Sketch.of(200)), () -> step(x, y, depth - 1), () -> step(y, x, depth - 1));
        };
    }

    private Array either(Expr condition, Supplier<Array> then, Supplier<Array> otherwise) {
        return (Array) b.branch(condition, () -> List.of(then.get()), () -> List.of(otherwise.get()))
                .getFirst();
    }

    private Expr cell(Expr value, Array other, int depth) {
        Expr small = b.binary(BinaryOp.FLOOR_MOD, value, Sketch.of(6));
        return switch (random.nextInt(depth > 0 ? 7 : 3)) {
            case 0 -> s.costly(small);
            case 1 -> s.checkedAt(other, small, "check" + checks++);
            case 2 -> b.add(small, s.k);
            case 3 -> b.add(small, s.sum(step(other, other, 0)));
            case 4 -> s.sum(s.map(other, inner -> cell(b.add(inner, small), other, depth - 1)));
            case 5 ->
                s.sum(steps(List.of(other, s.map(other, inner -> b.add(inner, small))), 0)
                        .getLast());
            default -> s.choose(s.less(Sketch.of(3), small), () -> cell(value, other, depth - 1), () -> small);
        };
    }
}
