package dev.praline.test.support;

import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Context;

/** Watches what Graal compiles. In its contexts compilation is synchronous, and a failure to compile is an error. */
public final class Compilations extends Handler {
    private final List<String> finished = new CopyOnWriteArrayList<>();

    /** Runs a program's entry point, and tells what was compiled meanwhile. */
    public static Compilations of(String language, String program) {
        Compilations compilations = new Compilations();
        try (Context context = compilations.context().build()) {
            context.eval(language, program);
        }
        return compilations;
    }

    public Context.Builder context() {
        return Context.newBuilder()
                .allowAllAccess(true)
                .out(OutputStream.nullOutputStream())
                .logHandler(this)
                .option("engine.TraceCompilation", "true")
                .option("engine.BackgroundCompilation", "false")
                .option("engine.CompilationFailureAction", "Throw");
    }

    /** Whether machine code was installed for the function, or for a loop in it. */
    public boolean includes(String function) {
        Pattern name = Pattern.compile("\\b" + Pattern.quote(function) + "\\b");
        return finished.stream().anyMatch(line -> name.matcher(line).find());
    }

    public int count() {
        return finished.size();
    }

    @Override
    public void publish(LogRecord entry) {
        String line = entry.getMessage();
        if (line.startsWith("opt done")) {
            finished.add(line.substring(0, line.indexOf('|')));
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    @Override
    public String toString() {
        return String.join("\n", finished);
    }
}
