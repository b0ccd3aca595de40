package dev.praline.il.runtime;

import com.oracle.truffle.api.source.Source;
import dev.praline.il.source.CompileError;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The programs that one source has become. Contexts that agree on the {@link Premises} of one share it. */
final class Translations {
    private static final int MOST_KEPT = 16;

    /** A program, whose exported functions are made once so that they are compiled once. */
    static final class Translation {
        final Program program;
        private final Premises premises;
        private Map<String, Object> exports;

        private Translation(Program program, Premises premises) {
            this.program = program;
            this.premises = premises;
        }

        synchronized Map<String, Object> exports() {
            if (exports == null) {
                exports = program.exports();
            }
            return exports;
        }
    }

    private final PralineLanguage<?> language;
    private final Source source;
    private final Deque<Translation> newestFirst = new ConcurrentLinkedDeque<>();

    Translations(PralineLanguage<?> language, Source source) {
        this.language = language;
        this.source = source;
    }

    /** One that is right for the current context. */
    Translation findOrCompile() {
        for (Translation known : newestFirst) {
            if (!known.premises.isPrivate() && known.premises.hold()) {
                known.premises.repeatWarnings();
                return known;
            }
        }
        Translation made = compile();
        if (!made.premises.isPrivate()) {
            newestFirst.addFirst(made);
            if (newestFirst.size() > MOST_KEPT) {
                newestFirst.pollLast();
            }
        }
        return made;
    }

    private Translation compile() {
        Premises premises = new Premises();
        try {
            return new Translation(language.compile(source, premises), premises);
        } catch (StackOverflowError overflow) {
            throw new CompileError(
                    source.createSection(0, 0), "the program is nested too deeply for this thread's stack");
        }
    }
}
