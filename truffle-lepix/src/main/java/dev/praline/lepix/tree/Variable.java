package dev.praline.lepix.tree;

import com.oracle.truffle.api.source.SourceSection;

/** One declaration of a variable. Two are the same only if they are identical. */
public final class Variable {
    /** Whose value a variable holds. */
    public enum Kind {
        GLOBAL,
        LOCAL,
        /** Borrows the caller's array or struct, unless the function writes it and so starts with a copy. */
        PARAMETER,
        REFERENCE,
        /** Made by the compiler; it owns its value and hands it on. */
        TEMPORARY,
        /** Made by the compiler as another name for an array or struct. */
        ALIAS
    }

    private final String name;
    private final Type type;
    private final Kind kind;
    private final boolean mutable;
    private final SourceSection scope;
    private Variable root = this;
    private boolean written;

    public Variable(String name, Type type, Kind kind, boolean mutable, SourceSection scope) {
        this.name = name;
        this.type = type;
        this.kind = kind;
        this.mutable = mutable;
        this.scope = scope;
    }

    public static Variable temporary(Type type) {
        return new Variable(null, type, Kind.TEMPORARY, true, null);
    }

    public static Variable aliasOf(Term place) {
        Variable alias = new Variable(null, place.type(), Kind.ALIAS, true, null);
        alias.root = Terms.rootOf(place).orElse(alias);
        return alias;
    }

    /** Null for a variable that the compiler made. */
    public String name() {
        return name;
    }

    public Type type() {
        return type;
    }

    public Kind kind() {
        return kind;
    }

    public boolean isMutable() {
        return mutable;
    }

    /** The text in which a local's name is visible. */
    public SourceSection scope() {
        return scope;
    }

    /** The variable that an alias is a part of; any other is its own root. */
    public Variable root() {
        return root;
    }

    /** Whether it, or a part of it, may change after its declaration. */
    public boolean isWritten() {
        return written;
    }

    public void markWritten() {
        written = true;
    }
}
