package dev.praline.il.runtime;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.preprocessor.Preprocessor;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.graalvm.options.OptionKey;

/**
 * The context as a compiler sees it. It notes each option, file, argument and linked name that the compiler asks about,
 * because another context may use the same program only if it gives the same answers.
 */
public final class Premises extends RunContext implements Preprocessor.Host {
    private record Answer(Supplier<?> question, Object given) {
        boolean isGivenHere() {
            try {
                return given.equals(question.get());
            } catch (CompileError unreadable) {
                return false;
            }
        }
    }

    private final List<Answer> answers = new ArrayList<>();
    private final List<Diagnostic> warnings = new CopyOnWriteArrayList<>();

    /** How many of the answers a context is known to give. */
    private final PerContext<AtomicInteger> confirmed = PerContext.of(AtomicInteger::new);

    private volatile boolean isPrivate;

    Premises() {}

    /** Keeps further contexts from taking up the program. */
    public void keepPrivate() {
        isPrivate = true;
    }

    boolean isPrivate() {
        return isPrivate;
    }

    /** Whether the current context gives all the answers. A program that is checked lazily may get more of them. */
    public synchronized boolean hold() {
        AtomicInteger count = confirmed.get(null);
        while (count.get() < answers.size() && answers.get(count.get()).isGivenHere()) {
            count.incrementAndGet();
        }
        return count.get() == answers.size();
    }

    /** How many questions have been asked. */
    public synchronized int count() {
        return answers.size();
    }

    /** Tells the current context what the one that compiled the program was told. */
    void repeatWarnings() {
        for (Diagnostic warning : warnings) {
            // If two contexts parse a source at once, the engine keeps one result, and both have been warned.
            if (RunState.get(null).compilerWarnings.add(warning)) {
                current().warn(warning.place(), warning.message());
            }
        }
    }

    private synchronized <T> T ask(Supplier<T> question) {
        T answer = question.get();
        confirmed.get(null).compareAndSet(answers.size(), answers.size() + 1);
        answers.add(new Answer(question, answer));
        return answer;
    }

    @Override
    public <T> T option(OptionKey<T> key) {
        return ask(() -> current().option(key));
    }

    @Override
    public List<String> arguments() {
        return ask(current()::arguments);
    }

    /** The function belongs to the context, so a compiler may only ask whether there is one. */
    @Override
    public Optional<Object> linked(String name) {
        ask(() -> current().linked(name).isPresent());
        return current().linked(name);
    }

    @Override
    public Map<String, String> defines() {
        return ask(SourceFinder::defines);
    }

    @Override
    public Optional<Source> find(String name, SourceSection use) {
        Optional<Source> found = findIfAllowed(name, use);
        if (found.isEmpty() && !env().isFileIOAllowed()) {
            throw new CompileError(use, "cannot read '" + name + "': this context does not allow access to files");
        }
        return found;
    }

    /** For a file that need not exist. A context without access to files has none. */
    public Optional<Source> findIfAllowed(String name, SourceSection use) {
        return ask(() -> SourceFinder.find(name, use));
    }

    @Override
    public void warn(SourceSection place, String message) {
        Diagnostic warning = new Diagnostic(place, message);
        warnings.add(warning);
        RunState.get(null).compilerWarnings.add(warning);
        current().warn(place, message);
    }
}
