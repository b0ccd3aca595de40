package dev.praline.sac.library;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.RecordValue;
import dev.praline.il.errors.GuestError;
import dev.praline.il.io.Printf;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import dev.praline.sac.values.Layouts;
import dev.praline.sac.values.SacString;
import java.util.List;

/** The arguments of one call of an external function. They are only borrowed. */
public final class Invocation {
    /** A place that calls an external function, with the types that it passes and expects. */
    public record Site(
            Machine machine, Layouts layouts, Item.External declaration, List<Type> arguments, List<Type> results) {}

    private final Site site;
    private final Object[] values;

    public Invocation(Site site, Object[] values) {
        this.site = site;
        this.values = values;
    }

    static GuestError error(String message) {
        return GuestError.at(null, message);
    }

    static Object[] several(Object... results) {
        return results;
    }

    Machine machine() {
        return site.machine();
    }

    int count() {
        return values.length;
    }

    List<Type> results() {
        return site.results();
    }

    Type type(int position) {
        return site.arguments().get(position);
    }

    /** The value, or what it is made of if its type is a typedef. */
    Object value(int position) {
        if (position >= values.length) {
            throw error("`" + site.declaration().name() + "` needs more arguments");
        }
        Object value = values[position];
        for (Element type = type(position).element();
                type instanceof UserType user && user.kind() == UserType.Kind.ALIAS; ) {
            value = ((RecordValue) value).field(0);
            type = user.fields().getFirst().type().element();
        }
        return value;
    }

    <T> T as(int position, Class<T> wanted, String description) {
        if (!wanted.isInstance(value(position))) {
            throw error(
                    "argument " + (position + 1) + " of `" + site.declaration().name() + "` must be " + description
                            + ", but is " + (value(position) == Nothing.VALUE ? "unset" : type(position)));
        }
        return wanted.cast(value(position));
    }

    long whole(int position) {
        ScalarType type = Scalars.typeOf(value(position));
        if (type == null || type.isFloat()) {
            return as(position, Long.class, "an integer");
        }
        long bits = Scalars.toBits(value(position));
        return type(position).element() instanceof Primitive primitive && primitive.isUnsigned()
                ? Operations.zeroExtend(type, bits)
                : bits;
    }

    int integer(int position) {
        return (int) whole(position);
    }

    boolean truth(int position) {
        return whole(position) != 0;
    }

    double real(int position) {
        return value(position) instanceof Float single ? single : as(position, Double.class, "a float or a double");
    }

    SacString string(int position) {
        return value(position) == Nothing.VALUE ? SacString.EMPTY : as(position, SacString.class, "a string");
    }

    /** A string with one character for each byte. */
    String latin(int position) {
        return string(position).latin();
    }

    /** A string as the name of a file or the like. */
    String text(int position) {
        return string(position).toString();
    }

    CStream stream(int position) {
        return as(position, CStream.class, "a file that was opened");
    }

    int[] ints(int position) {
        return ((Buffer.Ints) as(position, ArrayValue.class, "a vector").elements())
                .read()
                .clone();
    }

    /** Formats as C's {@code printf} does, with the format at a position and its values after it. */
    byte[] formatted(int position) {
        return Printf.format(string(position).bytes(), new Printf.Arguments() {
            private int next = position + 1;

            @Override
            public long nextInteger() {
                return whole(next++);
            }

            @Override
            public double nextDouble() {
                return real(next++);
            }

            @Override
            public byte[] nextString(int limit) {
                return string(next++).bytes();
            }
        });
    }
}
