package dev.praline.kernels.array;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.List;

/** What an operation takes or gives: a scalar or an array. */
public sealed interface Operand permits Operand.Scalar, Array {
    ScalarType element();

    /** Empty for a scalar. */
    List<Expr> shape();

    /** A constant or an immutable variable. */
    record Scalar(Expr atom) implements Operand {
        @Override
        public ScalarType element() {
            return atom.type();
        }

        @Override
        public List<Expr> shape() {
            return List.of();
        }

        // Written out, because a record's own are slow to link on a cold JVM.
        @Override
        public boolean equals(Object other) {
            return other instanceof Scalar that && atom.equals(that.atom);
        }

        @Override
        public int hashCode() {
            return atom.hashCode();
        }
    }

    static List<Operand> scalars(List<? extends Expr> atoms) {
        List<Operand> operands = new ArrayList<>(atoms.size());
        for (Expr atom : atoms) {
            operands.add(new Scalar(atom));
        }
        return operands;
    }

    /** The atoms of operands that are all scalars. */
    static List<Expr> atoms(List<Operand> scalars) {
        List<Expr> atoms = new ArrayList<>(scalars.size());
        for (Operand scalar : scalars) {
            atoms.add(((Scalar) scalar).atom());
        }
        return atoms;
    }
}
