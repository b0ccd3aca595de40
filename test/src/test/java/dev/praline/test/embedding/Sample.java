package dev.praline.test.embedding;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.IOAccess;

/**
 * One program in each language. Its entry point gives 42. {@code tally(n)} adds to a global, and prints and returns it.
 * {@code ratio(a, b)} divides in {@code quotient}. {@code spin(n)} prints, and never returns. If the language has kernels,
 * {@code sweep(n)} sums {@code i % 3} below {@code n} in one; if they can loop, {@code spinInKernel(n)} never leaves one.
 */
enum Sample {
    SAC,
    LEPIX,
    BBAE,
    CAIMAN,
    IL;

    private static final Source EXTERNALS = source("lepix", "externals.lepix");

    /** An engine keeps the code of a source only while the host keeps the source. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final Source source = source(id(), "sample." + id());

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static Source source(String language, String file) {
        try {
            return Source.newBuilder(
                            language,
                            Path.of("src/test/resources/embedding", file).toFile())
                    .build();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A context that can read Caiman's shaders, and runs every array loop as a kernel on two threads. */
    static Context.Builder withKernels() {
        return Context.newBuilder()
                .allowIO(IOAccess.ALL)
                .allowCreateThread(true)
                .out(OutputStream.nullOutputStream())
                .option("praline.device", "cpu")
                .option("praline.threads", "2");
    }

    /** Gives the result of the entry point. */
    Value evaluate(Context context) {
        if (this == CAIMAN) {
            context.eval(EXTERNALS);
        }
        return context.eval(source);
    }

    Value call(Context context, String function, Object... arguments) {
        return context.getBindings(id()).getMember(function).execute(arguments);
    }
}
