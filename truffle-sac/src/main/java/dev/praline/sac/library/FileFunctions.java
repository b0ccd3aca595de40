package dev.praline.sac.library;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleSafepoint;
import dev.praline.il.arrays.ReferenceArray;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.Platform;
import dev.praline.il.source.SourceFiles;
import dev.praline.sac.values.SacString;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.OpenOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Files, folders and processes. A failure is a result, as in C. */
final class FileFunctions {
    private static final int CREATE = 64;
    private static final int TRUNCATE = 512;

    /** Something that the file system may refuse. */
    private interface Attempt {
        Object run(Invocation call, TruffleFile file) throws IOException;
    }

    /** A change to the file system. */
    private interface Change {
        void run(Invocation call, TruffleFile file) throws IOException;
    }

    private FileFunctions() {}

    static Builtin find(String name) {
        return switch (name) {
            case "fopen" -> errorFirst((call, file) -> open(call, file, FileStream.options(call.latin(1))));
            case "binfopen" -> errorFirst((call, file) -> open(call, file, flags(call.integer(1))));
            case "_uniqueName" ->
                call -> call.text(0)
                        .replaceAll(
                                "X{6}$",
                                Long.toString(
                                        new java.security.SecureRandom().nextLong(60_466_176L, 2_176_782_336L), 36));
            case "remove", "rmdir" -> change((call, file) -> file.delete());
            case "rename" ->
                change((call, file) -> file.move(
                        call.machine().file(call.text(1)), java.nio.file.StandardCopyOption.REPLACE_EXISTING));
            case "symlink" ->
                change((call, file) -> call.machine().file(call.text(1)).createSymbolicLink(file));
            case "mkdir" -> change((call, file) -> file.createDirectory());
            case "chdir" ->
                change((call, file) -> {
                    file.list();
                    call.machine().setFolder(file.getCanonicalFile());
                });
            case "getcwd" -> call -> call.machine().file("").getAbsoluteFile().getPath();
            case "P_tmpdir" ->
                call -> call.machine().environment().getOrDefault("TMPDIR", System.getProperty("java.io.tmpdir"));
            case "access" -> errorLast((call, file) -> isAccessible(file, call.integer(1)));
            case "isdir" -> errorLast((call, file) -> file.getAttribute(TruffleFile.IS_DIRECTORY));
            case "isreg" -> errorLast((call, file) -> file.getAttribute(TruffleFile.IS_REGULAR_FILE));
            case "islnk" ->
                errorLast((call, file) ->
                        file.getAttribute(TruffleFile.IS_SYMBOLIC_LINK, java.nio.file.LinkOption.NOFOLLOW_LINKS));
            case "filesize" -> errorLast((call, file) -> file.size());
            case "_listFolder" -> FileFunctions::list;
            case "strerror" -> call -> Errno.text(call.integer(0));
            case "system" -> call -> shell(call.machine(), call.text(0), new byte[0], null);
            case "popen" -> FileFunctions::pipe;
            default -> null;
        };
    }

    /** The value and the error number. */
    private static Object[] attempt(Attempt attempt, Invocation call, Object otherwise) {
        try {
            return Invocation.several(attempt.run(call, call.machine().file(call.text(0))), Errno.NONE);
        } catch (IOException | SecurityException failure) {
            return Invocation.several(otherwise, Errno.of(failure));
        }
    }

    private static Builtin errorLast(Attempt attempt) {
        return call -> attempt(attempt, call, 0);
    }

    private static Builtin errorFirst(Attempt attempt) {
        return call -> {
            Object[] outcome = attempt(attempt, call, Nothing.VALUE);
            return Invocation.several(outcome[1], outcome[0]);
        };
    }

    private static Builtin change(Change change) {
        Attempt attempt = (call, file) -> {
            change.run(call, file);
            return 0;
        };
        return call -> attempt(attempt, call, 0)[1];
    }

    private static CStream open(Invocation call, TruffleFile file, Set<OpenOption> options) throws IOException {
        if (options == null || file.isDirectory()) {
            throw new IOException(Errno.text(options == null ? Errno.INVALID : Errno.IS_A_FOLDER));
        }
        return call.machine().opened(new FileStream(file, options));
    }

