package dev.praline.sac.modules;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.sac.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the modules of sac2c's library offer beyond their own subject, mostly through their imports. */
class OfferedNamesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "Array, Constants",
        "ArrayTransform, Constants",
        "Structures, Constants",
        "Array, ArrayTransformApl",
        "ArrayTransform, IndexArith",
        "String, Char",
        "MathArray, Math"
    })
    void aModuleOffersAllOfAnother(String whole, String part) {
        ModuleLoader loader = new ModuleLoader(null);
        List<String> missing = loader.library(part).localNames().stream()
                .filter(name -> !loader.library(whole)
                        .offered(name, true)
                        .containsAll(loader.library(part).offered(name, true)))
                .toList();
        assertEquals(List.of(), missing);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '~', textBlock = """
            Array => [maxint(), Min(2, 3), Max([1, 5], 4)[0], signum(-7), NormalizeRotateCount(-1, 5)] => 2147483647 2 4 -1 4
            String => tochar(tochar(to_auto_string(['a']))[0] < 'b' ? 60 + 6 : 0) => B
            String => "abc"[Hiding::hideShape([1])] => b
            FibreIO => FibreScanUbyteArrayStr("[ 0,1: 7 255 ]") => 7 255
            ArrayArith => ArrayArith::sel(0, ArrayArith::shape([4, 5])) => 2
            Color8 => toi(tod(2 * 3)) => 6
            Quaternion => tod(3 - 1) => 2
            Grey => [toi(newGrey(300.5)), toi(2.5)] => 255 2
            Math => [log2(1ul), log2(1023ul), log2(18446744073709551615ul), _toul_S_(log2(8u))] => 0 9 63 3
            FixedPoint => to_int(3) => 3
            Hiding => hideDim(hideShape(hideValue([1.5], 0), 1), 2) => 1.5
            StringArray => where([true, false], 1, [5, 6]) => 1 6
            """)
    void aNameWorksWithOnlyThatModule(String module, String expression, String shown) {
        Outcome outcome = Outcome.of(folder, "use " + module + ": all;", "StdIO::show(" + expression + ");");
        assertEquals(shown, outcome.out().strip(), outcome::err);
    }

    @Test
    void aUsersModuleKeepsANameThatTheLibraryHasToo() throws IOException {
        Files.writeString(folder.resolve("Mine.sac"), "module Mine; export all; int maxint() { return 99; }");
        assertEquals(
                Outcome.printing("99"),
                Outcome.of(folder, "use Array: all; use Mine: all;", "StdIO::printf(\"%d\", maxint());"));
    }
}
