package dev.praline.sac.library;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.ReferenceArray;
import dev.praline.il.arrays.Shapes;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.RawBytes;
import dev.praline.sac.values.SacString;
import java.util.function.IntFunction;

/** The Fibre format, in which an array is {@code [ 0,LAST: ELEMENTS ]}, nested for each axis. */
final class Fibre {
    private Fibre() {}

    static Builtin find(String name) {
        return switch (name) {
            case "_fibreScan" ->
                call -> {
                    CStream stream = call.value(0) instanceof SacString text ? MemoryStream.of(text) : call.stream(0);
                    return new FibreReader(stream, call.results().getFirst().element()).read();
                };
            case "_fibrePrint" ->
                call -> {
                    TextSink text = new TextSink(call.stream(0)::write);
                    int[] shape = Shapes.of(call.value(1));
                    write(shape, 0, 0, elements(call.value(1), call.type(1).element()), text);
                    text.flush();
                    return null;
                };
            default -> null;
        };
    }

    /** The text of the element at each offset. */
    private static IntFunction<String> elements(Object value, Element element) {
        if (element instanceof Primitive type) {
            ElementFormat numbers = new ElementFormat(RawBytes.bufferOf(value), type);
            String format = !type.scalar().isFloat()
                    ? "%" + ElementFormat.conversion(type)
                    : value instanceof ArrayValue ? "  % f" : "%.16f";
            return offset -> numbers.format(format, offset, 1);
        }
        return offset -> {
            Object string = value instanceof ReferenceArray strings ? strings.get(offset) : value;
            return '"' + (string instanceof SacString known ? known.latin() : "") + '"';
        };
    }

    private static void write(int[] shape, int axis, int offset, IntFunction<String> elements, TextSink text) {
        if (axis == shape.length) {
            text.spaces(axis).append(elements.apply(offset)).append("\n");
            return;
        }
        text.spaces(axis).append("[ 0," + (shape[axis] - 1) + ":\n");
        for (int i = 0; i < shape[axis]; i++) {
            write(shape, axis + 1, offset * shape[axis] + i, elements, text);
        }
        text.spaces(axis).append("]\n");
    }
}
