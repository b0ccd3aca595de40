package dev.praline.sac.library;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.RawBytes;
import dev.praline.sac.values.SacString;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The texts of {@code print}, {@code show} and {@code format}. */
final class ArrayTexts {
    private ArrayTexts() {}

    static Builtin find(String name) {
        return switch (name) {
            case "_scalarText" -> ArrayTexts::scalar;
            case "_printText" -> call -> SacString.ofLatin(new Brackets(call).text());
            case "_columns" -> ArrayTexts::columns;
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
        private final StringBuilder text = new StringBuilder();
        private final ElementFormat elements;
        private final String format;
        private final int parts;
        private final int[] shape;
        private final int[] index;
        private final List<Integer> order = new ArrayList<>();

        /** The arguments are the format or an empty string, the shape, and the elements, which may have parts. */
        Brackets(Invocation call) {
            Primitive type = (Primitive) call.type(2).element();
            Buffer buffer = RawBytes.bufferOf(call.value(2));
            shape = call.ints(1);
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
            format = call.latin(0).isEmpty() ? plain : call.latin(0);
            for (int parity = 0; parity < 2; parity++) {
                for (int axis = parity; axis < shape.length - 1; axis += 2) {
                    order.add(axis);
                }
            }
        }

        String text() {
            StringJoiner extents = new StringJoiner(",", "Shape    : <", ">\n");
            for (int extent : shape) {
                extents.add(extent < 10 ? "  " + extent : " " + extent);
            }
            text.append(shape.length < 10 ? "Dimension:  " : "Dimension: ")
                    .append(shape.length)
                    .append('\n')
                    .append(extents);
            if (shape.length == 0) {
                text.append(elements.format(format, 0, parts));
            } else if (Shapes.size(shape) == 0) {
                text.append("<>");
            } else {
                walk(0);
            }
            return text.append('\n').toString();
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
                text.append(axis == 1 ? '\n' : ' ');
            } else if (axis > 0 && axis != last) {
                text.append('\n');
            }
        }
    }

    /** An array as characters, in columns: integers to the right, others at their points. Takes a precision. */
    private static Object columns(Invocation call) {
        ArrayValue array = call.as(0, ArrayValue.class, "an array");
        Primitive type = (Primitive) call.type(0).element();
        int[] shape = array.shape().clone();
        int count = shape[shape.length - 1];
        boolean isReal = type.scalar().isFloat();
        ElementFormat elements = new ElementFormat(array.buffer(), type);
        String[] cells = new String[array.buffer().length()];
        int[] before = new int[count];
        int[] after = new int[count];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = elements.format(
                            isReal ? "%." + call.integer(1) + "g" : "%" + ElementFormat.conversion(type), i, 1)
                    .replace("+", "");
            before[i % count] = Math.max(before[i % count], point(cells[i]));
            after[i % count] = Math.max(after[i % count], cells[i].length() - point(cells[i]));
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < cells.length; i++) {
            int column = i % count;
            text.repeat(' ', before[column] - point(cells[i]) + (column > 0 ? 1 : 0))
                    .append(cells[i]);
            text.repeat(
                    ' ',
                    after[column] - cells[i].length() + point(cells[i]) + (isReal && column == count - 1 ? count : 0));
        }
        byte[] bytes = text.toString().getBytes(StandardCharsets.ISO_8859_1);
        shape[shape.length - 1] = cells.length == 0 ? 0 : bytes.length / (cells.length / count);
        return new ArrayValue(shape, new Buffer.Bytes(bytes));
    }

    private static int point(String number) {
        return number.contains(".") ? number.indexOf('.') : number.length();
    }
}
