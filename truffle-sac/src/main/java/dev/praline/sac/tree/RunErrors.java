package dev.praline.sac.tree;

import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;

/** The messages with which terms fail, in both tiers. Each {@code %s} stands for an int vector. */
public final class RunErrors {
    public static final String STEP = "the step %s must be at least 1 on every axis";
    public static final String GENERATOR_RANK = "this generator has %d axes, but the index of the loop has %d";
    public static final String RANGE = "the indices from %s to below %s are out of bounds for the shape %s";
    public static final String INDEX_RANK = "the index of a generator must be as long as the shape %s";
    public static final String GENERATOR_TOO_LONG = "the index of a generator is too long for the shape %s";
    public static final String SHAPES_DIFFER = "the shapes %s and %s differ";
    public static final String INDEX_TOO_SHORT = "the index %s is too short to reach an element of the shape %s";
    public static final String REPLACEMENT = "a value of the shape %s cannot replace one of %s";
    public static final String AXIS = "the index %s is out of bounds: the shape is %s";
    public static final String SLICE = "the vector %s has too few elements here";
    public static final String RESHAPE = "the shapes %s and %s have different numbers of elements";

    private RunErrors() {}

    /** The start of the message about a value of the wrong shape, which the shape that it has completes. */
    public static String misfit(String role, Type wanted) {
        return role + " must be " + wanted + ", but is " + wanted.element();
    }

    /** How {@link #misfit} names a field of an array of structs. */
    public static String fieldOf(UserType type, int field) {
        return "`" + type.fields().get(field).name() + "` of this array of " + type;
    }
}
