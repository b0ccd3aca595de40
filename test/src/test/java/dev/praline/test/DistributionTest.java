package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Shell;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, unpacked far from the checkout under a path with spaces, and run through a symbolic link. */
class DistributionTest {
    private static final String CACHED = "PRALINE_CACHE=\"$PWD/my cache\" PRALINE_CACHE_WAIT=yes ";
    private static final String FROM_THE_CACHE = " source: shared objects file";

    @TempDir
    static Path folder;

    private static Shell shell;

    @BeforeAll
    static void unpack() throws IOException {
        shell = new Shell(folder);
        shell.unpackDistribution("my tools");
        shell.run("ln -s 'my tools/bin/praline' link");
    }

    @Test
    void runsAnExampleAndSaysNothingElse() throws IOException {
        assertEquals("2400 steps, mean temperature 12.094\n", shell.run("./link run 'my tools/examples/heat.sac'"));
    }

    @Test
    void startsFromItsClassCacheAndLoadsGraalOnlyForHotCode() throws IOException {
        Files.writeString(folder.resolve("cold.sac"), "int main() { return 0; }");
        String loaded = shell.run(CACHED + "PRALINE_OPTS=-Xlog:class+load ./link run cold.sac");
        assertTrue(loaded.contains("dev.praline.launcher.Praline" + FROM_THE_CACHE));
        assertFalse(loaded.contains("jdk.graal.compiler"));
        assertTrue(loaded.contains("jdk.incubator.vector.DoubleVector" + FROM_THE_CACHE));
        assertTrue(loaded.contains("picocli.CommandLine" + FROM_THE_CACHE));
    }

    /** HotSpot would do this by itself only for the Vector API's module, which a JVM with the cache never loads. */
    @Test
    void theCachedVectorApiHasItsIntrinsics() throws IOException {
        String flags = shell.run(CACHED + "PRALINE_OPTS=-XX:+PrintFlagsFinal ./link --version | grep EnableVector");
        assertTrue(flags.lines().allMatch(flag -> flag.contains("= true")), flags);
    }

