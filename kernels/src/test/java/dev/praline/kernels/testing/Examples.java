package dev.praline.kernels.testing;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Kernels of the usual kinds, in the plain form in which a front end sends them. */
public final class Examples {
    private static final Const ZERO = Const.of(0);

    private final KernelBuilder b = new KernelBuilder();
    private final Var n = b.extent();
    private final List<Buffer> buffers = new ArrayList<>();
    private final int size;

    private Examples(int size) {
        this.size = size;
    }

    /** Five points on a torus. */
    public static Example stencil(int size) {
        Examples e = new Examples(size);
        KernelBuilder b = e.b;
        ArrayVar from = e.input(ScalarType.F64, size * size);
        ArrayVar to = e.output(ScalarType.F64, size * size);
        Var i = b.axis(ZERO, e.n);
        Var j = b.axis(ZERO, e.n);
        Expr sum = b.load(from, e.flat(i, j));
        for (int step : new int[] {-1, 1}) {
            sum = b.add(sum, b.load(from, e.flat(e.wrap(i, step), j)));
            sum = b.add(sum, b.load(from, e.flat(i, e.wrap(j, step))));
        }
        b.store(to, e.flat(i, j), b.multiply(sum, real(0.2)));
        return e.finish();
    }

    /** A weighted sum over 27 neighbours, as three short loops. */
    public static Example convolution(int size) {
        Examples e = new Examples(size);
        KernelBuilder b = e.b;
        ArrayVar from = e.input(ScalarType.F64, size * size * size);
        ArrayVar weights = e.input(ScalarType.F64, 27);
        ArrayVar to = e.output(ScalarType.F64, size * size * size);
        Var i = b.axis(ZERO, e.n);
        Var j = b.axis(ZERO, e.n);
        Var k = b.axis(ZERO, e.n);
        Var sum = b.declare(real(0));
        Const three = Const.of(3);
        e.loop(
                three,
                x -> e.loop(
                        three,
                        y -> e.loop(three, z -> {
                            Expr at = e.flat(
                                    e.flat(e.wrap(b.add(i, x), -1), e.wrap(b.add(j, y), -1)), e.wrap(b.add(k, z), -1));
                            Expr weight = b.load(weights, b.add(b.multiply(b.add(b.multiply(x, three), y), three), z));
                            b.accumulate(sum, BinaryOp.ADD, b.multiply(weight, b.load(from, at)));
                        })));
        b.store(to, e.flat(e.flat(i, j), k), b.read(sum));
        return e.finish();
    }

    public static Example product(int size, boolean transposed) {
        Examples e = new Examples(size);
        KernelBuilder b = e.b;
        ArrayVar left = e.input(ScalarType.F64, size * size);
        ArrayVar right = e.input(ScalarType.F64, size * size);
        ArrayVar to = e.output(ScalarType.F64, size * size);
        Var i = b.axis(ZERO, e.n);
        Var j = b.axis(ZERO, e.n);
        Var sum = b.declare(real(0));
        e.loop(e.n, k -> {
            Expr factor = b.load(right, transposed ? e.flat(j, k) : e.flat(k, j));
            b.accumulate(sum, BinaryOp.ADD, b.multiply(b.load(left, e.flat(i, k)), factor));
        });
        b.store(to, e.flat(i, j), b.read(sum));
        return e.finish();
    }

    /** A vector times a matrix. */
    public static Example columnSums(int size) {
        Examples e = new Examples(size);
        KernelBuilder b = e.b;
        ArrayVar weights = e.input(ScalarType.F64, size);
        ArrayVar matrix = e.input(ScalarType.F64, size * size);
        ArrayVar to = e.output(ScalarType.F64, size);
        Var j = b.axis(ZERO, e.n);
        Var sum = b.declare(real(0));
        e.loop(e.n, k -> b.accumulate(sum, BinaryOp.ADD, b.multiply(b.load(weights, k), b.load(matrix, e.flat(k, j)))));
        b.store(to, j, b.read(sum));
        return e.finish();
    }

