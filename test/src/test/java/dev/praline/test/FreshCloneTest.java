package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.praline.test.support.Manual;
import dev.praline.test.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Types the commands of the README and the manuals into a clone that has never been built, under a path with spaces. */
class FreshCloneTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final String SDK_PLACEHOLDER = "/path/to/sdk";

    /** The manuals write {@code praline} and {@code java} for what is on the PATH. Only one block wants TornadoVM. */
    private static final String SETTING = "set -e; unset TORNADOVM_HOME; PATH=\"$PWD:$JAVA_HOME/bin:$PATH\"\n";

    @TempDir
    static Path folder;

    private static Shell shell;

    /** The repository is made from the working tree, so that uncommitted changes are tested too. */
    @BeforeAll
    static void cloneTheWorkingTree() throws IOException {
        new Shell(folder).run("""
                set -e
                unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE
                export GIT_CONFIG_GLOBAL=/dev/null
                git init -q origin
                git -C origin --work-tree=%s add --all
                git -C origin -c user.name=test -c user.email=test@example.invalid commit -qm tree
                git clone -q "file://$PWD/origin" 'my clone'""".formatted(Shell.quoted(ROOT.toString())));
        shell = new Shell(folder.resolve("my clone"));
        // At their real number and sizes, the benchmarks would take too long.
        Files.writeString(shell.folder().resolve("benchmarks/programs/sizes.json"), "{\"jacobi\": 12, \"matmul\": 12}");
    }

    private static List<Named<String>> blocks(String kind) throws IOException {
        List<Named<String>> blocks = new ArrayList<>();
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(Files::isRegularFile).sorted())
                    .toList()) {
                Manual.blocks(page, kind)
                        .forEach(block -> blocks.add(Named.of(page.getFileName().toString(), block)));
            }
        }
        return blocks;
    }

    static List<Named<String>> scripts() throws IOException {
        return blocks("sh");
    }

    static List<Named<String>> transcripts() throws IOException {
        return blocks("console");
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void theCommandsOfAPageSucceed(String script) throws IOException {
        String sdk = System.getenv().getOrDefault("TORNADOVM_HOME", "");
        assumeTrue(!script.contains(SDK_PLACEHOLDER) || !sdk.isEmpty(), "TORNADOVM_HOME is not set");
        assumeTrue(
                !script.contains("opencl")
                        || shell.run(SETTING + "praline devices").matches("(?s).*opencl +available.*"),
                "there is no OpenCL driver");
        // The real check is what runs this test.
        String printed = shell.run(
                SETTING + script.replace(SDK_PLACEHOLDER, Shell.quoted(sdk)).replace("./check", "./check --version"));
        assertFalse(printed.contains("praline: warning") || printed.contains("\tat "), printed);
        long callsMeasured = printed.lines()
                .filter(line -> line.matches("PolyglotCalls\\.\\w+ +avgt .*"))
                .count();
        assertEquals(script.contains("bench polyglot") ? 3 : 0, callsMeasured, printed);
    }

    @ParameterizedTest
    @MethodSource("transcripts")
    void aTranscriptIsTrue(String transcript) throws IOException {
        String typed = transcript
                .lines()
                .filter(line -> line.startsWith("$ "))
                .map(line -> line.substring(2))
                .collect(Collectors.joining("\n"));
        assertEquals(
                onAnyMachine(transcript.replaceAll("(?m)^\\$ .*\n", "")), onAnyMachine(shell.run(SETTING + typed)));
    }

    private static String onAnyMachine(String output) {
        return output.replaceAll("(?m) +(not )?available .*", "").strip();
    }

    @Test
    void theBuildLeavesTheArchiveThatTheReadmeNames() throws IOException {
        Matcher archive =
                Pattern.compile("launcher/target/\\S+\\.tar\\.gz").matcher(Files.readString(ROOT.resolve("README.md")));
        assertTrue(archive.find());
        String entries = shell.run(SETTING + "praline --version; tar -tzf " + archive.group());
        for (String entry : List.of("bin/praline", "bin/praline.cmd", "examples/heat.sac", "LICENSE")) {
            assertTrue(entries.contains("/" + entry + "\n"), entry);
        }
    }
}
