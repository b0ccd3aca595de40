package dev.praline.sac.library;

import java.util.List;

/** POSIX {@code getopt}. */
final class OptionScanner {
    private static final int END = 0;

    private int word = 1;
    private int letter = 1;
    private int option;
    private String argument = "";
    private boolean complains = true;

    static Builtin find(String name) {
        return switch (name) {
            case "getopt" -> call -> call.machine().options().next(call.machine(), call.text(0));
            case "optarg" -> call -> call.machine().options().argument;
            case "optopt" -> call -> call.machine().options().option;
            case "optind" -> call -> call.machine().options().position(call);
            case "opterr" -> call -> call.machine().options().complains(call);
            default -> null;
        };
    }

    private int position(Invocation call) {
        if (call.count() > 0) {
            word = Math.max(1, call.integer(0));
            letter = 1;
        }
        return word;
    }

    private boolean complains(Invocation call) {
        complains = call.count() > 0 ? call.truth(0) : complains;
        return complains;
    }

    private int next(Machine machine, String letters) {
        List<String> words = machine.commandLine();
        String text = word < words.size() ? words.get(word) : "";
        argument = "";
        if (text.length() < 2 || text.charAt(0) != '-' || text.equals("--")) {
            word += text.equals("--") ? 1 : 0;
            return END;
        }
        option = text.charAt(letter++);
        int known = option == ':' ? -1 : letters.indexOf(option);
        boolean takesArgument = known >= 0 && letters.startsWith(":", known + 1);
        String rest = text.substring(letter);
        if (takesArgument || rest.isEmpty()) {
            word++;
            letter = 1;
        }
        if (known < 0 || (takesArgument && rest.isEmpty() && word >= words.size())) {
            if (complains && !letters.startsWith(":")) {
                String problem = known < 0 ? "invalid option" : "option requires an argument";
                machine.run().err().print(words.getFirst() + ": " + problem + " -- '" + (char) option + "'\n");
            }
            return known >= 0 && letters.startsWith(":") ? ':' : '?';
        }
        argument = !takesArgument ? "" : rest.isEmpty() ? words.get(word++) : rest;
        return option;
    }
}
