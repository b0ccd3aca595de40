package dev.praline.il.nodes;

import com.oracle.truffle.api.dsl.TypeSystem;

/** The unboxed types. There are no implicit casts: front ends convert explicitly. */
@TypeSystem({boolean.class, byte.class, short.class, int.class, long.class, float.class, double.class})
public abstract class ScalarTypes {}
