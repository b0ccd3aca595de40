package dev.praline.il.runtime;

import java.util.Locale;
import org.graalvm.options.OptionType;

/** What {@code praline emit} prints. */
public enum Emit {
    NOTHING,
    IL,
    ARRAY,
    KERNEL,
    OPENCL,
    SCHEDULE;

    static final OptionType<Emit> OPTION_TYPE = new OptionType<>("form", Emit::named);

    public static Emit named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }
}
