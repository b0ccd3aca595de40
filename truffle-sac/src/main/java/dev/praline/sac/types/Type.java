package dev.praline.sac.types;

/** An element type with what is known of the shape. */
public record Type(Element element, Shape shape) {
    public static final Type INT = scalar(Primitive.INT);
    public static final Type BOOL = scalar(Primitive.BOOL);
    public static final Type INDEX = new Type(Primitive.INT, Shape.VECTOR);

    public static Type scalar(Element element) {
        return new Type(element, Shape.SCALAR);
    }

    /** A vector of ints, whose length may be {@link Shape#UNKNOWN}. */
    public static Type index(int length) {
        return new Type(Primitive.INT, Shape.of(length));
    }

    public Type with(Shape other) {
        return new Type(element, other);
    }

    /** Whether a value of the type is a bare number, character or truth value. */
    public boolean isPrimitiveScalar() {
        return element instanceof Primitive && shape.isScalar();
    }

    // Written out, because the generated ones take a cold JVM long to link.
    @Override
    public boolean equals(Object other) {
        return other instanceof Type type && element == type.element && shape.equals(type.shape);
    }

    @Override
    public int hashCode() {
        return 31 * element.hashCode() + shape.hashCode();
    }

    @Override
    public String toString() {
        return element.toString() + shape;
    }
}
