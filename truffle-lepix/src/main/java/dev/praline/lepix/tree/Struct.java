package dev.praline.lepix.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A struct type. Its fields are added while it is being checked. */
public final class Struct implements Type {
    /** A field, whose leaves start at {@code firstLeaf} among those of the struct. */
    public record Member(String name, Type type, boolean mutable, int firstLeaf) {}

    private final String name;
    private final List<Member> members = new ArrayList<>();
    private final List<Type> leaves = new ArrayList<>();

    public Struct(String name) {
        this.name = name;
    }

    public Member add(String field, Type type, boolean mutable) {
        members.add(new Member(field, type, mutable, leaves.size()));
        leaves.addAll(type instanceof Struct inner ? inner.leaves : List.of(type));
        return members.getLast();
    }

    public List<Member> members() {
        return Collections.unmodifiableList(members);
    }

    public Optional<Member> member(String field) {
        return members.stream().filter(member -> member.name.equals(field)).findFirst();
    }

    /** The scalars, strings and arrays that make up a struct, or one element of an array, with inner structs flattened. */
    public static List<Type> leavesOf(Type type) {
        return switch (type) {
            case Struct struct -> Collections.unmodifiableList(struct.leaves);
            case Array array -> leavesOf(array.element());
            case Basic basic -> List.of(basic);
        };
    }

    @Override
    public String toString() {
        return name;
    }
}
