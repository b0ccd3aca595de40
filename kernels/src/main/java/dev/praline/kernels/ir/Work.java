package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Const;
import java.util.List;

/** Rough costs, in units of one addition. They guide choices and never change a result. */
public final class Work {
    /** The trip count assumed for a loop whose bounds are not known. */
    public static final int UNKNOWN_TRIPS = 64;

    private static final int DIVISION = 6;
    private static final int ELEMENTARY_FUNCTION = 30;
    private static final long CEILING = 1L << 40;

    private Work() {}

    public static long of(List<Stmt> block) {
        long total = 0;
        for (Stmt statement : block) {
            total += own(statement);
            if (statement instanceof Stmt.If branch) {
                total += Math.max(of(branch.then()), of(branch.otherwise()));
            } else if (statement instanceof Stmt.For loop) {
                total += (long) Math.min((double) CEILING, (double) trips(loop) * (double) (1 + of(loop.body())));
            } else if (statement instanceof Stmt.While loop) {
                total += UNKNOWN_TRIPS * (1 + of(loop.header()) + of(loop.body()));
            }
        }
        return Math.min(total, CEILING);
    }

    /** The cost of a statement without that of its blocks. */
    public static long own(Stmt statement) {
        long total = statement instanceof Stmt.Let ? 0 : 1;
        for (Expr expr : Walk.expressions(statement)) {
            total += of(expr);
        }
        return total;
    }

    public static long trips(Stmt.For loop) {
        return loop.lower() instanceof Const lower && loop.upper() instanceof Const upper
                ? Math.max(0, upper.bits() - lower.bits())
                : UNKNOWN_TRIPS;
    }

    public static long of(Expr expr) {
        if (expr instanceof Const || expr instanceof Expr.Var) {
            return 0;
        }
        long total = 1;
        if (expr instanceof Expr.Unary unary) {
            total = switch (unary.op()) {
                case NEG, ABS, NOT, FLOOR, CEIL, RINT -> 1;
                case SQRT -> DIVISION;
                default -> ELEMENTARY_FUNCTION;
            };
        } else if (expr instanceof Expr.Binary binary) {
            total = switch (binary.op()) {
                case DIV, REM, FLOOR_MOD, UNSIGNED_DIV, UNSIGNED_REM -> DIVISION;
                case POW, ATAN2, HYPOT -> ELEMENTARY_FUNCTION;
                default -> 1;
            };
        }
        for (Expr operand : Walk.operands(expr)) {
            total += of(operand);
        }
        return total;
    }
}
