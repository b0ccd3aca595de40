package dev.praline.test;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.praline.test.support.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the programs under {@code cases/}. {@code -Dcases=REGEX} picks some by their path. */
class CasesTest {
    /** The devices on which each folder's cases run. */
    private static final Map<String, List<String>> DEVICES = Map.of(
            "sac", List.of("truffle", "cpu"),
            "lepix", List.of("truffle", "cpu"),
            "il", List.of("truffle", "cpu"));

    @TestFactory
    List<DynamicTest> cases(@TempDir Path scratch) throws IOException {
        Path root = Path.of("cases");
        Pattern picked = Pattern.compile(System.getProperty("cases", ""));
        List<DynamicTest> tests = new ArrayList<>();
        for (Case found : Case.under(root)) {
            Path path = root.relativize(found.program());
            if (picked.matcher(path.toString()).find()) {
                for (String device : DEVICES.getOrDefault(path.getName(0).toString(), List.of("auto"))) {
                    String name = path + " on " + device;
                    tests.add(dynamicTest(name, () -> {
                        try {
                            found.verify(Files.createTempDirectory(scratch, device), "--device=" + device);
                        } catch (AssertionError failure) {
                            // Surefire's summary knows dynamic tests only by number.
                            throw new AssertionError(name + ": " + failure.getMessage(), failure);
                        }
                    }));
                }
            }
        }
        return tests;
    }
}