    /** Forces between all pairs of points, whose three coordinates lie side by side. */
    public static Example allPairs(int size) {
        Examples e = new Examples(size);
        KernelBuilder b = e.b;
        ArrayVar places = e.input(ScalarType.F64, 3 * size);
        ArrayVar forces = e.output(ScalarType.F64, 3 * size);
        Var i = b.axis(ZERO, e.n);
        BiFunction<Expr, Integer, Expr> at = (body, axis) -> b.add(b.multiply(body, Const.of(3)), Const.of(axis));
        List<Var> sums = List.of(b.declare(real(0)), b.declare(real(0)), b.declare(real(0)));
        e.loop(e.n, j -> {
            List<Expr> gaps = new ArrayList<>();
            Expr square = real(0.01);
            for (int axis = 0; axis < 3; axis++) {
                gaps.add(b.subtract(b.load(places, at.apply(j, axis)), b.load(places, at.apply(i, axis))));
                square = b.add(square, b.multiply(gaps.getLast(), gaps.getLast()));
            }
            Expr pull = b.binary(BinaryOp.DIV, real(1), b.multiply(square, b.unary(UnaryOp.SQRT, square)));
            for (int axis = 0; axis < 3; axis++) {
                b.accumulate(sums.get(axis), BinaryOp.ADD, b.multiply(gaps.get(axis), pull));
            }
        });
        for (int axis = 0; axis < 3; axis++) {
            b.store(forces, at.apply(i, axis), b.read(sums.get(axis)));
        }
        return e.finish();
    }

    /** A loop in each cell that ends when it likes. */
    public static Example escape(int size) {
        Examples e = new Examples(size);
        KernelBuilder b = e.b;
        ArrayVar to = e.output(ScalarType.I32, size * size);
        Var y = b.axis(ZERO, e.n);
        Var x = b.axis(ZERO, e.n);
        Expr scale = b.binary(BinaryOp.DIV, real(2.75), b.convert(ScalarType.F64, e.n));
        Expr cr = b.add(real(-2), b.multiply(scale, b.convert(ScalarType.F64, x)));
        Expr ci = b.add(real(-1), b.multiply(scale, b.convert(ScalarType.F64, y)));
        Var zr = b.declare(real(0));
        Var zi = b.declare(real(0));
        Var steps = b.declare(ZERO);
        Scope header = b.whileHeader();
        Scope outer = b.enter(header);
        Expr r = b.read(zr);
        Expr i = b.read(zi);
        Expr near = b.compare(Comparison.LE, b.add(b.multiply(r, r), b.multiply(i, i)), real(4));
        Expr more = b.and(b.compare(Comparison.LT, b.read(steps), Const.of(256)), near);
        Scope body = b.arm(more, true);
        b.enter(body);
        b.assign(zr, b.add(b.subtract(b.multiply(r, r), b.multiply(i, i)), cr));
        b.assign(zi, b.add(b.multiply(b.multiply(real(2), r), i), ci));
        b.assign(steps, b.add(b.read(steps), Const.of(1)));
        b.enter(outer);
        b.emitWhile(header, more, body);
        b.store(to, e.flat(y, x), b.read(steps));
        return e.finish();
    }

    /** The sum of some functions of each element. */
    public static Example functions(int size, ScalarType type, List<UnaryOp> functions) {
        Examples e = new Examples(size);
        KernelBuilder b = e.b;
        ArrayVar from = e.input(type, size);
        Var total = b.reduction(type, BinaryOp.ADD);
        Expr element = b.load(from, b.axis(ZERO, e.n));
        Expr sum = Const.ofFloat(type, 0);
        for (UnaryOp function : functions) {
            sum = b.add(sum, b.unary(function, element));
        }
        b.accumulate(total, BinaryOp.ADD, sum);
        return e.finish();
    }

    /** Averages the bytes of packed pixels, row by row, with a sequential inner loop and a check on every load. */
    public static Example blur(int size) {
        Examples e = new Examples(size);
        KernelBuilder b = e.b;
        ArrayVar from = e.input(ScalarType.I32, size * size);
        ArrayVar to = e.output(ScalarType.I32, size * size);
        Expr last = b.subtract(e.n, Const.of(1));
        Var y = b.axis(Const.of(1), last);
        KernelBuilder.Loop row = b.loop(Const.of(1), last);
        Scope outer = b.enter(row.body());
        List<Var> sums = List.of(b.declare(ZERO), b.declare(ZERO), b.declare(ZERO));
        e.loop(
                Const.of(3),
                dy -> e.loop(Const.of(3), dx -> {
                    Expr at = e.flat(b.add(y, b.add(dy, Const.of(-1))), b.add(row.index(), b.add(dx, Const.of(-1))));
                    b.check(b.within(at, ZERO, b.multiply(e.n, e.n)), 1, List.of(at));
                    for (int channel = 0; channel < 3; channel++) {
                        Expr shifted = b.binary(BinaryOp.SHIFT_RIGHT, b.load(from, at), Const.of(8 * channel));
                        b.accumulate(sums.get(channel), BinaryOp.ADD, b.and(shifted, Const.of(255)));
                    }
                }));
        Expr pixel = ZERO;
        for (int channel = 0; channel < 3; channel++) {
            Expr mean = b.binary(BinaryOp.DIV, b.read(sums.get(channel)), Const.of(16));
            pixel = b.or(pixel, b.binary(BinaryOp.SHIFT_LEFT, mean, Const.of(8 * channel)));
        }
        b.store(to, e.flat(y, row.index()), pixel);
        b.enter(outer);
        b.emitFor(row, false);
        return e.finish();
    }

