package dev.praline.launcher;

import java.util.List;
import java.util.Optional;

/**
 * A {@code run} whose options are the usual ones, each in one word. Picocli takes longer to study the command than a
 * short program takes to run, so it gets only the other command lines.
 */
record PlainRun(ProgramOptions options, String file, List<String> arguments) {
    static Optional<PlainRun> of(List<String> words) {
        if (words.isEmpty() || !words.getFirst().equals("run")) {
            return Optional.empty();
        }
        ProgramOptions options = new ProgramOptions();
        for (int i = 1; i < words.size(); i++) {
            String word = words.get(i);
            if (!word.startsWith("-")) {
                return Optional.of(new PlainRun(options, word, words.subList(i + 1, words.size())));
            }
            if (!options.takePlain(word)) {
                break;
            }
        }
        return Optional.empty();
    }
}
