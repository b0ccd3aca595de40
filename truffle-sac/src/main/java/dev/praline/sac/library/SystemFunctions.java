package dev.praline.sac.library;

import dev.praline.il.errors.GuestExit;
import dev.praline.il.runtime.Nothing;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The command line, the environment and the end of the program. */
final class SystemFunctions {
    private SystemFunctions() {}

    static Builtin find(String name) {
        return switch (name) {
            case "argc" -> call -> call.machine().commandLine().size();
            case "argv" ->
                call -> call.count() == 0 ? String.join(" ", call.machine().commandLine()) : argument(call);
            case "getenv" -> call -> call.machine().environment().getOrDefault(call.text(0), "");
            case "ExistEnv" -> call -> call.machine().environment().containsKey(call.text(0));
            case "SetEnv" -> SystemFunctions::setVariable;
            case "UnsetEnv" -> call -> call.machine().environment().remove(call.text(0));
            case "EnvCount" -> call -> call.machine().environment().size();
            case "IndexEnv" ->
                call -> call.integer(0) < 0
                        ? ""
                        : call.machine().environment().entrySet().stream()
                                .skip(call.integer(0))
                                .findFirst()
                                .map(Object::toString)
                                .orElse("");
            case "_token" -> call -> Nothing.VALUE;
            case "exit" -> SystemFunctions::exit;
            case "_userError" ->
                call -> {
                    String message = new String(call.formatted(1), StandardCharsets.UTF_8);
                    call.machine().run().err().print("\n\n*** USER runtime error\n*** " + message + "\n\n");
                    return exit(call);
                };
            default -> OptionScanner.find(name);
        };
    }

    private static Object exit(Invocation call) {
        call.machine().flushFiles();
        throw new GuestExit(call.integer(0) & 0xFF);
    }

    private static String argument(Invocation call) {
        List<String> words = call.machine().commandLine();
        int position = call.integer(0);
        if (position < 0) {
            throw Invocation.error("there is no argument " + position);
        }
        return position < words.size() ? words.get(position) : "";
    }

    private static boolean setVariable(Invocation call) {
        boolean isName = !call.text(0).isEmpty() && !call.text(0).contains("=");
        if (isName && (call.truth(2) || !call.machine().environment().containsKey(call.text(0)))) {
            call.machine().environment().put(call.text(0), call.text(1));
        }
        return isName;
    }
}
