package dev.praline.kernels.tornado;

import dev.praline.kernels.device.GridKernel;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Names;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A grid kernel in the part of the IR that TornadoVM translates faithfully. Arrays become offsets into the arenas. A
 * failed check does not jump: it turns the rest of the item's work into harmless steps.
 */
final class Portable {
    private final GridKernel grid;
    private final Code code;
    private final Expansions expansions;
    private final Map<ArrayVar, Var> offsets = new LinkedHashMap<>();
    /** The record of the item's failure, whose first field is zero until there is one. */
    private final List<Var> failure = new ArrayList<>();

    private final List<Stmt> body;

    Portable(GridKernel grid) {
        this.grid = grid;
        Kernel.Axis items = new Kernel.Axis(grid.item(), Const.of(0), grid.items());
        code = new Code(new Names(new Kernel(grid.scalars(), grid.arrays(), List.of(items), List.of(), grid.body())));
        expansions = new Expansions(code);
        grid.arrays().forEach(array -> offsets.put(array, code.names.value(ScalarType.I32)));
        List<Stmt> item = code.block(() -> {
            grid.failures()
                    .ifPresent(failures -> IntStream.range(0, failures.width())
                            .forEach(_ -> failure.add(code.variable(new Const(ScalarType.I64, 0)))));
            grid.body().forEach(this::statement);
            grid.failures()
                    .ifPresent(failures -> code.emit(new Stmt.If(
                            code.not(isSound()),
                            code.block(() -> failures.report(List.copyOf(failure))
                                    .forEach(each -> code.emit(located((Stmt.Store) each)))),
                            List.of())));
        });
        body = List.of(new Stmt.If(new Expr.Compare(Comparison.LT, grid.item(), grid.items()), item, List.of()));
    }

    Var item() {
        return grid.item();
    }

    List<Stmt> body() {
        return body;
    }

    /** The grid kernel's scalars, the offsets of its arrays, and the constants that must not be seen as such. */
    List<Var> scalars() {
        return Stream.of(grid.scalars(), offsets.values(), code.hidden.values())
                .<Var>flatMap(Collection::stream)
                .toList();
    }

    long[] arguments(long[] scalars, int[] starts) {
        LongStream given =
                LongStream.concat(Arrays.stream(scalars), Arrays.stream(starts).asLongStream());
        return LongStream.concat(given, code.hidden.keySet().stream().mapToLong(Const::bits))
                .toArray();
    }

    private Expr isSound() {
        return failure.isEmpty()
                ? Const.of(true)
                : code.compare(Comparison.EQ, failure.getFirst(), new Const(ScalarType.I64, 0));
    }

    private List<Stmt> block(List<Stmt> block) {
        return code.block(() -> block.forEach(this::statement));
    }

    private void statement(Stmt statement) {
        switch (statement) {
            case Stmt.Let let -> code.emit(new Stmt.Let(let.variable(), expr(let.value())));
            case Stmt.Assign assign -> code.emit(new Stmt.Assign(assign.variable(), expr(assign.value())));
            case Stmt.Accumulate step ->
                code.emit(new Stmt.Assign(
                        step.variable(), expr(new Expr.Binary(step.op(), step.variable(), step.value()))));
            case Stmt.Store store -> {
                Stmt located = located(store);
                code.emit(failure.isEmpty() ? located : new Stmt.If(isSound(), List.of(located), List.of()));
            }
            case Stmt.If branch ->
                code.emit(new Stmt.If(expr(branch.condition()), block(branch.then()), block(branch.otherwise())));
            case Stmt.For loop -> {
                Expr lower = expr(loop.lower());
                Expr upper = code.select(isSound(), expr(loop.upper()), lower);
                code.emit(new Stmt.For(loop.index(), lower, upper, false, block(loop.body())));
            }
            case Stmt.While loop -> repeat(loop);
            case Stmt.Check check -> {
                Expr keeps = code.binary(BinaryOp.OR, expr(check.condition()), code.not(isSound()));
                List<Expr> fields = grid.failures().orElseThrow().fields(check);
                for (int field = 0; field < fields.size(); field++) {
                    code.emit(new Stmt.Assign(
                            failure.get(field), code.select(keeps, failure.get(field), expr(fields.get(field)))));
                }
            }
            case Stmt.Allocate _ -> throw new IllegalArgumentException("a grid kernel does not allocate");
        }
    }

    private void repeat(Stmt.While loop) {
        code.repeat(
                () -> {
                    loop.header().forEach(this::statement);
                    return code.binary(BinaryOp.AND, expr(loop.condition()), isSound());
                },
                () -> loop.body().forEach(this::statement));
    }

    private Stmt located(Stmt.Store store) {
        return new Stmt.Store(
                store.array(),
                code.binary(BinaryOp.ADD, offsets.get(store.array()), expr(store.index())),
                expr(store.value()));
    }

    private Expr expr(Expr expr) {
        if (expr instanceof Const constant) {
            return code.constant(constant);
        }
        Expr simple = Walk.withOperands(expr, this::expr);
        if (simple instanceof Expr.Load load) {
            Expr index = code.select(isSound(), load.index(), Const.of(0));
            return code.let(new Expr.Load(load.array(), code.binary(BinaryOp.ADD, offsets.get(load.array()), index)));
        } else if (simple instanceof Expr.Binary binary && Operations.divides(binary.op(), binary.type())) {
            Expr divisor = binary.right() instanceof Const known && known.bits() != 0
                    ? known
                    : code.select(
                            code.compare(Comparison.EQ, binary.right(), new Const(binary.type(), 0)),
                            new Const(binary.type(), 1),
                            binary.right());
            return expansions.of(new Expr.Binary(binary.op(), binary.left(), divisor));
        }
        return expansions.of(simple);
    }
}
