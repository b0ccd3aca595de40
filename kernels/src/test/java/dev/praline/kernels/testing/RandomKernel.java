package dev.praline.kernels.testing;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes a random kernel from a seed. It writes expression trees without the builder, so that the builder's rules are
 * on trial too. Its floating-point folds add small integers, and so have one right answer in any order.
 */
public final class RandomKernel {
    private static final long[] INTEGERS = {
        0,
        1,
        -1,
        2,
        3,
        7,
        -5,
        16,
        31,
        32,
        63,
        100,
        255,
        1000,
        Integer.MAX_VALUE,
        Integer.MIN_VALUE,
        Integer.MAX_VALUE - 20,
        Long.MAX_VALUE,
        Long.MIN_VALUE,
        1L << 40
    };
    private static final double[] FLOATS = {
        0,
        -0.0,
        1,
        -1,
        0.5,
        2.5,
        -3.75,
        0.1,
        1e10,
        -1e19,
        1e19,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY
    };
    private static final List<BinaryOp> INEXACT = List.of(BinaryOp.POW, BinaryOp.ATAN2, BinaryOp.HYPOT);

    private final SplittableRandom random;
    private final List<ScalarType> types = new ArrayList<>(List.of(ScalarType.BOOL, ScalarType.I32));
    private final List<Var> scalars = new ArrayList<>();
    private final List<Long> arguments = new ArrayList<>();
    private final List<ArrayVar> arrays = new ArrayList<>();
    private final List<Buffer> buffers = new ArrayList<>();
    private final List<ArrayVar> inputs = new ArrayList<>();
    private final List<ArrayVar> outputs = new ArrayList<>();
    private final List<Kernel.Reduction> reductions = new ArrayList<>();

    private List<Var> visible = new ArrayList<>();
    private List<Var> assignable = new ArrayList<>();
    private List<Var> indices = new ArrayList<>();
    private List<Stmt> block = new ArrayList<>();
    private Var length;
    private Expr point = Const.of(0);
    private int ids;
    private int loopDepth;

    private RandomKernel(long seed) {
        random = new SplittableRandom(seed);
    }

    public static Example of(long seed) {
        return new RandomKernel(seed).example();
    }

    private Example example() {
        for (ScalarType type : List.of(ScalarType.I64, ScalarType.F32, ScalarType.F64, ScalarType.I8, ScalarType.I16)) {
            if (random.nextInt(type.bytes() < Integer.BYTES ? 10 : 2) == 0) {
                types.add(type);
            }
        }
        List<Kernel.Axis> space = new ArrayList<>();
        int points = 1;
        for (int axis = random.nextInt(1, 4); axis > 0; axis--) {
            int lower = random.nextInt(4) == 0 ? random.nextInt(-3, 4) : 0;
            int extent = axis == 1 ? pick(List.of(0, 1, 3, 16, 37, 37, 53, 70, 70, 131)) : random.nextInt(1, 7);
            Expr upper = random.nextInt(4) == 0 ? Const.of(lower + extent) : scalar(Const.of(lower + extent));
            Var index = fresh(ScalarType.I32, false);
            space.add(new Kernel.Axis(index, Const.of(lower), upper));
            indices.add(index);
            point = add(binary(BinaryOp.MUL, point, add(upper, Const.of(-lower))), add(index, Const.of(-lower)));
            points *= extent;
        }
        visible.addAll(indices);
        int elements = random.nextInt(40, 200);
        length = scalar(Const.of(elements));
        for (ScalarType type : types) {
            scalar(constant(type));
            inputs.add(array(type, elements));
            outputs.add(array(type, points));
        }
        for (int count = random.nextInt(3); count > 0; count--) {
            ScalarType type = pick(types);
            reductions.add(new Kernel.Reduction(fresh(type, true), foldOperation(type)));
        }
        statements(3, random.nextInt(2, 7));
        store();
        List<Stmt> body = block;
        // Some axes become loops, sequential or not.
        while (!space.isEmpty() && random.nextInt(4) == 0) {
            Kernel.Axis axis = space.removeLast();
            body = List.of(new Stmt.For(axis.index(), axis.lower(), axis.upper(), random.nextBoolean(), body));
        }
        return new Example(
                new Kernel(scalars, arrays, space, reductions, body),
                arguments.stream().mapToLong(Long::longValue).toArray(),
                buffers.toArray(Buffer[]::new));
    }

