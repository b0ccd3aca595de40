package dev.praline.sac.library;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells how a program's C files define a function, from their texts after preprocessing. */
record CSources(List<String> texts) {
    /** How many parameters come before any {@code ...}. Empty if none of the texts defines the function. */
    OptionalInt parameterCount(String function) {
        Pattern start = Pattern.compile("\\b" + Pattern.quote(function) + "\\s*\\(");
        for (String text : texts) {
            for (Matcher found = start.matcher(text); found.find(); ) {
                OptionalInt count = definedWith(text, found.end());
                if (count.isPresent()) {
                    return count;
                }
            }
        }
        return OptionalInt.empty();
    }

    /** Empty if no body follows the list that starts here, as after a prototype or a call. */
    private static OptionalInt definedWith(String text, int from) {
        int commas = 0;
        int end = from;
        for (int depth = 1; depth > 0 && end < text.length(); end++) {
            switch (text.charAt(end)) {
                case '(' -> depth++;
                case ')' -> depth--;
                case ',' -> commas += depth == 1 ? 1 : 0;
                default -> {}
            }
        }
        if (!text.substring(end).stripLeading().startsWith("{")) {
            return OptionalInt.empty();
        }
        String list = text.substring(from, end - 1).strip();
        return OptionalInt.of(list.isEmpty() || list.equals("void") || list.endsWith("...") ? commas : commas + 1);
    }
}
