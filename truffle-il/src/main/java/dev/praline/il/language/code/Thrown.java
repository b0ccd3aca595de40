package dev.praline.il.language.code;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.errors.GuestError;
import dev.praline.il.memory.Reference;

/** A value on its way from a {@code throw} to a {@code catch}. If none takes it, it is an error like any other. */
public final class Thrown extends GuestError {
    private final int type;
    private final transient Reference value;

    /** The type is a number that the checker gave out. */
    public Thrown(int type, String description, Reference value, SourceSection place) {
        super("uncaught throw of " + description, new Node() {
            @Override
            public SourceSection getSourceSection() {
                return place;
            }
        });
        this.type = type;
        this.value = value;
    }

    public int type() {
        return type;
    }

    public Reference value() {
        return value;
    }
}
