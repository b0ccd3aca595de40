package dev.praline.il.language.check;

import dev.praline.il.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A record, a union or a class. Its layout is filled in while its declarations are checked. */
final class Composite implements Type {
    /** A field. A bit field has a width, and lies {@code shift} bits into the integer at its offset. */
    record Field(Type type, long offset, int shift, int width, boolean constant, Tree initializer)
            implements Scope.Symbol {}

    /** A parent, or the class itself, as a part of an object. The path leads to it from the whole object's class. */
    record Part(Composite type, long offset, Part within) {}

    final String name;
    final Scope members;
    final List<Field> fields = new ArrayList<>();
    final List<Part> parents = new ArrayList<>();
    final List<Callable> constructors = new ArrayList<>();
    boolean isUnion;
    boolean complete;
    long size;
    long alignment = 1;
    /** Where an object notes its dynamic type, if this class is the first to make some method virtual; else -1. */
    long tagOffset = -1;
    /** Builds an object that has no suitable constructor; null if zeros do. */
    Callable implicitConstructor;

    Composite(String name, Scope outer) {
        this.name = name;
        this.members = new Scope(outer, Scope.Kind.CLASS);
        members.owner = this;
    }

    /** The class itself and all of its ancestors, nearest first. */
    List<Part> parts() {
        List<Part> parts = new ArrayList<>(List.of(new Part(this, 0, null)));
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            part.type.parents.forEach(parent -> parts.add(new Part(parent.type, part.offset + parent.offset, part)));
        }
        return parts;
    }

    Optional<Part> part(Type ancestor) {
        return parts().stream().filter(part -> part.type == ancestor).findFirst();
    }

    /** Makes room for a member, and gives its offset. */
    long place(long memberSize, long memberAlignment) {
        long offset = isUnion ? 0 : Math.ceilDiv(size, memberAlignment) * memberAlignment;
        size = Math.max(size, offset + memberSize);
        alignment = Math.max(alignment, memberAlignment);
        return offset;
    }

    @Override
    public String toString() {
        return name;
    }
}
