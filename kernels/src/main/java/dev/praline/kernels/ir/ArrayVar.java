package dev.praline.kernels.ir;

/** A flat array: a parameter of the kernel, or the result of a {@link Stmt.Allocate}. */
public record ArrayVar(int id, ScalarType element) {
    // Written out because a record's own are slow to link on a cold JVM.
    @Override
    public boolean equals(Object other) {
        return other instanceof ArrayVar that && id == that.id && element == that.element;
    }

    @Override
    public int hashCode() {
        return id;
    }
}
