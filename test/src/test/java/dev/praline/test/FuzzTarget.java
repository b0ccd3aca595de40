package dev.praline.test;

import java.nio.charset.StandardCharsets;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;

/**
 * Checks any bytes as a program, for Jazzer: {@code --target_class=dev.praline.test.FuzzTarget}, with the language in
 * the property {@code language} and its folder of cases as the corpus.
 */
public final class FuzzTarget {
    private static final Context CONTEXT = Context.create();

    private FuzzTarget() {}

    /** Throws if the program causes anything but a report of its own errors. */
    public static void fuzzerTestOneInput(byte[] input) {
        String language = System.getProperty("language", "sac");
        String program = new String(input, StandardCharsets.ISO_8859_1);
        try {
            CONTEXT.parse(
                    Source.newBuilder(language, program, "fuzz").cached(false).buildLiteral());
        } catch (PolyglotException error) {
            if (error.isInternalError()) {
                throw error;
            }
        }
    }
}
