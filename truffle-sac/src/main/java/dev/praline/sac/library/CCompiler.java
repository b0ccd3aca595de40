package dev.praline.sac.library;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.io.TruffleProcessBuilder;
import dev.praline.il.runtime.Platform;
import dev.praline.il.source.SourceFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds a program's C files into one shared library with the system's compiler, and keeps that by its content. */
final class CCompiler {
    /**
     * @param files C sources, objects and archives
     * @param libraries each a path or an option {@code -l}
     */
    record Inputs(List<Path> files, List<String> libraries) {}

    record Built(SymbolLookup symbols, CSources sources) {}

    private static final int MOST_QUOTED_LINES = 12;
    private static final String SUFFIX = System.mapLibraryName("").replace("lib", "");

    private final Machine machine;

    CCompiler(Machine machine) {
        this.machine = machine;
    }

    Built load(Inputs inputs) {
        if (Platform.isWindows()) {
            throw Invocation.error(
                    "`#pragma linkobj` does not work on Windows; build a DLL, and name it with `#pragma linkwith`");
        } else if (!machine.env().isCreateProcessAllowed() || !machine.env().isFileIOAllowed()) {
            throw Invocation.error("building " + names(inputs) + " needs a context that allows files and processes");
        }
        try {
            Optional<Path> cache = cacheFolder();
            CSources sources = preprocess(inputs);
            return new Built(cache.isPresent() ? loadCached(inputs, sources, cache.get()) : loadOnce(inputs), sources);
        } catch (IOException | IllegalArgumentException failure) {
            throw Invocation.error("cannot build " + names(inputs) + ": " + SourceFiles.reason(failure));
        }
    }

