package dev.praline.sac.library;

import dev.praline.il.runtime.Nothing;
import dev.praline.sac.values.Handle;

/** A linked list of ints that never changes. */
final class IntList extends Handle {
    private static final IntList NIL = new IntList(0, null);

    private final int head;
    private final IntList tail;

    private IntList(int head, IntList tail) {
        this.head = head;
        this.tail = tail;
    }

    static Builtin find(String name) {
        return switch (name) {
            case "nil" -> call -> NIL;
            case "cons" -> call -> new IntList(call.integer(0), of(call, 1));
            case "empty" -> call -> of(call, 0) == NIL;
            case "hd" -> call -> of(call, 0).nonEmpty().head;
            case "tl" -> call -> of(call, 0).nonEmpty().tail;
            default -> null;
        };
    }

    private static IntList of(Invocation call, int position) {
        return call.value(position) == Nothing.VALUE ? NIL : call.as(position, IntList.class, "a list");
    }

    private IntList nonEmpty() {
        if (this == NIL) {
            throw Invocation.error("the list has too few elements");
        }
        return this;
    }
}
