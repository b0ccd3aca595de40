package dev.praline.sac.library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.sac.Outcome;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers in text files, as Fibre and the {@code fscan} functions read them. */
class TextInputTest {
    @TempDir
    Path folder;

    private Outcome read(String text, String encoding, String statements) throws IOException {
        Files.writeString(folder.resolve("in.txt"), text, Charset.forName(encoding));
        return Outcome.of(folder, "use StdIO: all;", "status, f = fopen(\"in.txt\", \"r\");" + statements);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            Int => [ 0,1: -2147483648 2147483647 ] => -2147483648 2147483647
            Ubyte => [0,1: 0 255ub] => 0 255
            Ulong => [ 1,1: 18446744073709551615ul ] => 18446744073709551615
            Double => [ 0,4: 0.1d 2.5f 3 1.5D+02 -1e-3d ] => 0.1 2.5 3 150 -0.001
            """)
    void fibreReadsLimitsAndSuffixes(String type, String text, String shown) throws IOException {
        Outcome outcome = read(text, "UTF-8", "show(FibreScan" + type + "Array(f));");
        assertEquals(shown, outcome.out().strip(), outcome::err);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            Int => [ 0,0: 3000000000 ] => has 3000000000, which does not fit the type int
            Ubyte => [ 0,0: 300 ] => has 300, which does not fit the type ubyte
            Uint => [ 0,0: -1 ] => has -1, which does not fit the type uint
            Ulong => [ 0,0: 18446744073709551616 ] => has 18446744073709551616, which does not fit the type ulong
            Float => [ 0,0: 1e39 ] => has 1e39, which does not fit the type float
            Int => [ 0,0: 1.5 ] => is not Fibre input: expected a number of type int after 0 elements, but found `1.5`
            Double => [ 0,1: 1,5 2 ] => is not Fibre input: expected a number of type double after 0 elements, but found `1,5`
            Int => [ 0,2: 1 2 ] => is not Fibre input: expected a number of type int after 2 elements, but found `]`
            Int => [ 0,4294967296: 1 ] => has the bound 4294967296, which does not fit the type int
            Int => [ 0,1: [ 0,0: 1 ] [ 0,1: 1 2 ] ] => has rows of 1 and of 2 elements
            """)
    void fibreNamesTheFileAndTheValue(String type, String text, String message) throws IOException {
        read(text, "UTF-8", "x = FibreScan" + type + "Array(f);").assertSays("'in.txt' " + message);
    }

    @ParameterizedTest
    @CsvSource({"int, 3000000000", "ubyte, 256", "uint, -1", "long, 9223372036854775808", "double, 1e999"})
    void aScannedNumberHasToFit(String type, String number) throws IOException {
        read(number, "UTF-8", "ok, x = fscan" + type + "(f);")
                .assertSays("'in.txt' has " + number + ", which does not fit the type " + type);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkIsPassedOver(String encoding) throws IOException {
        Outcome seven = Outcome.printing("7\n");
        assertEquals(seven, read("\uFEFF[ 0,0:\r\n 7 ]\r\n", encoding, "show(FibreScanIntArray(f));"));
        assertEquals(seven, read("\uFEFF7.0\r\n", encoding, "ok, x = fscandouble(f); printf(\"%g\\n\", x);"));
        assertEquals(
                seven, read("\uFEFFn=7", encoding, "int n; count, n = fscanf(f, \"n=%d\"); printf(\"%d\\n\", n);"));
    }
}