    private CSources preprocess(Inputs inputs) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Path file : inputs.files()) {
            if (isSource(file)) {
                texts.add(new String(run(inputs, List.of("-E", "-P", file.toString())), StandardCharsets.ISO_8859_1));
            }
        }
        return new CSources(texts);
    }

    private static boolean isSource(Path file) {
        return file.toString().endsWith(".c");
    }

    private SymbolLookup loadCached(Inputs inputs, CSources sources, Path cache) throws IOException {
        String name = fingerprint(inputs, sources);
        Path library = cache.resolve(name + SUFFIX);
        Path receipt = cache.resolve(name + ".sha256");
        // Loading a library that has been cut short would kill the process, so its digest is kept beside it.
        if (!Files.isRegularFile(library)
                || !Files.isRegularFile(receipt)
                || !new String(Files.readAllBytes(receipt), StandardCharsets.UTF_8)
                        .equals(digest(Files.readAllBytes(library)))) {
            // Another run may be building or using the same library, so it appears whole or not at all.
            Path draft = Files.createTempFile(cache, "draft", SUFFIX);
            try {
                build(inputs, draft);
                Files.writeString(receipt, digest(Files.readAllBytes(draft)));
                Files.move(draft, library, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
        return open(library);
    }

    private SymbolLookup loadOnce(Inputs inputs) throws IOException {
        Path folder = Files.createTempDirectory("praline");
        Path library = folder.resolve("program" + SUFFIX);
        try {
            build(inputs, library);
            return open(library);
        } finally {
            Files.deleteIfExists(library);
            Files.delete(folder);
        }
    }

    @SuppressWarnings("restricted")
    private static SymbolLookup open(Path library) {
        return SymbolLookup.libraryLookup(library, Arena.ofAuto());
    }

    /** Beside the launcher's class cache. Empty if that is turned off or cannot be written. */
    private Optional<Path> cacheFolder() {
        Optional<Path> folder = variable("PRALINE_CACHE")
                .or(() -> variable("XDG_CACHE_HOME").map(caches -> caches + "/praline"))
                .or(() -> variable("HOME").map(home -> home + "/.cache/praline"))
                .filter(setting -> !setting.equals("off"))
                .map(caches -> Path.of(caches, "native").toAbsolutePath());
        try {
            return folder.isPresent() && Files.isWritable(Files.createDirectories(folder.get()))
                    ? folder
                    : Optional.empty();
        } catch (IOException readOnly) {
            return Optional.empty();
        }
    }

    /** Sources count as they are after preprocessing, so that a change to a header is seen. */
    private String fingerprint(Inputs inputs, CSources sources) throws IOException {
        List<String> parts = new ArrayList<>(compiler());
        parts.add(System.getProperty("os.arch"));
        parts.add(digest(run(inputs, List.of("--version"))));
        parts.addAll(linkOptions(inputs));
        parts.addAll(sources.texts());
        for (Path file : inputs.files()) {
            if (!isSource(file)) {
                parts.add(digest(Files.readAllBytes(file)));
            }
        }
        for (String library : inputs.libraries()) {
            if (!library.startsWith("-l")) {
                parts.add(digest(Files.readAllBytes(Path.of(library))));
            }
        }
        return digest(String.join("\0", parts).getBytes(StandardCharsets.UTF_8));
    }

    private static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private void build(Inputs inputs, Path library) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-shared", "-o", library.toString()));
        inputs.files().forEach(file -> arguments.add(file.toString()));
        arguments.addAll(linkOptions(inputs));
        run(inputs, arguments);
    }

    private List<String> linkOptions(Inputs inputs) {
        List<String> options = new ArrayList<>(words("LDFLAGS"));
        for (String library : inputs.libraries()) {
            options.add(library);
            if (!library.startsWith("-l")) {
                options.add("-Wl,-rpath," + Path.of(library).getParent());
            }
        }
        options.add("-lm");
        if (!System.getProperty("os.name").startsWith("Mac")) {
            // As in an executable: a missing function is an error now, and the program's names go before the C
            // library's.
            options.addAll(List.of("-Wl,-z,defs", "-Wl,-Bsymbolic"));
        }
        return options;
    }

    private List<String> compiler() {
        List<String> command = words("CC").isEmpty() ? List.of("cc") : words("CC");
        return Stream.of(command, List.of("-O2", "-fPIC"), words("CFLAGS"))
                .flatMap(List::stream)
                .toList();
    }

    /** The standard output of the compiler, which has to succeed. */
    private byte[] run(Inputs inputs, List<String> arguments) throws IOException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        TruffleProcessBuilder builder = machine.env()
                .newProcessBuilder(
                        Stream.concat(compiler().stream(), arguments.stream()).toArray(String[]::new))
                .clearEnvironment(true)
                .environment(machine.environment());
        builder.redirectOutput(builder.createRedirectToStream(output))
                .redirectError(builder.createRedirectToStream(errors));
        Process process;
        try {
            process = builder.start();
        } catch (IOException absent) {
            throw Invocation.error("building " + names(inputs) + " needs a C compiler, and `"
                    + compiler().getFirst() + "` cannot be run; install one, or name it in the variable CC");
        }
        process.getOutputStream().close();
        if (TruffleSafepoint.setBlockedThreadInterruptibleFunction(null, Process::waitFor, process) != 0) {
            throw Invocation.error(
                    "cannot build " + names(inputs) + explained(errors.toString(StandardCharsets.UTF_8)));
        }
        return output.toByteArray();
    }

    private static String explained(String errors) {
        boolean needsSac2c = errors.lines()
                .anyMatch(line -> line.contains("error") && line.matches(".*\\bsac(interface)?\\.h\\b.*"));
        return (needsSac2c ? ": C that includes sac2c's headers needs its runtime, which Praline does not have" : ":")
                + errors.lines()
                        .limit(MOST_QUOTED_LINES)
                        .map(line -> "\n  " + line)
                        .collect(Collectors.joining());
    }

    private static String names(Inputs inputs) {
        return inputs.files().stream()
                .map(file -> file.getFileName().toString())
                .collect(Collectors.joining(", "));
    }

    private List<String> words(String name) {
        return variable(name).map(value -> List.of(value.strip().split("\\s+"))).orElse(List.of());
    }

    private Optional<String> variable(String name) {
        return Optional.ofNullable(machine.environment().get(name)).filter(value -> !value.isBlank());
    }
}
