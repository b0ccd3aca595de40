package dev.praline.lepix.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import dev.praline.il.runtime.ForeignRows;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Scalars;
import dev.praline.il.runtime.Tuple;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Takes values from the host and from other languages, and shows them the members of ours. */
public final class Foreign {
    private static final InteropLibrary INTEROP = InteropLibrary.getUncached();

    private Foreign() {}

    static List<String> memberNames(Aggregate value) {
        if (value.type() instanceof Struct struct) {
            return struct.members().stream().map(Struct.Member::name).toList();
        }
        return value.type().equals(Type.image()) ? List.of("shape", "bufferedImage") : List.of("shape");
    }

    static Object member(Aggregate value, String name) {
        if (value.type() instanceof Struct struct) {
            return value.field(struct.member(name).orElseThrow());
        }
        if (name.equals("shape")) {
            return new Tuple(IntStream.range(0, value.rank())
                    .mapToObj(value::extent)
                    .toList()
                    .reversed()
                    .toArray());
        }
        return value.size() == 0
                ? Nothing.VALUE
                : RunContext.current().env().asGuestValue(Pixels.toBufferedImage(value, BufferedImage.TYPE_INT_ARGB));
    }

    /** A copy of a value as one of the type, or null if it does not fit. */
    @TruffleBoundary
    public static Object take(Object value, Type type) {
        try {
            return switch (type) {
                case Basic.VOID -> Nothing.VALUE;
                case Basic.STRING -> INTEROP.isString(value) ? INTEROP.asString(value) : null;
                case Basic scalar -> Scalars.fromForeign(value, scalar.scalar(), INTEROP);
                case Type _ when value instanceof Aggregate ours && ours.type().equals(type) -> ours.copy();
                case Struct struct -> {
                    Aggregate result = Aggregate.zeros(struct);
                    yield fill(result, value) ? result : null;
                }
                case Type.Array array -> array(value, array);
            };
        } catch (InteropException unfit) {
            return null;
        }
    }

    private static Aggregate array(Object value, Type.Array type) throws InteropException {
        Env env = RunContext.current().env();
        if (type.equals(Type.image())
                && env.isHostObject(value)
                && env.asHostObject(value) instanceof BufferedImage picture) {
            return Pixels.toImage(picture);
        }
        int[] extents = new int[type.rank()];
        Object first = value;
        for (int axis = type.rank() - 1; axis >= 0 && first != null; axis--) {
            extents[axis] = ForeignRows.length(first);
            first = axis == 0 || extents[axis] <= 0 ? null : ForeignRows.element(first, 0);
        }
        if (Arrays.stream(extents).anyMatch(extent -> extent < 0)) {
            return null;
        }
        Aggregate result = Aggregate.zeros(type, extents);
        return fill(result, value) ? result : null;
    }

    private static boolean fill(Aggregate target, Object value) throws InteropException {
        if (target.type() instanceof Struct struct) {
            for (Struct.Member member : struct.members()) {
                Object field = INTEROP.hasHashEntries(value)
                        ? INTEROP.readHashValue(value, member.name())
                        : INTEROP.readMember(value, member.name());
                boolean fits = member.type() instanceof Struct
                        ? fill((Aggregate) target.field(member), field)
                        : put(target, member.type(), member.firstLeaf(), target.offset(), field);
                if (!fits) {
                    return false;
                }
            }
            return true;
        }
        Type.Array type = (Type.Array) target.type();
        Type row = type.row();
        int length = target.extent(type.rank() - 1);
        if (ForeignRows.length(value) != length) {
            return false;
        }
        if (row.scalar() != null) {
            return ForeignRows.copy(value, target.numbers(0), target.offset(), length);
        }
        for (int i = 0; i < length; i++) {
            Object element = ForeignRows.element(value, i);
            if (!(row.isAggregate()
                    ? fill((Aggregate) target.element(i), element)
                    : put(target, row, 0, target.offset() + i, element))) {
                return false;
            }
        }
        return true;
    }

    private static boolean put(Aggregate target, Type type, int leaf, int position, Object value) {
        Object taken = take(value, type);
        if (taken != null && type.scalar() != null) {
            target.numbers(leaf).setBits(position, Scalars.toBits(taken));
        } else if (taken != null) {
            target.references(leaf)[position] = taken;
        }
        return taken != null;
    }
}
