package dev.praline.il.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.praline.il.errors.GuestError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintfTest {
    private record Words(Iterator<String> words) implements Printf.Arguments {
        @Override
        public long nextInteger() {
            return Long.parseLong(words.next());
        }

        @Override
        public double nextDouble() {
            return Double.parseDouble(words.next());
        }

        @Override
        public byte[] nextString(int limit) {
            return words.next().getBytes(StandardCharsets.UTF_8);
        }
    }

    private static String format(String format, List<String> arguments) {
        byte[] text = Printf.format(format.getBytes(StandardCharsets.UTF_8), new Words(arguments.iterator()));
        return new String(text, StandardCharsets.UTF_8);
    }

    @Test
    void printsWhatGlibcDoes() throws IOException {
        List<String> differences = new ArrayList<>();
        try (InputStream table = PrintfTest.class.getResourceAsStream("printf.tsv")) {
            for (String row : new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .toList()) {
                List<String> cells = List.of(row.split("\t", -1));
                String printed = "[" + format(cells.getFirst(), cells.subList(1, cells.size() - 1)) + "]";
                if (!printed.equals(cells.getLast())) {
                    differences.add(row + "\tbut is " + printed);
                }
            }
        }
        assertEquals("", String.join("\n", differences));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            %1$d %d => the format of printf must number all of its arguments, or none
            %1$d %1$f => the format of printf gives argument 1 two types
            """)
    void refusesWhatCLeavesUndefined(String format, String message) {
        assertEquals(
                message,
                assertThrows(GuestError.class, () -> format(format, List.of("1", "2")))
                        .getMessage());
    }
}
