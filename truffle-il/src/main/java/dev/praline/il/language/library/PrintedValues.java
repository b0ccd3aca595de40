package dev.praline.il.language.library;

import dev.praline.il.errors.GuestError;
import dev.praline.il.memory.CLibrary;
import java.util.ArrayList;
import java.util.List;

/** The format and the arguments of one call of {@code printf}, as they are gathered. */
public final class PrintedValues {
    private final List<Object> values = new ArrayList<>();

    /** Takes the list and one more value. */
    public static void add(Object[] given) {
        ((PrintedValues) given[0]).values.add(given[1]);
    }

    public int print(CLibrary c) {
        if (values.isEmpty() || values.getFirst() instanceof Double) {
            throw GuestError.at(null, "the first argument of printf must be a string");
        }
        return c.printf(values);
    }
}
