package dev.praline.il.offload;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.source.Diagnostic;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The lines of {@code --explain} that say where each loop ran. A context prints each distinct line once, and none
 * without that option. A loop's title is its kind, such as "with-loop".
 */
public final class Explanations {
    private final PerContext<Set<String>> printed = PerContext.of(ConcurrentHashMap::newKeySet);

    private Explanations() {}

    /** It always writes to the context of the current thread, so shared code may keep it. */
    public static Explanations current() {
        return RunContext.current().perEngine(Explanations.class, Explanations::new);
    }

    /** Whether lines are printed, for callers that would have work to put one together. */
    public boolean areWanted() {
        return RunContext.current().kernels().isExplaining();
    }

    /** How a loop is named in the list of what a kernel has fused. */
    public static String mention(SourceSection place, String title) {
        return title + " at " + place.getStartLine() + ":" + place.getStartColumn();
    }

    @TruffleBoundary
    public void ranAsKernel(SourceSection place, String title, String device, List<String> fused) {
        if (areWanted()) {
            print(place, title + " ran on " + device + (fused.isEmpty() ? "" : "; fused: " + String.join(", ", fused)));
        }
    }

    /** For a loop that became part of the kernel of the loop at {@code owner}. */
    @TruffleBoundary
    public void ranInside(SourceSection place, String title, String device, SourceSection owner, List<String> fused) {
        ranAsKernel(place, title, device + ", inside the kernel of " + Diagnostic.position(owner), fused);
    }

    /** A device with the number of threads that worked on it. Only the cpu has those. */
    public static String withThreads(String device, int threads) {
        return threads == 0 ? device : device + " (" + threads + (threads == 1 ? " thread)" : " threads)");
    }

    /** For a loop of a compiled program that has not been launched. */
    public void neededNoKernel(SourceSection place, String title) {
        if (areWanted()) {
            print(place, title + " is compiled, but not launched so far: it was small, or was not reached");
        }
    }

    @TruffleBoundary
    public void ranInTruffle(SourceSection place, String title, String reason) {
        if (areWanted()) {
            print(place, title + " ran in truffle: " + reason);
        }
    }

    private void print(SourceSection place, String what) {
        String line = Diagnostic.position(place) + ": " + what + "\n";
        if (printed.get(null).add(line)) {
            RunContext.current().err().print(line);
        }
    }
}
