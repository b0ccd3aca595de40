package dev.praline.launcher;

import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/**
 * A SaC prompt. SaC has no top-level variables, so they are kept here. The language is given every input so far; it takes
 * the definitions of all, and makes the statements of the last a function from the old variables to the new.
 */
final class SacSession implements Session {
    private final Context context;
    private String earlier = part("<prelude>", "use Array: all; use StdIO: all; use Math: all;");
    private String declarations = "";
    private Value variables;

    SacSession(Context context) {
        this.context = context;
        this.variables = context.asValue(Map.of());
    }

    @Override
    public List<Value> enter(String name, String input) {
        String inputs = earlier + part(name, input);
        context.eval(Source.newBuilder("sac", part("<variables>", declarations) + inputs, name)
                .cached(false)
                .buildLiteral());
        Value result = context.getBindings("sac").getMember("input").execute(variables);
        earlier = inputs;
        declarations = result.getMember("declarations").asString();
        variables = result.getMember("variables");
        Value shown = result.getMember("shown");
        return shown.getMemberKeys().stream().map(shown::getMember).toList();
    }

    private static String part(String name, String text) {
        return "#pragma praline_input\n#line 1 \"" + name + "\"\n" + text + "\n";
    }
}
