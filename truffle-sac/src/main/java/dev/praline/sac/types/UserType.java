package dev.praline.sac.types;

import java.util.List;

/** A type that a program or the library defines. Two definitions are two types. */
public final class UserType implements Element {
    /** How values of the type are made of others. */
    public enum Kind {
        /** Named fields. */
        STRUCT,
        /** One nameless field, which a cast reaches. */
        ALIAS,
        /** No fields: a string, a file or the like. */
        OPAQUE
    }

    /** A part of a value. In an array of the type, its shape follows the array's own. */
    public record Field(String name, Type type) {}

    private final String name;
    private final Kind kind;
    private final boolean isClass;
    private final List<Field> fields;

    public UserType(String name, Kind kind, boolean isClass, List<Field> fields) {
        this.name = name;
        this.kind = kind;
        this.isClass = isClass;
        this.fields = fields;
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    /** Whether its values are objects, which a with-loop may change. */
    public boolean isClass() {
        return isClass;
    }

    public List<Field> fields() {
        return fields;
    }

    /** The position of a field, or -1. */
    public int fieldIndex(String field) {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).name().equals(field)) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public String toString() {
        return kind == Kind.STRUCT ? "struct " + name : name;
    }
}
