package dev.praline.kernels.host;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import java.util.List;

/** A function of a host program. It takes over one holder of each array argument, and gives one of each result. */
public record HostMethod(Bindings<Var> parameters, List<HostStep> body, Bindings<Expr> results) {}
