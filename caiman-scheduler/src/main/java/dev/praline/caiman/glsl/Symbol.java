package dev.praline.caiman.glsl;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import java.util.List;
import java.util.OptionalInt;

/** What a name in a shader stands for. */
sealed interface Symbol {
    /** A constant, a {@code #define} or a {@code const} parameter. */
    record Fixed(Typed value) implements Symbol {}

    record Variable(Var cell, GlslType type) implements Symbol {}

    /** A built-in vector, with its x, y and z. */
    record Vector(List<Expr> components) implements Symbol {}

    /** A buffer, whose length is empty if its member is a scalar. */
    record Block(ArrayVar array, String member, GlslType type, OptionalInt length, boolean readable, boolean writable)
            implements Symbol {}
}
