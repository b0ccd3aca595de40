package dev.praline.kernels.host;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import java.util.List;

/** The scalars and the buffers that go into or come out of a call. */
public record Bindings<S extends Expr>(List<S> scalars, List<ArrayVar> arrays) {}