    private void statements(int depth, int count) {
        for (int i = 0; i < count; i++) {
            switch (random.nextInt(depth > 0 ? 14 : 9)) {
                case 0, 1 -> let(expr(pick(types), 3));
                case 2 -> assignable.add(declare(expr(pick(types), 1), true));
                case 3 -> {
                    if (!assignable.isEmpty()) {
                        Var variable = pick(assignable);
                        emit(new Stmt.Assign(variable, expr(variable.type(), 2)));
                    }
                }
                case 4, 5 -> load();
                case 6 -> store();
                case 7 -> {
                    if (!reductions.isEmpty()) {
                        Kernel.Reduction reduction = pick(reductions);
                        accumulate(reduction.variable(), reduction.op());
                    }
                }
                case 8 -> let(index());
                case 9, 10 -> {
                    Expr condition = expr(ScalarType.BOOL, 2);
                    Runnable arm = () -> statements(depth - 1, random.nextInt(4));
                    emit(new Stmt.If(condition, nested(arm), nested(arm)));
                }
                case 11 -> fold(depth);
                case 12 -> repeat(depth);
                default -> localArray();
            }
        }
    }

    private void store() {
        ArrayVar array = pick(outputs);
        Expr value = expr(array.element(), 2);
        if (random.nextInt(4) == 0) {
            value = binary(foldOperation(array.element()), value, new Expr.Load(array, point));
        }
        emit(new Stmt.Store(array, point, value));
    }

    private void load() {
        ArrayVar array = pick(inputs);
        Var index = let(random.nextInt(8) == 0 ? index() : confined(index()));
        Expr inside = random.nextBoolean()
                ? new Expr.Compare(Comparison.UNSIGNED_LT, index, length)
                : binary(
                        BinaryOp.AND,
                        new Expr.Compare(Comparison.LE, Const.of(0), index),
                        new Expr.Compare(Comparison.LT, index, length));
        if (random.nextBoolean()) {
            emit(new Stmt.Check(inside, ids++, List.of(index, indices.getLast())));
            let(new Expr.Load(array, index));
        } else {
            Var value = declare(constant(array.element()), true);
            emit(new Stmt.If(inside, List.of(new Stmt.Assign(value, new Expr.Load(array, index))), List.of()));
        }
    }

    private Expr index() {
        Expr index = random.nextInt(6) == 0 ? expr(ScalarType.I32, 1) : indices.getLast();
        return switch (random.nextInt(9)) {
            case 0 -> add(index, pick(indices));
            case 1 -> binary(BinaryOp.SUB, length, index);
            case 2 -> binary(BinaryOp.MUL, index, Const.of(random.nextInt(2, 4)));
            case 3 -> add(index, constant(ScalarType.I32));
            case 4 -> add(pick(indices), Const.of(1));
            default -> add(index, Const.of(random.nextInt(-40, 40) >> random.nextInt(6)));
        };
    }

    private Expr confined(Expr index) {
        Expr last = add(length, Const.of(-1));
        return switch (random.nextInt(7)) {
            case 0, 1 -> binary(BinaryOp.FLOOR_MOD, index, length);
            case 2 -> new Expr.Unary(UnaryOp.ABS, binary(BinaryOp.REM, index, length));
            case 3 -> binary(BinaryOp.MIN, binary(BinaryOp.MAX, index, Const.of(0)), last);
            case 4 -> binary(BinaryOp.AND, index, Const.of(31));
            case 5 ->
                add(
                        binary(BinaryOp.DIV, add(index, length), length),
                        binary(BinaryOp.REM, add(index, length), Const.of(33)));
            default -> new Expr.Select(new Expr.Compare(Comparison.UNSIGNED_LT, index, length), index, last);
        };
    }