    /** Takes every so many elements of a ring, from a start of one. */
    public static Example strided(int size, ScalarType type, int stride) {
        Examples e = new Examples(size);
        ArrayVar from = e.input(type, size);
        ArrayVar to = e.output(type, size);
        Var i = e.b.axis(ZERO, e.n);
        e.b.store(to, i, e.b.load(from, e.wrap(e.b.multiply(i, Const.of(stride)), 1)));
        return e.finish();
    }

    /** Adds one to each element, with one buffer as both source and target. */
    public static Example incrementInPlace(int size) {
        Examples e = new Examples(size);
        ArrayVar from = e.input(ScalarType.I32, size);
        ArrayVar to = e.b.output(ScalarType.I32);
        e.buffers.add(e.buffers.getFirst());
        Var i = e.b.axis(ZERO, e.n);
        e.b.store(to, i, e.b.add(e.b.load(from, i), Const.of(1)));
        return e.finish();
    }

    /** Fails at every point from the middle on, with a different check on odd and even points. */
    public static Example failingFromTheMiddle(int size) {
        Examples e = new Examples(size);
        KernelBuilder b = e.b;
        ArrayVar to = e.output(ScalarType.I32, size);
        Var i = b.axis(ZERO, e.n);
        Expr early = b.compare(Comparison.LT, b.multiply(i, Const.of(2)), e.n);
        for (int parity = 0; parity < 2; parity++) {
            b.check(b.or(early, b.compare(Comparison.EQ, b.and(i, Const.of(1)), Const.of(parity))), parity, List.of(i));
        }
        b.store(to, i, i);
        return e.finish();
    }

    /** The sum of many arrays, each with a scalar of its own. */
    public static Example manyArguments(int size, int count) {
        Examples e = new Examples(size);
        KernelBuilder b = e.b;
        ArrayVar to = e.output(ScalarType.I32, size);
        Var i = b.axis(ZERO, e.n);
        Expr sum = ZERO;
        for (int term = 0; term < count; term++) {
            sum = b.add(sum, b.multiply(b.scalar(ScalarType.I32), b.load(e.input(ScalarType.I32, size), i)));
        }
        b.store(to, i, sum);
        return new Example(
                b.finish(),
                LongStream.rangeClosed(0, count).map(k -> size + k).toArray(),
                e.finish().buffers());
    }

    private void loop(Expr upper, Consumer<Var> body) {
        KernelBuilder.Loop loop = b.loop(ZERO, upper);
        Scope outer = b.enter(loop.body());
        body.accept(loop.index());
        b.enter(outer);
        b.emitFor(loop, true);
    }

    private Expr flat(Expr row, Expr column) {
        return b.add(b.multiply(row, n), column);
    }

    private Expr wrap(Expr index, int step) {
        return b.binary(BinaryOp.FLOOR_MOD, b.add(index, Const.of(step)), n);
    }

    private static Const real(double value) {
        return Const.ofFloat(ScalarType.F64, value);
    }

    /** Integers are arbitrary, and floats lie between zero and one. */
    private ArrayVar input(ScalarType type, int length) {
        Buffer buffer = Buffer.allocate(type, length);
        SplittableRandom random = new SplittableRandom(buffers.size());
        for (int i = 0; i < length; i++) {
            buffer.setBits(
                    i,
                    type.isFloat()
                            ? Operations.fromDouble(type, random.nextDouble(0.01, 1))
                            : Operations.narrow(type, random.nextInt()));
        }
        buffers.add(buffer);
        return b.input(type);
    }

    private ArrayVar output(ScalarType type, int length) {
        buffers.add(Buffer.allocate(type, length));
        return b.output(type);
    }

    private Example finish() {
        return new Example(b.finish(), new long[] {size}, buffers.toArray(Buffer[]::new));
    }
}
