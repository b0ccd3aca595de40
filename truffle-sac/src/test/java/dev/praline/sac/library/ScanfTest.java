package dev.praline.sac.library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import dev.praline.sac.values.SacString;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScanfTest {
    private static final Type STRING = Type.scalar(new UserType("string", UserType.Kind.OPAQUE, false, List.of()));
    private static final int FIRST_VALUE = 4;

    @Test
    void readsWhatGlibcDoes() throws IOException {
        List<String> differences = new ArrayList<>();
        try (InputStream table = ScanfTest.class.getResourceAsStream("scanf.tsv")) {
            for (String row : new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(2)
                    .toList()) {
                List<String> cells = List.of(row.split("\t", -1));
                List<Type> types = new ArrayList<>(List.of(Type.INT));
                List<Object> expected = new ArrayList<>(List.of(text(cells.get(3)), Long.valueOf(cells.get(2))));
                for (String cell : cells.subList(FIRST_VALUE, cells.size())) {
                    String[] parts = cell.split(" ", 2);
                    types.add(parts[0].equals("string") ? STRING : Type.scalar(Primitive.named(parts[0])));
                    expected.add(parsed(parts[1], types.getLast()));
                }
                List<Object> found = scan(text(cells.get(0)), text(cells.get(1)), types);
                if (!found.equals(expected)) {
                    differences.add(row + "\tbut is " + found.toString().replace("\n", "\\n"));
                }
            }
        }
        assertEquals("", String.join("\n", differences));
    }

    /** The unread rest, the count and the values. */
    private static List<Object> scan(String format, String input, List<Type> types) {
        CStream stream = MemoryStream.of(SacString.of(input));
        Object[] values = Scanf.scan(stream, format, types);
        List<Object> found =
                new ArrayList<>(List.of(new String(stream.read(Integer.MAX_VALUE, -1), StandardCharsets.UTF_8)));
        for (int i = 0; i < values.length; i++) {
            found.add(stored(values[i], types.get(i)));
        }
        return found;
    }

    /** As a variable of the type would hold it. */
    private static Object stored(Object value, Type type) {
        if (!(type.element() instanceof Primitive primitive)) {
            return value instanceof byte[] bytes ? new String(bytes, StandardCharsets.UTF_8) : value.toString();
        } else if (primitive.scalar().isFloat()) {
            return ((Number) value).doubleValue();
        }
        int unused = Long.SIZE - Byte.SIZE * primitive.scalar().bytes();
        return ((Number) value).longValue() << unused >> unused;
    }

    private static Object parsed(String cell, Type type) {
        if (!(type.element() instanceof Primitive primitive)) {
            return text(cell);
        }
        return primitive.scalar().isFloat() ? (Object) Double.valueOf(cell) : (Object) Long.valueOf(cell);
    }

    private static String text(String cell) {
        return cell.substring(1, cell.length() - 1).translateEscapes();
    }
}
