package dev.praline.lepix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.oracle.truffle.api.debug.Breakpoint;
import com.oracle.truffle.api.debug.Debugger;
import com.oracle.truffle.api.debug.DebuggerSession;
import java.awt.image.BufferedImage;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;

/** LéPiX through the Polyglot API. */
class HostTest {
    private static Value function(Context context, String program, String name) {
        context.eval("lepix", program);
        return context.getBindings("lepix").getMember(name);
    }

    @Test
    void arraysAreCopiedInAndConvertOut() {
        try (Context context = Context.create()) {
            Value bump = function(
                    context,
                    "fun bump(&a : float64[[]]) { a[1, 0] += 1.0; return a; } fun bump(a : int[]) { return a[1] + 1; }",
                    "bump");
            double[][] given = {{1, 2}, {3, 4}, {5, 6}};
            Value result = bump.execute((Object) given);
            assertArrayEquals(new double[][] {{1, 2}, {4, 4}, {5, 6}}, result.as(double[][].class));
            assertArrayEquals(new int[] {3, 2}, result.getMember("shape").as(int[].class));
            assertEquals(3, given[1][0]);
            assertEquals(8, bump.execute(IntBuffer.wrap(new int[] {6, 7})).asInt());
        }
    }

    @Test
    void imagesAndStructsCross() {
        try (Context context = Context.create()) {
            BufferedImage given = new BufferedImage(2, 1, BufferedImage.TYPE_3BYTE_BGR);
            given.setRGB(1, 0, 0x102030);
            Value result = function(
                            context,
                            "struct R { var red : int; var rest : image; } fun f(p : image) : R { var r : R; r.red = p[0, 1].r; p[0, 1].r = 0; r.rest = p; return r; }",
                            "f")
                    .execute(given);
            assertEquals(0x10, result.getMember("red").asInt());
            assertEquals(
                    0xFF002030,
                    result.getMember("rest")
                            .getMember("bufferedImage")
                            .<BufferedImage>asHostObject()
                            .getRGB(1, 0));
        }
    }

    @Test
    void theDefaultsAllowNoFiles() {
        try (Context context = Context.create()) {
            PolyglotException error = assertThrows(
                    PolyglotException.class, () -> context.eval("lepix", "fun main() {\n lib.load(\"pom.xml\"); }"));
            assertTrue(error.getMessage().contains("does not allow access to files"), error::getMessage);
            assertEquals(2, error.getSourceLocation().getStartLine());
        }
    }

    @Test
    void aDebuggerStepsAndSeesLocals() {
        Source source = Source.create("lepix", "fun main() {\n var a = [4, 5];\n var n = a[1];\n n++;\n return n;\n}");
        List<String> seen = new ArrayList<>();
        try (Context context = Context.create();
                DebuggerSession session = Debugger.find(context.getEngine()).startSession(event -> {
                    seen.add(event.getSourceSection().getStartLine() + ":"
                            + event.getTopStackFrame()
                                    .getScope()
                                    .getDeclaredValue("n")
                                    .asInt());
                    if (seen.size() == 1) {
                        event.prepareStepOver(1);
                    }
                })) {
            session.install(Breakpoint.newBuilder(source.getURI()).lineIs(4).build());
            context.eval(source);
        }
        assertEquals(List.of("4:5", "5:6"), seen);
    }
}