    private void fold(int depth) {
        ScalarType type = pick(types);
        BinaryOp op = foldOperation(type);
        Var total = fresh(type, true);
        emit(new Stmt.Let(total, Operations.neutral(op, type)));
        int most = loopDepth > 0 ? 4 : 40;
        Expr upper =
                switch (random.nextInt(4)) {
                    case 0 -> Const.of(random.nextInt(5));
                    case 1 -> binary(BinaryOp.MIN, pick(indices), Const.of(most));
                    default -> scalar(Const.of(random.nextInt(most)));
                };
        Var index = fresh(ScalarType.I32, false);
        boolean independent = random.nextBoolean();
        List<Stmt> body = nested(() -> {
            indices.add(index);
            visible.add(index);
            loopDepth++;
            if (independent) {
                assignable.clear();
                load();
            } else {
                statements(depth - 1, random.nextInt(3));
            }
            loopDepth--;
            accumulate(total, op);
        });
        emit(new Stmt.For(index, Const.of(0), upper, independent, body));
        visible.add(total);
    }

    private void repeat(int depth) {
        Var left = declare(binary(BinaryOp.AND, expr(ScalarType.I32, 1), Const.of(3)), true);
        Var more = fresh(ScalarType.BOOL, false);
        List<Stmt> header = List.of(new Stmt.Let(more, new Expr.Compare(Comparison.LT, Const.of(0), left)));
        emit(new Stmt.While(header, more, nested(() -> {
            loopDepth++;
            statements(depth - 1, random.nextInt(3));
            loopDepth--;
            emit(new Stmt.Assign(left, add(left, Const.of(-1))));
        })));
    }

    private void localArray() {
        ArrayVar array = new ArrayVar(ids++, pick(types));
        Var index = fresh(ScalarType.I32, false);
        emit(new Stmt.Allocate(array, Const.of(4)));
        emit(new Stmt.For(index, Const.of(0), Const.of(4), true, nested(() -> {
            visible.add(index);
            emit(new Stmt.Store(array, index, expr(array.element(), 1)));
        })));
        let(new Expr.Load(array, binary(BinaryOp.AND, expr(ScalarType.I32, 1), Const.of(3))));
    }

    private void accumulate(Var variable, BinaryOp op) {
        ScalarType type = variable.type();
        Expr step = type.isFloat() && op == BinaryOp.ADD
                ? new Expr.Convert(type, binary(BinaryOp.AND, expr(ScalarType.I32, 2), Const.of(7)), false)
                : expr(type, 2);
        emit(new Stmt.Accumulate(variable, op, step));
    }

    private BinaryOp foldOperation(ScalarType type) {
        if (type == ScalarType.BOOL) {
            return pick(List.of(BinaryOp.AND, BinaryOp.OR, BinaryOp.XOR));
        }
        return type.isFloat()
                ? pick(List.of(BinaryOp.ADD, BinaryOp.ADD, BinaryOp.MIN, BinaryOp.MAX))
                : pick(Arrays.stream(BinaryOp.values())
                        .filter(Operations::commutes)
                        .toList());
    }

    private Expr expr(ScalarType type, int depth) {
        if (depth == 0) {
            List<Var> candidates =
                    visible.stream().filter(v -> v.type() == type).toList();
            // Recent variables are likelier, so that little of the code is dead.
            int back = random.nextInt(1 + random.nextInt(candidates.size()));
            return random.nextInt(5) == 0
                    ? constant(type)
                    : candidates.reversed().get(back);
        }
        int next = random.nextInt(depth);
        ScalarType other = pick(types);
        return switch (random.nextInt(type == ScalarType.BOOL ? 12 : 7)) {
            case 0 -> new Expr.Unary(unaryOperation(type), expr(type, next));
            case 1 -> new Expr.Select(expr(ScalarType.BOOL, next), expr(type, next), expr(type, next));
            case 2, 3 -> new Expr.Convert(type, expr(other, next), random.nextInt(4) == 0);
            case 4, 5, 6 -> operation(type, expr(type, next), expr(type, next));
            case 7, 8 -> new Expr.Compare(pick(List.of(Comparison.values())), index(), expr(ScalarType.I32, 0));
            default -> {
                int known = other == ScalarType.BOOL ? 2 : other.isFloat() ? 4 : 6;
                yield new Expr.Compare(
                        Comparison.values()[random.nextInt(known)], expr(other, next), expr(other, next));
            }
        };
    }

