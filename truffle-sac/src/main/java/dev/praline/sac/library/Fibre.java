package dev.praline.sac.library;

import dev.praline.il.arrays.ReferenceArray;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.RawBytes;
import dev.praline.sac.values.SacString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The Fibre format, in which an array is {@code [ 0,LAST: ELEMENTS ]}, nested for each axis. */
final class Fibre {
    private final CStream stream;
    private final Element element;
    private final List<Integer> shape = new ArrayList<>();
    private final List<Object> elements = new ArrayList<>();
    private int rank = -1;

    private Fibre(CStream stream, Element element) {
        this.stream = stream;
        this.element = element;
    }

    static Builtin find(String name) {
        return switch (name) {
            case "_fibreScan" ->
                call -> {
                    CStream stream =
                            call.value(0) instanceof SacString text ? new MemoryStream(text.bytes()) : call.stream(0);
                    return new Fibre(stream, call.results().getFirst().element()).scan();
                };
            case "_fibreText" ->
                call -> {
                    StringBuilder text = new StringBuilder();
                    write(call, Shapes.of(call.value(0)), 0, 0, text);
                    return SacString.ofLatin(text.toString());
                };
            default -> null;
        };
    }

    private static void write(Invocation call, int[] shape, int axis, int offset, StringBuilder text) {
        if (axis < shape.length) {
            text.repeat(' ', axis).append("[ 0,").append(shape[axis] - 1).append(":\n");
            for (int i = 0; i < shape[axis]; i++) {
                write(call, shape, axis + 1, offset * shape[axis] + i, text);
            }
            text.repeat(' ', axis).append("]\n");
        } else if (call.type(0).element() instanceof Primitive type) {
            String format =
                    !type.scalar().isFloat() ? "%" + ElementFormat.conversion(type) : axis == 0 ? "%.16f" : "  % f";
            text.repeat(' ', axis)
                    .append(new ElementFormat(RawBytes.bufferOf(call.value(0)), type).format(format, offset, 1))
                    .append('\n');
        } else {
            Object string = call.value(0) instanceof ReferenceArray strings ? strings.get(offset) : call.value(0);
            text.repeat(' ', axis)
                    .append('"')
                    .append(string instanceof SacString known ? known.latin() : "")
                    .append("\"\n");
        }
    }

    private Object scan() {
        value(0);
        int[] extents = shape.stream().mapToInt(Integer::intValue).toArray();
        if (!(element instanceof Primitive type)) {
            return extents.length == 0 ? elements.getFirst() : new ReferenceArray(extents, elements.toArray());
        }
        Buffer buffer = Buffer.allocate(type.scalar(), elements.size());
        for (int i = 0; i < elements.size(); i++) {
            buffer.setBits(i, Scalars.toBits(elements.get(i)));
        }
        return RawBytes.valueOf(extents, buffer);
    }

    private int peek() {
        stream.skipSpace();
        while (stream.peek() == '#') {
            stream.read(Integer.MAX_VALUE, '\n');
            stream.skipSpace();
        }
        return stream.peek();
    }

    private void value(int axis) {
        if (peek() != '[') {
            rank = rank < 0 ? axis : rank;
            require(axis == rank && axis == shape.size(), "`[`");
            elements.add(scalar());
            return;
        }
        stream.read();
        require(rank < 0 || axis < rank, "an element");
        Long first = new Scanf(stream).integer(10);
        require(first != null && peek() == ',' && stream.read() == ',', "bounds such as `0,9:`");
        Long last = new Scanf(stream).integer(10);
        require(last != null && peek() == ':' && stream.read() == ':', "bounds such as `0,9:`");
        int extent = Math.clamp(last - first + 1, 0, Integer.MAX_VALUE);
        if (axis == shape.size()) {
            shape.add(extent);
        }
        require(shape.get(axis) == extent, "rows of the same length");
        for (int i = 0; i < extent; i++) {
            value(axis + 1);
        }
        require(peek() == ']' && stream.read() == ']', "`]`");
    }

    private Object scalar() {
        if (element instanceof Primitive type) {
            Object number = type.scalar().isFloat() ? (Object) new Scanf(stream).real() : new Scanf(stream).integer(10);
            require(number != null, "a number of type " + type);
            return number;
        }
        require(stream.read() == '"', "a string in quotes");
        byte[] bytes = stream.read(Integer.MAX_VALUE, '"');
        require(bytes.length > 0 && bytes[bytes.length - 1] == '"', "a closing quote");
        return new SacString(Arrays.copyOf(bytes, bytes.length - 1));
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            throw Invocation.error(
                    "this is not Fibre input: expected " + expected + " after " + elements.size() + " elements");
        }
    }
}
