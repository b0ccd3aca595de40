package dev.praline.sac.tree;

import dev.praline.sac.types.Type;

/**
 * A global object.
 *
 * @param initializer makes its first value; null if it is external
 */
public record Global(String name, Type type, Routine initializer) {}
