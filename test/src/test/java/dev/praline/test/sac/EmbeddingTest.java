package dev.praline.test.sac;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.oracle.truffle.api.debug.Breakpoint;
import com.oracle.truffle.api.debug.DebugScope;
import com.oracle.truffle.api.debug.Debugger;
import com.oracle.truffle.api.debug.DebuggerSession;
import java.nio.DoubleBuffer;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** SaC as a Java host sees it, in a context with the default permissions. */
class EmbeddingTest {
    private static final String FUNCTIONS = """
            use Array: all; use String: { string, strlen };
            struct Point { double x; double y; };
            int kind(int x) { return 1; }
            int kind(double x) { return 2; }
            int kind(double[.] v) { return 3; }
            int kind(double[.,.] m) { return 4; }
            int kind(string s) { return 10 + strlen(s); }
            double[.,.] marked(double[.,.] m) { m[0, 0] = -1d; return transpose(m); }
            struct Point, double scaled(struct Point p, double by) { return (Point{p.x * by, p.y * by}, by); }
            int at(int[.] v, int i) { return v[i]; }
            int last(int[.] v) { return at(v, shape(v)[0]); }
            """;

    private final Context context = Context.create();

    @AfterEach
    void close() {
        context.close();
    }

    private Value call(String name, Object... arguments) {
        context.eval("sac", FUNCTIONS);
        return context.getBindings("sac").getMember(name).execute(arguments);
    }

    @Test
    void evalGivesTheResultOfMain() {
        assertEquals(300, context.eval("sac", "int main() { return 300; }").asInt());
    }

    @Test
    void overloadsDispatchOnTheArguments() {
        context.eval("sac", FUNCTIONS);
        Value kind = context.getBindings("sac").getMember("kind");
        List<Object> arguments = List.of(7, 7.0, 8, new double[2], DoubleBuffer.allocate(2), new double[2][2], "ab");
        assertEquals(
                List.of(1, 2, 1, 3, 3, 4, 12),
                arguments.stream().map(each -> kind.execute(each).asInt()).toList());
        assertTrue(assertThrows(PolyglotException.class, () -> kind.execute(true))
                .getMessage()
                .contains("candidates: kind(int)"));
    }

    @Test
    void arraysAreNeverChangedAndConvertOut() {
        double[][] input = {{1, 2, 3}, {4, 5, 6}};
        Value result = call("marked", (Object) input);
        context.getBindings("sac").getMember("marked").execute(result);
        assertEquals(1, input[0][0]);
        assertArrayEquals(new int[] {3, 2}, result.getMember("shape").as(int[].class));
        assertArrayEquals(new double[][] {{-1, 4}, {2, 5}, {3, 6}}, result.as(double[][].class));
    }

    @Test
    void elementsAreWidenedIfNoOverloadTakesThemAsTheyAre() {
        assertArrayEquals(
                new double[][] {{-1}, {2}},
                call("marked", (Object) new int[][] {{1, 2}}).as(double[][].class));
        assertEquals(9, call("at", ShortBuffer.wrap(new short[] {8, 9}), 1).asInt());
    }

    @Test
    void structsAndSeveralResultsCross() {
        Value results = call("scaled", ProxyObject.fromMap(Map.of("x", 1.5, "y", 2)), 2);
        assertEquals(4, results.getArrayElement(0).getMember("y").asDouble());
        assertEquals(2, results.getArrayElement(1).asDouble());
    }

    @Test
    void anErrorHasAPlaceAndAGuestStack() {
        PolyglotException error = assertThrows(PolyglotException.class, () -> call("last", (Object) new int[2]));
        assertEquals(10, error.getSourceLocation().getStartLine());
        List<String> stack = StreamSupport.stream(error.getPolyglotStackTrace().spliterator(), false)
                .filter(PolyglotException.StackFrame::isGuestFrame)
                .map(PolyglotException.StackFrame::getRootName)
                .toList();
        assertEquals(List.of("at", "last"), stack);
    }

    @Test
    void theDefaultsAllowNoFilesEnvironmentOrProcesses() {
        String program = """
                use Array: all;
                int main() {
                  error, file = File::fopen("pom.xml", "r");
                  return 10 * toi(error SysErr::== SysErr::Eacces()) + Environment::EnvCount();
                }""";
        assertEquals(10, context.eval("sac", program).asInt());
        PolyglotException refusal = assertThrows(
                PolyglotException.class, () -> context.eval("sac", "int main() { return Process::system(\"true\"); }"));
        assertTrue(refusal.getMessage().contains("does not allow"), refusal.getMessage());
    }

    @Test
    void aDebuggerStepsAndSeesLocals() {
        Source source = Source.create(
                "sac", "use Array: all;\nint main() {\n v = [4, 5];\n n = v[1];\n n++;\n return n + v[0];\n}");
        List<String> seen = new ArrayList<>();
        try (DebuggerSession session = Debugger.find(context.getEngine()).startSession(event -> {
            DebugScope locals = event.getTopStackFrame().getScope();
            seen.add(event.getSourceSection().getStartLine() + ": "
                    + locals.getDeclaredValue("n").asInt() + " "
                    + locals.getDeclaredValue("v").toDisplayString());
            if (seen.size() == 1) {
                event.prepareStepOver(1);
            }
        })) {
            session.install(Breakpoint.newBuilder(source.getURI()).lineIs(5).build());
            context.eval(source);
        }
        assertEquals(List.of("5: 5 [4, 5]", "6: 6 [4, 5]"), seen);
    }
}
