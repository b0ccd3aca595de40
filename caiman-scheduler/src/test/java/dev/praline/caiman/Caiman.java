package dev.praline.caiman;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.proxy.ProxyExecutable;

/** Runs the pipeline {@code main} of a program whose externals are polyglot bindings. */
final class Caiman {
    /** Computes {@code (y - x) * 10}, or goes to the gpu and back for it. A test adds the schedules. */
    static final String DECLARATIONS = """
            version 0.0.2
            native_value %i32 : i32;
            ref %cell : i32-local<flags=[]>;
            ref %far : i32-gpu<flags=[]>;
            buffer %eight : local<flags = [], alignment_bits = 0, byte_size = 8>;
            fence %fence : gpu;
            event %moment;
            external-cpu-pure[impl @minus] %minus(i32, i32) -> i32;
            external-gpu[impl @minus] %far_minus(i32, i32) -> i32;
            external-cpu-pure[impl @times] %times(i32, i32) -> i32;
            external-gpu[impl @times] %far_times(i32, i32) -> i32;
            external-cpu[impl @tick] %tick() -> [];
            external-cpu[impl @absent] %absent() -> [];
            external-cpu-pure[impl @unused] %unused(i32) -> i32;
            value %formula(%x : %i32, %y : %i32) -> [%out : %i32] {
                %ten = constant %i32 10;
                %gap_t = call @minus(%y, %x);
                %gap = extract %gap_t 0;
                %scaled_t = call @times(%gap, %ten);
                %scaled = extract %scaled_t 0;
                %spare_t = call @unused(%x);
                return %scaled;
            }
            timeline %trip(%start : %moment) -> [%end : %moment] {
                %open = encoding-event %start [];
                %host = extract %open 0;
                %device = extract %open 1;
                %sent = submission-event %device;
                %done = synchronization-event %host %sent;
                return %done;
            }
            pipeline "main" = %run;
            """;

    static final String INPUTS = "%x : $val.%x-usable %i32, %y : $val.%y-usable %i32";

    private static final Engine ENGINE = Engine.create();

    final List<String> calls = new ArrayList<>();

    /** A schedule of the formula whose timeline tags are bare. */
    static String schedule(String name, String parameters, String commands) {
        return schedule(name, "$time-usable, $time-usable", parameters, commands);
    }

    static String schedule(String name, String events, String parameters, String commands) {
        return "schedule[value $val = %formula, timeline $time = %trip]\n" + name + "<" + events + ">(" + parameters
                + ") -> $val.%out-usable %i32 {\n" + commands + "}\n";
    }

    int run(String program, int x, int y) {
        try (Context context = Context.newBuilder()
                .engine(ENGINE)
                .allowAllAccess(true)
                .err(OutputStream.nullOutputStream())
                .build()) {
            for (String place : List.of("", "far_")) {
                bind(context, place + "minus", arguments -> arguments[0].asInt() - arguments[1].asInt());
                bind(context, place + "times", arguments -> arguments[0].asInt() * arguments[1].asInt());
            }
            bind(context, "tick", _ -> null);
            context.eval("caiman", program);
            return context.getBindings("caiman").getMember("main").execute(x, y).asInt();
        }
    }

    private void bind(Context context, String name, ProxyExecutable function) {
        context.getPolyglotBindings().putMember(name, (ProxyExecutable) arguments -> {
            calls.add(name);
            return function.execute(arguments);
        });
    }

    /** Requires a compile error with the message, on the line that has the text. */
    static void assertRejected(String program, String line, String message) {
        PolyglotException error = assertThrows(PolyglotException.class, () -> new Caiman().run(program, 1, 2));
        assertTrue(error.isSyntaxError() && error.getMessage().contains(message), error::getMessage);
        assertTrue(
                program.lines()
                        .toList()
                        .get(error.getSourceLocation().getStartLine() - 1)
                        .contains(line),
                error::getMessage);
    }
}
