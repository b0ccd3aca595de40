package dev.praline.il.testing;

import dev.praline.il.runtime.CallDepth;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;
import org.graalvm.polyglot.Value;

/** What a program did when it ran in a context of its own, without the launcher. An error is part of {@code err}. */
public record Outcome(int status, String out, String err) {
    /** Writes a program into a folder and runs it there. The options are such as {@code device=cpu}. */
    public static Outcome ofProgram(Path folder, String file, String text, String... options) {
        try {
            Files.writeString(folder.resolve(file), text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return ofFile(folder, file, List.of(), options);
    }

    public static Outcome ofFile(Path folder, String file, List<String> arguments, String... options) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Context.Builder builder = Context.newBuilder()
                .allowAllAccess(true)
                .option("engine.WarnInterpreterOnly", "false")
                .out(out)
                .err(err)
                .currentWorkingDirectory(folder.toAbsolutePath())
                .arguments("praline", arguments.toArray(String[]::new))
                .option("praline.entry", file);
        for (String option : options) {
            String[] parts = option.split("=", 2);
            builder.option("praline." + parts[0], parts[1]);
        }
        Source source = source(folder, file);
        int status = CompletableFuture.supplyAsync(
                        () -> evaluate(builder, source, err),
                        task -> Thread.ofPlatform()
                                .stackSize(CallDepth.STACK_BYTES)
                                .start(task))
                .join();
        return new Outcome(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private static Source source(Path folder, String file) {
        String extension = file.substring(file.lastIndexOf('.') + 1);
        try {
            return Source.newBuilder(
                            extension.equals("cair") ? "caiman" : extension,
                            folder.resolve(file).toFile())
                    .name(file)
                    .build();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static int evaluate(Context.Builder builder, Source source, ByteArrayOutputStream err) {
        try (Context context = builder.build()) {
            Value result = context.eval(source);
            return result.fitsInInt() ? result.asInt() : 0;
        } catch (PolyglotException failure) {
            if (failure.isExit()) {
                return failure.getExitStatus();
            }
            if (failure.isInternalError()) {
                throw failure;
            }
            err.writeBytes((place(failure) + failure.getMessage() + "\n").getBytes(StandardCharsets.UTF_8));
            return 1;
        }
    }

    /** The message of an error in the text starts with its place already. */
    private static String place(PolyglotException failure) {
        SourceSection at = failure.getSourceLocation();
        for (PolyglotException.StackFrame frame : failure.getPolyglotStackTrace()) {
            at = at == null && frame.isGuestFrame() ? frame.getSourceLocation() : at;
        }
        return failure.isSyntaxError() || at == null
                ? ""
                : at.getSource().getName() + ":" + at.getStartLine() + ":" + at.getStartColumn() + ": error: ";
    }
}
