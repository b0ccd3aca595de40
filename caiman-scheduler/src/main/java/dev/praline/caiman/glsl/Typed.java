package dev.praline.caiman.glsl;

import dev.praline.kernels.ir.Expr;

/** An atom of the kernel, with its type in the shader. */
record Typed(Expr atom, GlslType type) {}
