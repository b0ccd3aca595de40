package dev.praline.launcher;

import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/** Evaluates the inputs of a prompt, each of which builds on those before it. */
@FunctionalInterface
interface Session {
    /** Gives the values to show. An input that throws leaves the definitions as they were. */
    List<Value> enter(String name, String input);

    static Session of(Language language, Context context) {
        if (language == Language.SAC) {
            return new SacSession(context);
        }
        return (name, input) -> {
            Value result = context.eval(
                    Source.newBuilder(language.toString(), input, name).buildLiteral());
            return result.isNull() ? List.of() : List.of(result);
        };
    }
}
