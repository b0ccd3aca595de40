package dev.praline.sac.library;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.RawBytes;
import dev.praline.sac.values.SacString;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The texts of {@code print}, {@code show} and {@code format}. */
final class ArrayTexts {
    private ArrayTexts() {}

    static Builtin find(String name) {
        return switch (name) {
            case "_scalarText" -> ArrayTexts::scalar;
            case "_printArray" ->
                call -> {
                    new Brackets(call).write();
                    return null;
                };
            case "_columns" -> call -> columns(call).characters();
            case "_showColumns" ->
                call -> {
                    columns(call).writeLines(new TextSink(call.machine().terminal(1)::write));
                    return null;
                };
            default -> null;
        };
    }

    private static SacString scalar(Invocation call) {
        Primitive type = (Primitive) call.type(0).element();
        String conversion =
                type == Primitive.BYTE ? "x" : type == Primitive.UBYTE ? "X" : ElementFormat.conversion(type);
        return SacString.ofLatin(
                new ElementFormat(RawBytes.bufferOf(call.value(0)), type).format("%" + conversion, 0, 1));
    }

    /** Lays an array out with its odd axes across the page and its even ones down it. */
    private static final class Brackets {
        private final TextSink text;
        private final ElementFormat elements;
        private final String format;
        private final int parts;
        private final int[] shape;
        private final int[] index;
        private final List<Integer> order = new ArrayList<>();

        /** The arguments are a stream, a format or an empty string, the shape, and the elements, which may have parts. */
        Brackets(Invocation call) {
            text = new TextSink(call.stream(0)::write);
            Primitive type = (Primitive) call.type(3).element();
            Buffer buffer = RawBytes.bufferOf(call.value(3));
            shape = call.ints(2);
            index = new int[shape.length];
            elements = new ElementFormat(buffer, type);
            parts = buffer.length() / Math.max(1, Shapes.size(shape));
            String plain =
                    switch (type) {
                        case DOUBLE -> "%e ";
                        case FLOAT -> "%4f ";
                        case CHAR -> "%c";
                        default -> "%2" + ElementFormat.conversion(type) + " ";
                    };
            format = call.latin(1).isEmpty() ? plain : call.latin(1);
            for (int parity = 0; parity < 2; parity++) {
                for (int axis = parity; axis < shape.length - 1; axis += 2) {
                    order.add(axis);
                }
            }
        }

        void write() {
            StringJoiner extents = new StringJoiner(",", "Shape    : <", ">\n");
            for (int extent : shape) {
                extents.add(extent < 10 ? "  " + extent : " " + extent);
            }
            text.append(shape.length < 10 ? "Dimension:  " : "Dimension: ").append(shape.length + "\n" + extents);
            if (shape.length == 0) {
                text.append(elements.format(format, 0, parts));
            } else if (Shapes.size(shape) == 0) {
                text.append("<>");
            } else {
                walk(0);
            }
            text.append("\n").flush();
        }

        private void walk(int depth) {
            int last = shape.length - 1;
            int axis = depth < order.size() ? order.get(depth) : last;
            text.append(axis != last ? "" : last % 2 == 0 ? "<" : "|");
            for (index[axis] = 0; index[axis] < shape[axis]; index[axis]++) {
                if (axis == last) {
                    text.append(elements.format(format, Shapes.offset(index, shape, null) * parts, parts));
                } else {
                    walk(depth + 1);
                }
            }
            text.append(axis != last ? "" : last % 2 == 0 ? "> " : "| ");
            if (axis % 2 == 1) {
                text.append(axis == 1 ? "\n" : " ");
            } else if (axis > 0 && axis != last) {
                text.append("\n");
            }
        }
    }

    /** The arguments are an array and a precision. */
    private static Columns columns(Invocation call) {
        return new Columns(
                call.as(0, ArrayValue.class, "an array"),
                (Primitive) call.type(0).element(),
                call.integer(1));
    }
}
