package dev.praline.launcher;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The languages, with the extensions of their files. */
enum Language {
    SAC(".sac"),
    LEPIX(".lepix"),
    BBAE(".bbae"),
    CAIMAN(".cair"),
    IL(".il");

    final String extension;

    Language(String extension) {
        this.extension = extension;
    }

    static Optional<Language> ofFile(String name) {
        return Arrays.stream(values())
                .filter(language -> name.toLowerCase(Locale.ROOT).endsWith(language.extension))
                .findFirst();
    }

    /** The polyglot id. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