    private static Set<OpenOption> flags(int flags) {
        Set<OpenOption> options = new HashSet<>();
        options.addAll((flags & 3) != 1 ? List.of(StandardOpenOption.READ) : List.of());
        options.addAll((flags & 3) != 0 ? List.of(StandardOpenOption.WRITE) : List.of());
        options.addAll((flags & CREATE) != 0 ? List.of(StandardOpenOption.CREATE) : List.of());
        options.addAll((flags & TRUNCATE) != 0 ? List.of(StandardOpenOption.TRUNCATE_EXISTING) : List.of());
        return options;
    }

    /** @param how 1 to read, 2 to write, 3 to execute; else only to exist */
    private static boolean isAccessible(TruffleFile file, int how) throws IOException {
        file.size();
        return how == 1 ? file.isReadable() : how == 2 ? file.isWritable() : how != 3 || file.isExecutable();
    }

    private static Object list(Invocation call) {
        List<Object> names = new ArrayList<>();
        Object[] outcome = attempt(
                (unused, folder) -> {
                    List<String> found = folder.list().stream()
                            .map(TruffleFile::getName)
                            .sorted()
                            .toList();
                    Stream.concat(Stream.of(".", ".."), found.stream()).forEach(name -> names.add(SacString.of(name)));
                    return 0;
                },
                call,
                0);
        return Invocation.several(outcome[1], new ReferenceArray(new int[] {names.size()}, names.toArray()));
    }

    private static Object pipe(Invocation call) {
        Machine machine = call.machine();
        String command = call.text(0);
        if (call.latin(1).startsWith("w")) {
            return Invocation.several(
                    Errno.NONE,
                    machine.opened(new MemoryStream(
                            "the input of '" + command + "'", input -> shell(machine, command, input, null))));
        }
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        shell(machine, command, new byte[0], output);
        return Invocation.several(
                Errno.NONE, new MemoryStream("the output of '" + command + "'", output.toByteArray()));
    }

    /** Runs a command to its end, and gives its status as C's {@code system} does. */
    private static int shell(Machine machine, String command, byte[] input, OutputStream captured) {
        machine.flushFiles();
        machine.run().out().flush();
        var builder = Platform.isWindows()
                ? machine.env().newProcessBuilder("cmd", "/c", command)
                : machine.env().newProcessBuilder("sh", "-c", command);
        builder.environment(machine.environment()).directory(machine.file("").getAbsoluteFile());
        builder.redirectOutput(builder.createRedirectToStream(
                captured != null ? captured : machine.env().out()));
        builder.redirectError(builder.createRedirectToStream(machine.env().err()));
        try {
            Process process = builder.start();
            try (OutputStream toCommand = process.getOutputStream()) {
                toCommand.write(input);
            }
            return TruffleSafepoint.setBlockedThreadInterruptibleFunction(null, Process::waitFor, process) << Byte.SIZE;
        } catch (IOException failure) {
            throw Invocation.error("cannot run '" + command + "': " + SourceFiles.reason(failure));
        }
    }

    static byte[] readAll(Invocation call, int position) {
        try {
            return call.machine().file(call.text(position)).readAllBytes();
        } catch (IOException | SecurityException failure) {
            throw Invocation.error("cannot read '" + call.text(position) + "': " + SourceFiles.reason(failure));
        }
    }

    /** Replaces a file only once the new one is whole. */
    static void writeAll(Invocation call, int position, byte[]... parts) {
        TruffleFile file = call.machine().file(call.text(position));
        try {
            boolean isReplaced = file.isRegularFile(java.nio.file.LinkOption.NOFOLLOW_LINKS);
            TruffleFile draft =
                    isReplaced ? file.resolveSibling(file.getName() + "." + System.nanoTime() + ".part") : file;
            try (OutputStream out = draft.newOutputStream()) {
                for (byte[] part : parts) {
                    out.write(part);
                }
            }
            if (isReplaced) {
                draft.move(file, java.nio.file.StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException | SecurityException failure) {
            throw Invocation.error("cannot write '" + call.text(position) + "': " + SourceFiles.reason(failure));
        }
    }
}
