package dev.praline.kernels.device;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Formula;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.runtime.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A kernel in the form that a grid of work items runs: code for one item, without axes, reductions or allocations.
 * Item {@code k} of {@code n} does the points {@code k}, {@code k + n} and so on, in row-major order.
 *
 * <p>The scalars are the kernel's own, then the numbers of items and of points. The arrays are the kernel's own, then
 * one for each reduction with an element for each item, then one for each local array with a row for each element,
 * then, if there are checks, the flag and the records of {@link Failures}.
 *
 * @param item the number of the work item, which is below the number of items
 * @param localLengths the length of each local array, from the kernel's own scalars
 */
public record GridKernel(
        List<Var> scalars,
        List<ArrayVar> arrays,
        Var item,
        List<Stmt> body,
        List<Formula> localLengths,
        Optional<Failures> failures) {

    /**
     * Where failed checks are reported. An item that fails sets the flag's one element, fills its record and stops.
     * A record is the point's number plus one, the site, the number of details, and the details.
     *
     * @param point the number of the point that the item is at
     * @param width the length of a record, whose first element is zero unless the item has failed
     */
    public record Failures(ArrayVar flag, ArrayVar records, Var item, Var point, int width) {
        static final int HEADER = 3;

        /** What the record of a failed check holds, as {@code I64} values. */
        public List<Expr> fields(Stmt.Check check) {
            List<Expr> fields = new ArrayList<>(check.details());
            Expr number = new Expr.Binary(BinaryOp.ADD, point, Const.of(1));
            fields.addAll(
                    0,
                    List.of(
                            number,
                            Const.of(check.site()),
                            Const.of(check.details().size())));
            fields.replaceAll(field -> field instanceof Const known
                    ? new Const(ScalarType.I64, known.bits())
                    : new Expr.Convert(ScalarType.I64, field, false));
            return fields;
        }

        /** The stores that report a failure. */
        public List<Stmt> report(List<Expr> fields) {
            List<Stmt> stores = new ArrayList<>(List.of(new Stmt.Store(flag, Const.of(0), Const.of(1))));
            for (int field = 0; field < fields.size(); field++) {
                stores.add(store(field, fields.get(field)));
            }
            return stores;
        }

        Stmt store(int field, Expr value) {
            Expr start = new Expr.Binary(BinaryOp.MUL, item, Const.of(width));
            return new Stmt.Store(records, new Expr.Binary(BinaryOp.ADD, start, Const.of(field)), value);
        }

        /** The failure at the first point, from the records of a launch whose flag was set. */
        public Outcome.Failed first(long[] all) {
            int first = -1;
            for (int at = 0; at < all.length; at += width) {
                if (all[at] != 0 && (first < 0 || all[at] < all[first])) {
                    first = at;
                }
            }
            int details = first + HEADER;
            return new Outcome.Failed(
                    (int) all[first + 1],
                    Arrays.stream(all, details, details + (int) all[first + 2])
                            .boxed()
                            .toList());
        }
    }

    /** Empty if the length of a local array is not known before the launch. */
    public static Optional<GridKernel> of(Kernel kernel) {
        return new GridLowering(kernel).lower();
    }

    /** The number of work items, of which a device may start more. */
    public Var items() {
        return scalars.get(scalars.size() - 2);
    }

    public boolean uses(ScalarType type) {
        return scalars.stream().anyMatch(scalar -> scalar.type() == type)
                || arrays.stream().anyMatch(array -> array.element() == type)
                || Walk.statements(body).stream()
                        .flatMap(statement -> Walk.expressions(statement).stream())
                        .anyMatch(expr -> mentions(expr, type));
    }

    private static boolean mentions(Expr expr, ScalarType type) {
        return expr.type() == type || Walk.operands(expr).stream().anyMatch(operand -> mentions(operand, type));
    }
}
