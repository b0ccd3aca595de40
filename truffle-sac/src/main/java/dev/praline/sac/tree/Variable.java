package dev.praline.sac.tree;

import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;

/** A local variable with one element type. A name that changes its element type is several variables. */
public final class Variable {
    private final String name;
    private final Element element;
    private boolean alwaysScalar = true;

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
        alwaysScalar &= shape.isScalar();
        return this;
    }

    /** Whether it only ever holds a bare number, character or truth value. */
    public boolean isPrimitiveScalar() {
        return alwaysScalar && element instanceof Primitive;
    }
}
