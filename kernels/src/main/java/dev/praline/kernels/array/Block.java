package dev.praline.kernels.array;

import java.util.List;

/** Operations in the order in which they run, and the values that they give. */
public record Block(List<Op> ops, List<Operand> results) {}
