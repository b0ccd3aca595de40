package dev.praline.kernels.ir;

/** A scalar expression. It has no effects, and all of its operands are evaluated. */
public sealed interface Expr {
    ScalarType type();

    /**
     * A constant. Wherever a scalar travels as a {@code long} it has this form: an integer sign-extended, a bool as 0
     * or 1, and a float of either width as the bits of the equal {@code double}.
     */
    record Const(ScalarType type, long bits) implements Expr {
        public static Const of(int value) {
            return new Const(ScalarType.I32, value);
        }

        public static Const of(boolean value) {
            return new Const(ScalarType.BOOL, value ? 1 : 0);
        }

        public static Const ofFloat(ScalarType type, double value) {
            return new Const(type, Double.doubleToRawLongBits(type == ScalarType.F32 ? (float) value : value));
        }

        // Written out, here and in Var, because a record's own are slow to link on a cold JVM.
        @Override
        public boolean equals(Object other) {
            return other instanceof Const that && type == that.type && bits == that.bits;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(bits) * 31 + type.ordinal();
        }
    }

    /** A parameter, a loop index or a local. Only a mutable one can be assigned after its declaration. */
    record Var(int id, ScalarType type, boolean mutable) implements Expr {
        @Override
        public boolean equals(Object other) {
            return other instanceof Var that && id == that.id && type == that.type && mutable == that.mutable;
        }

        @Override
        public int hashCode() {
            return id;
        }
    }

    record Unary(UnaryOp op, Expr operand) implements Expr {
        @Override
        public ScalarType type() {
            return operand.type();
        }
    }

    record Binary(BinaryOp op, Expr left, Expr right) implements Expr {
        @Override
        public ScalarType type() {
            return left.type();
        }
    }

    record Compare(Comparison op, Expr left, Expr right) implements Expr {
        @Override
        public ScalarType type() {
            return ScalarType.BOOL;
        }
    }

    record Select(Expr condition, Expr ifTrue, Expr ifFalse) implements Expr {
        @Override
        public ScalarType type() {
            return ifTrue.type();
        }
    }

    /**
     * A conversion as by a Java cast: a float goes to {@code I64} or else through {@code I32}, truncating and
     * saturating, with NaN as 0. A bool is 0 or 1, and a number is true unless zero.
     *
     * @param unsigned an integer operand is read as unsigned; a float operand goes through an unsigned 64-bit integer
     *     (negative values through a signed one) and is then narrowed
     */
    record Convert(ScalarType type, Expr operand, boolean unsigned) implements Expr {}

    /** The element at a flat {@code I32} index, which the code before it has made sure is in bounds. */
    record Load(ArrayVar array, Expr index) implements Expr {
        @Override
        public ScalarType type() {
            return array.element();
        }
    }
}
