package dev.praline.sac.library;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.types.Primitive;
import java.io.ByteArrayOutputStream;

/** An array in columns: integers to the right, others at their points. */
final class Columns {
    private final int[] shape;
    private final int count;
    private final int rows;
    private final boolean isReal;
    private final ElementFormat elements;
    private final String format;

    // The widest parts of each column before and from its point. A single row needs none.
    private final short[] before;
    private final short[] after;

    /** @param precision the significant digits of floats and doubles */
    Columns(ArrayValue array, Primitive type, int precision) {
        shape = array.shape();
        count = shape[shape.length - 1];
        rows = count == 0 ? 0 : Shapes.size(array.shape()) / count;
        isReal = type.scalar().isFloat();
        elements = new ElementFormat(array.elements(), type);
        format = isReal ? "%." + precision + "g" : "%" + ElementFormat.conversion(type);
        before = new short[rows > 1 ? count : 0];
        after = new short[before.length];
        for (int i = 0; i < rows * before.length; i++) {
            String cell = cell(i);
            before[i % count] = (short) Math.max(before[i % count], point(cell));
            after[i % count] = (short) Math.max(after[i % count], cell.length() - point(cell));
        }
    }

    /** The characters, with each row along the last axis. */
    ArrayValue characters() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        TextSink text = new TextSink(bytes::writeBytes);
        for (int row = 0; row < rows; row++) {
            writeRow(row, text);
        }
        text.flush();
        int[] extents = shape.clone();
        extents[shape.length - 1] = rows == 0 ? 0 : bytes.size() / rows;
        return new ArrayValue(extents, new Buffer.Bytes(bytes.toByteArray()));
    }

    /** A line for each row, and an empty one between planes. */
    void writeLines(TextSink text) {
        int plane = shape.length == 1 ? 1 : shape[shape.length - 2];
        for (int row = 0; row < rows; row++) {
            text.append(row > 0 && row % plane == 0 ? "\n" : "");
            writeRow(row, text);
            text.append("\n");
        }
        text.flush();
    }

    private void writeRow(int row, TextSink text) {
        for (int column = 0; column < count; column++) {
            String cell = cell(row * count + column);
            text.spaces((rows > 1 ? before[column] - point(cell) : 0) + (column > 0 ? 1 : 0))
                    .append(cell)
                    .spaces(rows > 1 ? after[column] - cell.length() + point(cell) : 0);
        }
        text.spaces(isReal ? count : 0);
    }

    private String cell(int offset) {
        return elements.format(format, offset, 1).replace("+", "");
    }

    private static int point(String number) {
        return number.contains(".") ? number.indexOf('.') : number.length();
    }
}
