package dev.praline.kernels.fuse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.testing.Interpreter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FusionTest {
    private static final int ROWS = 3;
    private static final int COLUMNS = 4;
    private static final int LENGTH = 40;

    /** The element {@code start + y * perRow + x * perColumn} of the array with a number. */
    private record Place(int array, int start, int perRow, int perColumn) {
        static Place dense(int array, int start) {
            return new Place(array, start, COLUMNS, 1);
        }
    }

    /** {@code target = 3 * source + 1} at every point, with the sum of those values as its result. */
    private record Step(Place target, Place source, int rows) {
        Step(Place target, Place source) {
            this(target, source, ROWS);
        }

        KernelCall on(List<Buffer.Ints> arrays) {
            long[] scalars = {
                rows, source.start, source.perRow, source.perColumn, target.start, target.perRow, target.perColumn
            };
            return new KernelCall(STEP, scalars, new Buffer[] {arrays.get(source.array), arrays.get(target.array)});
        }
    }

    private static final Kernel STEP = step();

    private static Kernel step() {
        KernelBuilder builder = new KernelBuilder();
        ArrayVar source = builder.input(ScalarType.I32);
        ArrayVar target = builder.output(ScalarType.I32);
        Expr.Var sum = builder.reduction(ScalarType.I32, BinaryOp.ADD);
        Expr y = builder.axis(Const.of(0), builder.extent());
        Expr x = builder.axis(Const.of(0), Const.of(COLUMNS));
        Expr loaded = builder.load(source, checkedIndex(builder, y, x, 0));
        Expr value = builder.add(builder.multiply(loaded, Const.of(3)), Const.of(1));
        builder.store(target, checkedIndex(builder, y, x, 1), value);
        builder.accumulate(sum, BinaryOp.ADD, value);
        return builder.finish();
    }

    private static Expr checkedIndex(KernelBuilder builder, Expr y, Expr x, int site) {
        Expr index = builder.scalar(ScalarType.I32);
        index = builder.add(index, builder.multiply(y, builder.scalar(ScalarType.I32)));
        index = builder.add(index, builder.multiply(x, builder.scalar(ScalarType.I32)));
        builder.check(builder.within(index, Const.of(0), Const.of(LENGTH)), site, List.of(index));
        return index;
    }

    private static List<Buffer.Ints> freshArrays() {
        return IntStream.range(0, 3)
                .mapToObj(array -> new Buffer.Ints(
                        IntStream.range(100 * array, 100 * array + LENGTH).toArray()))
                .toList();
    }

    private static Outcome interpret(KernelCall call) {
        return new Interpreter(call.kernel()).launch(call.scalars(), call.buffers());
    }

    private static Footprint footprint(KernelCall call) {
        return new Footprint(call.kernel(), call.scalars());
    }

    /** Tells whether all the steps may be fused. If so, the fused kernel must do what they do one after another. */
    private static boolean fuses(Step... steps) {
        List<Buffer.Ints> arrays = freshArrays();
        List<KernelCall> calls = Stream.of(steps).map(step -> step.on(arrays)).toList();
        FusionGroup group =
                new FusionGroup(footprint(calls.getFirst()), calls.getFirst().buffers());
        if (!calls.stream().skip(1).allMatch(call -> group.admit(footprint(call), call.buffers()))) {
            return false;
        }
        FusedKernel fused = new FusedKernel(calls);
        Outcome actual = interpret(fused.call(calls));
        String program = List.of(steps).toString();
        List<Buffer.Ints> expected = freshArrays();
        List<List<Long>> sums = new ArrayList<>();
        for (Step step : steps) {
            Outcome outcome = interpret(step.on(expected));
            if (outcome instanceof Outcome.Failed failed) {
                assertEquals(
                        new FusedKernel.PartFailure(sums.size(), failed),
                        fused.attribute((Outcome.Failed) actual),
                        program);
                return true;
            }
            sums.add(((Outcome.Completed) outcome).results());
        }
        assertEquals(sums, fused.resultsByPart((Outcome.Completed) actual), program);
        for (int array = 0; array < arrays.size(); array++) {
            assertArrayEquals(expected.get(array).read(), arrays.get(array).read(), program);
        }
        return true;
    }

    private static Step dense(int target, int source, int shift) {
        return new Step(Place.dense(target, 0), Place.dense(source, shift));
    }

    @Test
    void anElementWisePipelineFuses() {
        assertTrue(fuses(dense(1, 0, 0), dense(2, 1, 0), dense(0, 2, 0)));
    }

    @Test
    void aNeighbourMayBeReadOnlyFromAnArrayThatNoMemberStoresTo() {
        assertTrue(fuses(dense(1, 0, 1), dense(2, 0, 2)));
        assertFalse(fuses(dense(1, 0, 0), dense(2, 1, 1)));
        assertFalse(fuses(dense(1, 0, 1), dense(0, 2, 0)));
        assertFalse(fuses(dense(1, 0, 0), dense(2, 0, 0), dense(2, 1, 1)));
    }

    @Test
    void separatePartsOfOneBufferDoNotConflict() {
        assertTrue(fuses(dense(1, 0, 0), dense(2, 1, ROWS * COLUMNS)));
        assertFalse(fuses(dense(1, 0, 0), dense(2, 1, ROWS * COLUMNS - 1)));
    }

    @Test
    void equalIndicesAreNotEnoughIfPointsShareThem() {
        Place overlappingRows = new Place(1, 0, COLUMNS - 1, 1);
        assertFalse(fuses(new Step(overlappingRows, Place.dense(0, 0)), new Step(Place.dense(2, 0), overlappingRows)));
    }

    @Test
    void theSpacesMustBeEqual() {
        assertFalse(fuses(dense(1, 0, 0), new Step(Place.dense(2, 0), Place.dense(0, 0), ROWS - 1)));
    }

    @Test
    void onlyOneMemberMayFail() {
        Step failsLate = dense(1, 0, LENGTH - 5);
        Step failsEarly = dense(2, 0, LENGTH - 1);
        assertTrue(fuses(failsLate, dense(2, 0, 0)));
        assertTrue(fuses(dense(1, 0, 0), failsEarly));
        assertFalse(fuses(failsLate, failsEarly));
    }

    @Test
    void aLoopThatMayNotEndDoesNotJoinOneThatMayFail() {
        KernelCall failing = dense(1, 0, LENGTH - 5).on(freshArrays());
        Kernel endless = STEP.withBody(List.of(new Stmt.While(List.of(), Const.of(true), List.of())));
        assertFalse(new FusionGroup(footprint(failing), failing.buffers())
                .admit(new Footprint(endless, failing.scalars()), failing.buffers()));
    }

    @Test
    void anIndexThatWrapsAroundMayFail() {
        Step wrapping = new Step(Place.dense(1, 0), new Place(0, 0, Integer.MIN_VALUE, 1));
        assertTrue(footprint(wrapping.on(freshArrays())).mayFail());
    }

    @Test
    void randomStepsThatAreAdmittedKeepTheirResultsAndFailures() {
        SplittableRandom random = new SplittableRandom(15);
        int fused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            fused += fuses(randomStep(random), randomStep(random)) ? 1 : 0;
        }
        assertTrue(fused > 300 && fused < 2700, "fused " + fused);
    }

    private static Step randomStep(SplittableRandom random) {
        return new Step(randomPlace(random), randomPlace(random));
    }

    private static Place randomPlace(SplittableRandom random) {
        int array = random.nextInt(3);
        return random.nextBoolean()
                ? Place.dense(array, random.nextInt(2))
                : new Place(array, random.nextInt(30), random.nextInt(-4, 9), random.nextInt(-1, 4));
    }
}
