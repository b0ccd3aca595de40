package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the archive's {@code praline.cmd} in Wine's {@code cmd}. The {@code java.exe} that it finds is a shell script,
 * which Wine can start too: it turns the paths back and calls the JDK of the tests.
 */
@EnabledIf(value = "hasWine", disabledReason = "Wine is not installed")
class WindowsScriptTest {
    private static final String WINE =
            "export WINEPREFIX=\"$PWD/wine\" WINEDEBUG=-all WINEDLLOVERRIDES=winemenubuilder.exe=; unset DISPLAY; ";
    private static final String JAVA_25 = "JAVA_VERSION=\"25.0.1\"";
    private static final String BRIDGE = """
            #!/bin/sh
            for word; do
                shift
                case $word in *Z:*) word=$(printf %%s "$word" | sed 's/Z://g' | tr '\\\\;' '/:') ;; esac
                set -- "$@" "$word"
            done
            exec %s "$@"
            """;

    @TempDir
    static Path folder;

    private static Shell shell;

    static boolean hasWine() throws IOException {
        return !new Shell(Path.of(".")).run("command -v wine || true").isEmpty();
    }

    @BeforeAll
    static void install() throws IOException {
        shell = new Shell(folder);
        shell.unpackDistribution("my tools (x64)");
        shell.run(WINE + "mkdir wine && wineserver -p >/dev/null 2>&1 && wine wineboot >/dev/null 2>&1");
    }

    @AfterAll
    static void stopWine() throws IOException {
        shell.run(WINE + "wineserver -k; wineserver -w; rm -rf wine");
    }

    /** Makes the folder of a JDK, and gives the name that Windows knows it by. */
    private static String jdk(String name, String script, String... release) throws IOException {
        Path home = folder.resolve(name);
        Path java = Files.createDirectories(home.resolve("bin")).resolve("java.exe");
        assertTrue(Files.writeString(java, script).toFile().setExecutable(true));
        Files.writeString(home.resolve("release"), String.join("\r\n", release) + "\r\n");
        return "Z:" + home.toString().replace('/', '\\');
    }

    private static String workingJdk() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return jdk("jdk 25 (new)", BRIDGE.formatted(Shell.quoted(java)), "IMPLEMENTOR=\"A, Inc.\"", JAVA_25);
    }

    private static String olderJdk() throws IOException {
        return jdk(
                "jdk 21",
                "#!/bin/sh\necho the wrong JDK",
                "JAVA_VERSION=\"21.0.25\"",
                "JAVA_VERSION_DATE=\"2025-10-21\"");
    }

    /** What the script prints, and then its status if that is not 0. */
    private static String praline(String arguments, String... variables) throws IOException {
        List<String> settings = List.of(variables).stream()
                .map(variable -> "set \"" + variable + "\"\r\n")
                .toList();
        Files.writeString(
                folder.resolve("typed.cmd"),
                "@echo off\r\n" + String.join("", settings) + "\"my tools (x64)\\bin\\praline.cmd\" " + arguments
                        + "\r\n");
        // Wine does not wait for a program that is not its own, but the pipe does.
        return shell.run(WINE + "{ wine cmd /c typed.cmd || echo status $?; } 2>&1 | tr -d '\\r'");
    }

    @Test
    void passesArgumentsOnAsTheyWereTyped() throws IOException {
        Files.writeString(folder.resolve("my words.sac"), """
                use Array: all;
                int main() { for (i = 1; i < CommandLine::argc(); i++) StdIO::printf("[%s]", CommandLine::argv(i)); return N; }""");
        assertEquals(
                "[a b][x=1,2][c&d][wow!]",
                praline("run -DN=0 \"my words.sac\" \"a b\" x=1,2 \"c&d\" wow!", "JAVA_HOME=" + workingJdk()));
    }

    @Test
    void hotCodeIsCompiled() throws IOException {
        String trace = praline(
                "run --engine.TraceCompilation --engine.BackgroundCompilation=false \"my tools (x64)/conf/rehearsal/hot.bbae\"",
                "JAVA_HOME=" + workingJdk());
        assertTrue(trace.contains("opt done"), trace);
    }

    @Test
    void takesTheJdkOnThePathIfJavaHomeIsTooOld() throws IOException {
        String version = praline("--version", "JAVA_HOME=" + olderJdk(), "PATH=%PATH%;" + workingJdk() + "\\bin");
        assertTrue(version.matches("praline .*Java 25.*\n"), version);
    }

    @Test
    void saysSoIfThereIsNoJdk25() throws IOException {
        String missing =
                "praline: error: no JDK 25 was found. Install one, such as Eclipse Temurin 25, and set JAVA_HOME to it.\nstatus 1\n";
        assertEquals(missing, praline("--version", "JAVA_HOME="));
        assertEquals(missing, praline("--version", "JAVA_HOME=", "PATH=" + olderJdk() + "\\bin"));
    }

    /** Only a Windows program can give Wine a status, and {@code find} answers a wrong command line with 2. */
    @Test
    void endsWithTheStatusOfTheJvm() throws IOException {
        String home = jdk("failing", "", JAVA_25);
        shell.run("cp wine/drive_c/windows/system32/find.exe failing/bin/java.exe");
        String printed = praline("/wrong", "JAVA_HOME=" + home);
        assertTrue(printed.endsWith("status 2\n"), printed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-ea", "-XX:+UseG1GC", "-XX:+UseShenandoahGC -XX:MaxHeapSize=200m"})
    void leavesTheCollectorAndTheHeapToAUserWhoChooses(String flags) throws IOException {
        String home = jdk("echoing", BRIDGE.formatted("printf '%s\\n'"), JAVA_25);
        String given = praline("run", "JAVA_HOME=" + home, "PRALINE_OPTS=" + flags);
        assertEquals(!flags.contains("GC"), given.contains("-XX:+UseParallelGC\n"), given);
        assertEquals(!flags.contains("Heap"), given.contains("-Xms256m\n"), given);
        assertEquals(flags.contains("Shenandoah"), given.contains("-XX:-EnableJVMCI\n"), given);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "emit", "repl", "devices", "bench", "check"})
    void givesTheJvmTheFlagsThatTheShellScriptDoes(String command) throws IOException {
        for (String vendor : List.of("IMPLEMENTOR=\"A\"", "GRAALVM_VERSION=\"25.0.1\"")) {
            String home = jdk("echoing", BRIDGE.formatted("printf '%s\\n'"), JAVA_25, vendor);
            String onUnix = shell.run(
                    "cp echoing/bin/java.exe echoing/bin/java && TORNADOVM_HOME= JAVA_HOME=echoing PRALINE_OPTS='-Xmx1g -ea' 'my tools (x64)/bin/praline' "
                            + command);
            assertEquals(vendor.startsWith("GRAALVM"), !onUnix.contains("-Dpraline.compiler"), onUnix);
            assertEquals(
                    onUnix.replaceAll("-XX:\\+UseTransparentHugePages\n|-Dpraline.terminal=false\n", ""),
                    praline(command, "JAVA_HOME=" + home, "PRALINE_OPTS=-Xmx1g -ea"));
        }
    }
}
