package dev.praline.bundle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;

class BundleTest {
    @Test
    void bringsTheIlLanguage() {
        try (Context context = Context.newBuilder()
                .option("engine.WarnInterpreterOnly", "false")
                .build()) {
            context.eval("il", """
                    (file (function none integer none (ident answer) none (blockStatement (return (intCst 42)))))""");
            assertEquals(
                    42, context.getBindings("il").getMember("answer").execute().asInt());
        }
    }
}
