package dev.praline.kernels.build;

import dev.praline.kernels.ir.Expr.Var;
import java.util.Arrays;

/** A constant plus multiples of {@code I32} variables, which are kept in order of id. */
public final class Linear {
    private static final Var[] NO_VARIABLES = {};
    private static final long[] NO_FACTORS = {};

    private final Var[] variables;
    private final long[] factors;
    private final long constant;

    private Linear(Var[] variables, long[] factors, long constant) {
        this.variables = variables;
        this.factors = factors;
        this.constant = constant;
    }

    public static Linear of(long constant) {
        return new Linear(NO_VARIABLES, NO_FACTORS, constant);
    }

    public static Linear of(Var variable) {
        return new Linear(new Var[] {variable}, new long[] {1}, 0);
    }

    public int size() {
        return variables.length;
    }

    public Var variable(int term) {
        return variables[term];
    }

    public long factor(int term) {
        return factors[term];
    }

    public long constant() {
        return constant;
    }

    public long factorOf(Var variable) {
        for (int term = 0; term < variables.length; term++) {
            if (variables[term].id() == variable.id()) {
                return factors[term];
            }
        }
        return 0;
    }

    public Linear plus(long addend) {
        return new Linear(variables, factors, Math.addExact(constant, addend));
    }

    public Linear minus(Linear other) {
        return combine(1, other, -1);
    }

    public Linear times(long factor) {
        return combine(factor, of(0), 0);
    }

    /** {@code scale * this + otherScale * other}. Throws {@link ArithmeticException} if that overflows a long. */
    public Linear combine(long scale, Linear other, long otherScale) {
        Var[] merged = new Var[size() + other.size()];
        long[] sums = new long[merged.length];
        int count = 0;
        int mine = 0;
        int theirs = 0;
        while (mine < size() || theirs < other.size()) {
            int myId = mine < size() ? variables[mine].id() : Integer.MAX_VALUE;
            int theirId = theirs < other.size() ? other.variables[theirs].id() : Integer.MAX_VALUE;
            long sum = 0;
            if (myId <= theirId) {
                merged[count] = variables[mine];
                sum = Math.multiplyExact(scale, factors[mine++]);
            }
            if (theirId <= myId) {
                merged[count] = other.variables[theirs];
                sum = Math.addExact(sum, Math.multiplyExact(otherScale, other.factors[theirs++]));
            }
            if (sum != 0) {
                sums[count++] = sum;
            }
        }
        long total = Math.addExact(Math.multiplyExact(scale, constant), Math.multiplyExact(otherScale, other.constant));
        return new Linear(first(merged, count), Arrays.copyOf(sums, count), total);
    }

    /** The form with {@code int} coefficients that is equal to this one modulo 2<sup>32</sup>. */
    Linear wrapped() {
        Var[] kept = new Var[size()];
        long[] narrowed = new long[size()];
        int count = 0;
        for (int term = 0; term < size(); term++) {
            if ((int) factors[term] != 0) {
                kept[count] = variables[term];
                narrowed[count++] = (int) factors[term];
            }
        }
        return new Linear(first(kept, count), Arrays.copyOf(narrowed, count), (int) constant);
    }

    private static Var[] first(Var[] all, int count) {
        Var[] some = new Var[count];
        System.arraycopy(all, 0, some, 0, count);
        return some;
    }
}
