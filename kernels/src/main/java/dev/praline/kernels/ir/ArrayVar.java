package dev.praline.kernels.ir;

/** A flat array: a parameter of the kernel, or the result of a {@link Stmt.Allocate}. */
public record ArrayVar(int id, ScalarType element) {}
