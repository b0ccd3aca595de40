package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @TempDir
    Path folder;

    @Test
    void printsItsVersionAndHelp() {
        assertTrue(Run.praline(folder, "--version").out().matches("(?is)praline \\d+\\.\\d+.*Java 25.*"));
        assertTrue(Run.praline(folder, "run", "--help").out().contains("--device"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "check", "emit", "devices", "bench", "repl", "jvm-args", "generate-completion"})
    void everyCommandHasHelpAndIsInTheManualAndTheCompletions(String command) throws IOException {
        Run help = Run.praline(folder, command, "--help");
        assertTrue(help.status() == 0 && help.out().startsWith("Usage: praline " + command), help::toString);
        assertTrue(Files.readString(Path.of("../docs/command-line.md")).contains("| `" + command));
        assertTrue(Run.praline(folder, "generate-completion")
                .out()
                .contains("_picocli_praline_" + command.replace("-", "")));
    }

    @Test
    void writesACompletionScript() {
        assertTrue(Run.praline(folder, "generate-completion").out().contains("complete -F _complete_praline"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "frobnicate",
                "run",
                "run --device=abacus a.il",
                "run --threads=0 a.il",
                "run --wat a.il",
                "run a.txt"
            })
    void aWrongCommandLineExitsWithTwo(String line) throws IOException {
        Files.writeString(folder.resolve("a.il"), "(file)");
        Run run = Run.praline(folder, line.split(" "));
        assertEquals(2, run.status());
        assertTrue(run.err().startsWith("praline: error: "), run.err());
    }

    @Test
    void namesAMissingFile() {
        assertEquals(
                new Run(1, "", "praline: error: cannot read 'absent.sac': no such file or folder\n"),
                Run.praline(folder, "run", "absent.sac"));
    }
}
