package dev.praline.sac.types;

/** The type of an array's elements. */
public sealed interface Element permits Primitive, UserType {}
