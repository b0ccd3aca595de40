package dev.praline.il.language.code;

import dev.praline.kernels.ir.ScalarType;

/** A scalar, or a holder of a reference. Where it lives is decided once the whole file has been checked. */
public final class Variable {
    private final String name;
    private final ScalarType type;
    private final Procedure owner;
    private boolean addressed;
    private boolean captured;

    /** A temporary has no name, a holder of a reference no type, and a static variable no owner. */
    public Variable(String name, ScalarType type, Procedure owner) {
        this.name = name;
        this.type = type;
        this.owner = owner;
        if (owner != null) {
            owner.locals().add(this);
        }
    }

    public String name() {
        return name;
    }

    public ScalarType type() {
        return type;
    }

    public Procedure owner() {
        return owner;
    }

    public PureExpression read() {
        return new PureExpression.Read(this);
    }

    public PureExpression home() {
        addressed = true;
        return new PureExpression.Home(this);
    }

    public boolean isAddressed() {
        return addressed;
    }

    public void markCaptured() {
        captured = true;
    }

    /** Whether a procedure nested in its owner uses it. */
    public boolean isCaptured() {
        return captured;
    }
}