    private UnaryOp unaryOperation(ScalarType type) {
        if (type.isFloat()) {
            return pick(List.of(UnaryOp.NEG, UnaryOp.ABS, UnaryOp.SQRT, UnaryOp.FLOOR, UnaryOp.CEIL, UnaryOp.RINT));
        }
        return type == ScalarType.BOOL ? UnaryOp.NOT : pick(List.of(UnaryOp.NEG, UnaryOp.ABS, UnaryOp.NOT));
    }

    private Expr operation(ScalarType type, Expr left, Expr right) {
        BinaryOp op;
        if (type == ScalarType.BOOL) {
            op = foldOperation(type);
        } else if (type.isFloat()) {
            op = pick(List.of(
                    BinaryOp.ADD, BinaryOp.SUB, BinaryOp.MUL, BinaryOp.DIV, BinaryOp.REM, BinaryOp.MIN, BinaryOp.MAX));
        } else {
            op = pick(Arrays.stream(BinaryOp.values())
                    .filter(o -> !INEXACT.contains(o))
                    .toList());
        }
        if (!Operations.divides(op, type)) {
            return binary(op, left, right);
        }
        Const known = constant(type);
        return binary(
                op,
                left,
                random.nextBoolean() && known.bits() != 0 ? known : binary(BinaryOp.OR, right, new Const(type, 1)));
    }

    private Const constant(ScalarType type) {
        return type.isFloat()
                ? Const.ofFloat(type, FLOATS[random.nextInt(FLOATS.length)])
                : new Const(type, Operations.narrow(type, INTEGERS[random.nextInt(INTEGERS.length)]));
    }

    private Var scalar(Const value) {
        Var parameter = fresh(value.type(), false);
        scalars.add(parameter);
        arguments.add(value.bits());
        visible.add(parameter);
        return parameter;
    }

    private ArrayVar array(ScalarType type, int elements) {
        Buffer buffer = Buffer.allocate(type, elements);
        for (int i = 0; i < elements; i++) {
            long ordinary = Operations.convert(
                    type, ScalarType.F64, Operations.fromDouble(ScalarType.F64, random.nextDouble(-99, 99)), false);
            buffer.setBits(i, random.nextInt(3) == 0 ? constant(type).bits() : ordinary);
        }
        buffers.add(buffer);
        arrays.add(new ArrayVar(ids++, type));
        return arrays.getLast();
    }

    private List<Stmt> nested(Runnable fill) {
        List<Stmt> outer = block;
        List<Var> outerVisible = new ArrayList<>(visible);
        List<Var> outerAssignable = new ArrayList<>(assignable);
        List<Var> outerIndices = new ArrayList<>(indices);
        block = new ArrayList<>();
        fill.run();
        List<Stmt> filled = block;
        block = outer;
        visible = outerVisible;
        assignable = outerAssignable;
        indices = outerIndices;
        return filled;
    }

    private Var let(Expr value) {
        return declare(value, false);
    }

    private Var declare(Expr value, boolean mutable) {
        Var variable = fresh(value.type(), mutable);
        emit(new Stmt.Let(variable, value));
        visible.add(variable);
        return variable;
    }

    private void emit(Stmt statement) {
        block.add(statement);
    }

    private Var fresh(ScalarType type, boolean mutable) {
        return new Var(ids++, type, mutable);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Expr add(Expr left, Expr right) {
        return binary(BinaryOp.ADD, left, right);
    }

    private static Expr binary(BinaryOp op, Expr left, Expr right) {
        return new Expr.Binary(op, left, right);
    }
}
