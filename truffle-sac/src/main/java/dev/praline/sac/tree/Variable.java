package dev.praline.sac.tree;

import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.util.Optional;

/** A local variable with one element type. A name that changes its element type is several variables. */
public final class Variable {
    private final String name;
    private final Element element;
    private Optional<Shape> known = Optional.empty();

    /** A temporary has no name. */
    public Variable(String name, Element element) {
        this.name = name;
        this.element = element;
    }

    public String name() {
        return name;
    }

    public Element element() {
        return element;
    }

    /** Notes a shape that the variable is given somewhere. */
    public Variable holding(Shape shape) {
        known = Optional.of(known.isPresent() ? known.get().join(shape) : shape);
        return this;
    }

    /** What all of its values have in common. */
    public Type type() {
        return new Type(element, known.orElse(Shape.ANY));
    }

    /** Whether it only ever holds a bare number, character or truth value. */
    public boolean isPrimitiveScalar() {
        return (known.isEmpty() || known.get().isScalar()) && element instanceof Primitive;
    }
}