    @ParameterizedTest
    @ValueSource(strings = {CACHED, "PRALINE_CACHE=off "})
    void graalCompilesHotCodeWithTheCacheAndWithout(String setting) throws IOException {
        String trace = shell.run(setting + "PRALINE_OPTS=-Xlog:class+load:file=loaded.log ./link run "
                + "--engine.TraceCompilation --engine.BackgroundCompilation=false 'my tools/conf/rehearsal/tree.il'");
        assertTrue(trace.contains("opt done") && !trace.contains("opt failed"), trace);
        assertEquals(
                setting.equals(CACHED),
                Files.readString(folder.resolve("loaded.log")).contains("PartialEvaluator" + FROM_THE_CACHE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PRALINE_OPTS=-Xmx200m",
                "PRALINE_OPTS=-XX:+UseG1GC",
                "PRALINE_OPTS=-XX:+UseZGC",
                "PRALINE_OPTS=-XX:-EnableJVMCI",
                "PRALINE_OPTS=--add-modules=java.sql",
                "JDK_JAVA_OPTIONS='-XX:+UseSerialGC -XX:MaxHeapSize=200m'"
            })
    void theUsersFlagsWin(String flags) throws IOException {
        shell.run(CACHED + "./link --version");
        String printed = shell.run(CACHED + flags + " ./link run 'my tools/examples/heat.sac'");
        assertEquals("2400 steps, mean temperature 12.094\n", printed.replaceFirst("NOTE: Picked up .*\n", ""));
    }

    @Test
    void aHostKeepsItsCollectorAndHeap() throws IOException {
        String flags = shell.run("./link jvm-args | grep '^-'");
        assertTrue(
                flags.contains("JVMCI")
                        && !Pattern.compile("GC|RAM|-Xm[sx]").matcher(flags).find(),
                flags);
    }

    @Test
    void aDamagedClassCacheIsMadeAgain() throws IOException {
        shell.run(CACHED + "./link --version");
        shell.run("yes | dd of=\"$(ls 'my cache'/*/sac.aot)\" bs=4096 seek=256 count=3000 conv=notrunc");
        String loaded = shell.run(CACHED + "PRALINE_OPTS=-Xlog:class+load ./link run 'my tools/examples/heat.sac'");
        assertTrue(loaded.contains("dev.praline.launcher.Praline" + FROM_THE_CACHE));
        assertTrue(loaded.contains("2400 steps"));
    }

    /** The program saves a file to say that it has printed. A build in the background ignores Ctrl-C, hence {@code env}. */
    @Test
    @EnabledOnOs(OS.LINUX)
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void ctrlCKeepsWhatWasPrinted() throws IOException {
        Files.writeString(
                folder.resolve("spin.lepix"),
                "fun main() { lib.print_n(1); lib.save(\"spins.pgm\", [[0]]); var n = 0; while (true) n++; }");
        assertEquals("1\nspin.lepix: interrupted\n130\n", shell.run("""
                env --default-signal ./link run spin.lepix &
                while kill -0 $! && [ ! -f spins.pgm ]; do sleep 0.1; done
                kill -INT $!; wait $!; echo $?"""));
    }

    @Test
    void aClosedPipeEndsTheProgramQuietly() throws IOException {
        Files.writeString(folder.resolve("yes.sac"), "int main() { while (true) StdIO::printf(\"y\\n\"); return 0; }");
        assertEquals("y\n", shell.run("./link run yes.sac | head -n 1"));
    }

    @Test
    void linesEndAsAProgramsDoWhateverTheSystemsHabit() throws IOException {
        String help = shell.run("JDK_JAVA_OPTIONS='\"-Dline.separator=\\r\\n\"' ./link --help");
        assertTrue(help.contains("Commands:\n"), help);
    }

    @Test
    void runningOutOfMemoryIsAShortLocatedError() throws IOException {
        Files.writeString(
                folder.resolve("big.sac"),
                "use Array: all; int main() { a = iota(900000000); a[0] = 1; return a[5]; }");
        String report = shell.run("! PRALINE_OPTS=-Xmx300m ./link run big.sac");
        assertTrue(
                report.startsWith("big.sac:1:")
                        && report.contains("out of memory")
                        && report.lines().count() < 6,
                report);
    }

    @Test
    void theEmbeddingExampleBuildsAndRunsWithTheArgumentsForAHost() throws IOException {
        shell.run("""
                mvn -B -q -f 'my tools/examples/embedding' compile &&
                ./link jvm-args -cp 'my tools/examples/embedding/target/classes' > host.args &&
                "$JAVA_HOME/bin/java" @host.args examples.Sharpen 'my tools/docs/images/fractal.jpg' sharp.png""");
        assertEquals(
                ImageIO.read(folder.resolve("my tools/docs/images/fractal.jpg").toFile())
                        .getWidth(),
                ImageIO.read(folder.resolve("sharp.png").toFile()).getWidth());
    }

    @Test
    void theHarnessChecksAProgramAgainstItsTwin() throws IOException {
        Files.writeString(folder.resolve("sizes.json"), "{\"jacobi\": 40}");
        String table = shell.run(
                "cp 'my tools'/benchmarks/jacobi.* 'my tools'/benchmarks/twin.h . && ./link bench jacobi --folder=. --rounds=3 --json=r.json");
        assertTrue(
                table.contains("jacobi.sac")
                        && Files.readString(folder.resolve("r.json")).contains("\"steady\""),
                table);
    }

    @Test
    void aScriptRunsByItsFirstLineInTheCLocale() throws IOException {
        Files.writeString(
                folder.resolve("script"),
                "#!/usr/bin/env -S ./link run --language=sac\nint main() { StdIO::printf(\"\u00E9 %.1f\", 1.5); return 0; }");
        assertEquals(
                "\u00E9 1.5",
                shell.run(
                        "name=$(printf 'caf\\303\\251') && mv script $name && chmod +x $name && LC_ALL=C ./$name && rm $name"));
    }

    /** The terminal is that of util-linux's {@code script}. A build in the background ignores Ctrl-C, hence {@code env}. */
    @Test
    @EnabledOnOs(OS.LINUX)
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void thePromptEditsRecallsAndInterruptsOnATerminal() throws IOException {
        ProcessBuilder builder =
                shell.command("script -qec 'stty rows 24 cols 80; exec env --default-signal ./link repl' /dev/null");
        builder.environment().put("TERM", "xterm");
        Process prompt = builder.start();
        try {
            type(prompt, "", "sac> ");
            type(prompt, "= 20;\u0001n \r", "\n", "sac> ");
            type(prompt, "n * 2\r", "40\r\n", "sac> ");
            type(prompt, "\u001BOA\u007F3\r", "60\r\n", "sac> ");
            type(prompt, "int f(\r", "..> ");
            type(prompt, "\u0003", "sac> ");
            type(prompt, "printf(\"%d\\n\", n * 4); while (true) { n++; }\r", "80\r\n");
            type(prompt, "\u0003", "interrupted", "sac> ");
            type(prompt, "n * 5\r", "100\r\n", "sac> ");
            type(prompt, "\u0004");
            assertEquals(0, prompt.onExit().join().exitValue());
        } finally {
            prompt.destroy();
        }
    }

    /** Sends keys, and waits for each of the answers in turn. */
    private static void type(Process prompt, String keys, String... answers) throws IOException {
        prompt.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
        prompt.getOutputStream().flush();
        for (String answer : answers) {
            for (StringBuilder seen = new StringBuilder(); seen.indexOf(answer) < 0; ) {
                int next = prompt.getInputStream().read();
                assertTrue(next >= 0, seen::toString);
                seen.append((char) next);
            }
        }
    }
}
