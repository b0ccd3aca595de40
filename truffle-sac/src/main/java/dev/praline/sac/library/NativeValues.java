package dev.praline.sac.library;

import dev.praline.il.arrays.Shapes;
import dev.praline.il.runtime.Nothing;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.TypeSyntax;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import dev.praline.sac.values.Handle;
import dev.praline.sac.values.RawBytes;
import dev.praline.sac.values.SacString;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Copies the values of one call into the memory of C, and its results out of it. */
record NativeValues(Invocation.Site site, Invocation call, Arena arena) {
    /** What C hands out for an external type. */
    private static final class Pointer extends Handle {
        private final MemorySegment address;

        Pointer(MemorySegment address) {
            this.address = address;
        }
    }

    /** The argument in its {@link NativeSignature#layout}. */
    Object argument(int position) {
        Object value = call.value(position);
        Type type = NativeSignature.argument(site, position);
        if (type.isPrimitiveScalar()) {
            return value;
        } else if (value instanceof Pointer pointer) {
            return pointer.address;
        } else if (value instanceof SacString string) {
            return arena.allocateFrom(ValueLayout.JAVA_BYTE, Arrays.copyOf(string.bytes(), string.length() + 1));
        } else if (type.element() instanceof Primitive) {
            byte[] bytes = RawBytes.encode(RawBytes.bufferOf(value), ByteOrder.nativeOrder());
            return arena.allocate(Math.max(1, bytes.length), Long.BYTES).copyFrom(MemorySegment.ofArray(bytes));
        }
        throw Invocation.error("a C function cannot take this " + call.type(position) + ", since "
                + (value == Nothing.VALUE ? "it has no value here" : "it was not made by C"));
    }

    /** @param replaced the argument that has the same position */
    @SuppressWarnings("restricted")
    Object result(int result, Object raw, OptionalInt replaced) {
        Type type = NativeSignature.representation(site.results().get(result));
        if (!(raw instanceof MemorySegment pointer)) {
            return raw;
        } else if (type.element() instanceof UserType user && !user.name().equals("string")) {
            return new Pointer(pointer);
        } else if (!(type.element() instanceof Primitive primitive)) {
            return nonNull(pointer, result)
                    .reinterpret(Long.MAX_VALUE)
                    .getString(0, StandardCharsets.ISO_8859_1)
                    .getBytes(StandardCharsets.ISO_8859_1);
        } else {
            int[] shape =
                    replaced.isPresent() ? Shapes.of(call.value(replaced.getAsInt())) : shapeOf(result, type.shape());
            int size = Shapes.checkedSize(shape, null);
            long length = (long) size * primitive.scalar().bytes();
            if (length > Shapes.MOST_ELEMENTS) {
                throw Invocation.error("a C function cannot give an array of more than 2 GB");
            }
            ByteBuffer bytes = size == 0
                    ? ByteBuffer.allocate(0)
                    : nonNull(pointer, result).reinterpret(length).asByteBuffer();
            return RawBytes.valueOf(
                    shape, RawBytes.decode(bytes.order(ByteOrder.nativeOrder()), primitive.scalar(), size));
        }
    }

    private static MemorySegment nonNull(MemorySegment pointer, int result) {
        if (pointer.address() == 0) {
            throw Invocation.error("the C function gave a null pointer as result " + (result + 1));
        }
        return pointer;
    }

    /** C gives only a pointer, so the declaration has to tell the shape. */
    private int[] shapeOf(int result, Shape known) {
        if (known.hasRank() && Shape.of(known.least()).equals(known)) {
            return known.least();
        }
        List<TypeSyntax.Axes> axes =
                site.declaration().signature().results().get(result).axes();
        List<Item.Parameter> parameters = site.declaration().signature().parameters();
        if (axes.size() == 1 && axes.getFirst() instanceof TypeSyntax.Run run && run.shape() != null) {
            for (int i = 0; i < parameters.size(); i++) {
                if (parameters.get(i).name().equals(run.shape())) {
                    return call.ints(i);
                } else if (parameters.get(i).type().axes().equals(axes)) {
                    return Shapes.of(call.value(i));
                }
            }
        }
        int[] shape = new int[Math.max(1, axes.size())];
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] = (axis < axes.size() && axes.get(axis) instanceof TypeSyntax.One one
                            ? extent(one, parameters)
                            : OptionalInt.empty())
                    .orElseThrow(() -> Invocation.error("the declaration must give the extents of result "
                            + (result + 1) + ", as numbers or as names that the parameters have"));
        }
        return shape;
    }

    private OptionalInt extent(TypeSyntax.One axis, List<Item.Parameter> parameters) {
        if (axis.extent() instanceof TypeSyntax.Fixed fixed) {
            return OptionalInt.of(fixed.value());
        }
        for (int i = 0; i < parameters.size() && axis.extent() instanceof TypeSyntax.Bound bound; i++) {
            List<TypeSyntax.Axes> axes = parameters.get(i).type().axes();
            if (parameters.get(i).name().equals(bound.name())) {
                return OptionalInt.of(call.integer(i));
            } else if (axes.contains(axis)
                    && axes.subList(0, axes.indexOf(axis)).stream().allMatch(TypeSyntax.One.class::isInstance)) {
                return OptionalInt.of(Shapes.of(call.value(i))[axes.indexOf(axis)]);
            }
        }
        return OptionalInt.empty();
    }
}
