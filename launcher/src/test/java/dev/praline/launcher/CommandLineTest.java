package dev.praline.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @TempDir
    Path folder;

    private record Run(int status, String out, String err) {}

    private Run praline(String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Praline.execute(
                new Terminal(InputStream.nullInputStream(), out, err, folder, false, Optional.empty()), args);
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    @Test
    void printsItsVersionAndHelp() {
        assertTrue(praline("--version").out().matches("(?is)praline \\d+\\.\\d+.*Java 25.*"));
        assertTrue(praline("run", "--help").out().contains("--device"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "check", "emit", "devices", "bench", "repl", "jvm-args", "generate-completion"})
    void everyCommandHasHelpAndIsInTheManualAndTheCompletions(String command) throws IOException {
        Run help = praline(command, "--help");
        assertTrue(help.status() == 0 && help.out().startsWith("Usage: praline " + command), help::toString);
        assertTrue(Files.readString(Path.of("../docs/command-line.md")).contains("| `" + command));
        assertTrue(praline("generate-completion").out().contains("_picocli_praline_" + command.replace("-", "")));
    }

    @Test
    void writesACompletionScript() {
        assertTrue(praline("generate-completion").out().contains("complete -F _complete_praline"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "frobnicate",
                "run",
                "run --device=abacus a.il",
                "run --threads=0 a.il",
                "run --threads=2000 a.il",
                "run --wat a.il",
                "run a.txt"
            })
    void aWrongCommandLineExitsWithTwo(String line) throws IOException {
        Files.writeString(folder.resolve("a.il"), "(file)");
        Run run = praline(line.split(" "));
        assertEquals(2, run.status());
        assertTrue(run.err().startsWith("praline: error: "), run.err());
    }

    /** Picocli reads the second line, because of its option in two words. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.sac",
                "a.sac --help -- -DN=4 @a.sac",
                "-DN a.sac",
                "-DN=2 -DN=3 a.sac x",
                "--explain --device=cpu --threads=1 a.sac",
                "--threads=2000 a.sac",
                "a.txt"
            })
    void aPlainRunMeansWhatPicocliTakesItToMean(String line) throws IOException {
        Files.writeString(folder.resolve("a.sac"), """
                use Array: all;
                #ifndef N
                #define N 9
                #endif
                int main() {
                    for (i = 1; i < CommandLine::argc(); i++) StdIO::printf("[%s]", CommandLine::argv(i));
                    return sum(iota(N * 100)) % 251;
                }""");
        String[] plain = ("run " + line).split(" ");
        assertTrue(PlainRun.of(List.of(plain)).isPresent());
        assertEquals(praline(("run -I . " + line).split(" ")), praline(plain));
    }

    @Test
    void namesAMissingFile() {
        assertEquals(
                new Run(1, "", "praline: error: cannot read 'absent.sac': no such file or folder\n"),
                praline("run", "absent.sac"));
    }
}
