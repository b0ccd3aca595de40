package dev.praline.test.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A program with NAME.out, its standard output, or NAME.json, its {@link Settings}, or both beside it. */
public record Case(Path program) {
    private static final Pattern PROGRAM = Pattern.compile("\\.(sac|lepix|bbae|cair|il)$");
    private static final Pattern FLOAT = Pattern.compile("-?\\d+\\.\\d*(?:[eE][-+]?\\d+)?|-?\\d+[eE][-+]?\\d+");

    /** How to run a case, and what to expect. Every field is optional. */
    private static final class Settings {
        List<String> options = List.of();
        List<String> args = List.of();
        String stdin = "";
        int exit;
        /** A regular expression that standard error must contain. */
        String stderr = "";
        /** The relative tolerance for floats in the output. */
        double tolerance;
        /** Output lines that contain this regular expression are left out. */
        String ignore = "";
        /** The stream that NAME.out describes. */
        String checked = "stdout";
    }

    public static List<Case> under(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> PROGRAM.matcher(file.toString()).find())
                    .sorted()
                    .map(Case::new)
                    .filter(found -> Files.exists(found.beside(".out")) || Files.exists(found.beside(".json")))
                    .toList();
        }
    }

    public String name() {
        return program.getFileName().toString();
    }

    public Path beside(String extension) {
        return program.resolveSibling(PROGRAM.matcher(name()).replaceFirst(extension));
    }

    /** Runs the case in a copy of its folder. Its own options win over those given here. */
    public void verify(Path scratch, String... options) throws IOException {
        Settings settings = Files.exists(beside(".json"))
                ? new Gson().fromJson(Files.readString(beside(".json")), Settings.class)
                : new Settings();
        copyFolderTo(scratch);
        String[] command = Stream.of(List.of("run"), List.of(options), settings.options, List.of(name()), settings.args)
                .flatMap(List::stream)
                .toArray(String[]::new);
        Run run = Run.withInput(settings.stdin, scratch, command);
        assertEquals(settings.exit, run.status(), run.err());
        assertTrue(
                Pattern.compile(settings.stderr, Pattern.DOTALL)
                        .matcher(run.err())
                        .find(),
                () -> "standard error lacks /" + settings.stderr + "/: " + run.err());
        if (Files.exists(beside(".out"))) {
            String expected = new String(Files.readAllBytes(beside(".out")), StandardCharsets.UTF_8);
            compare(
                    kept(expected, settings),
                    kept(settings.checked.equals("stderr") ? run.err() : run.out(), settings),
                    settings.tolerance);
        }
    }

    private void copyFolderTo(Path scratch) throws IOException {
        try (Stream<Path> files = Files.walk(program.getParent())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = scratch.resolve(program.getParent().relativize(file));
                Files.createDirectories(copy.getParent());
                Files.write(copy, Files.readAllBytes(file));
            }
        }
    }

    private static String kept(String output, Settings settings) {
        return settings.ignore.isEmpty()
                ? output
                : Arrays.stream(output.split("\n", -1))
                        .filter(Pattern.compile(settings.ignore).asPredicate().negate())
                        .collect(Collectors.joining("\n"));
    }

    private static void compare(String expected, String actual, double tolerance) {
        if (tolerance == 0) {
            assertEquals(expected, actual);
            return;
        }
        assertEquals(withoutFloats(expected), withoutFloats(actual));
        Matcher printed = FLOAT.matcher(actual);
        for (Matcher wanted = FLOAT.matcher(expected); wanted.find() && printed.find(); ) {
            double value = Double.parseDouble(wanted.group());
            assertEquals(value, Double.parseDouble(printed.group()), tolerance * Math.max(Math.abs(value), 1e-6));
        }
    }

    private static String withoutFloats(String output) {
        return FLOAT.matcher(output).replaceAll(" FLOAT ").replaceAll("[ \t]+", " ");
    }
}
