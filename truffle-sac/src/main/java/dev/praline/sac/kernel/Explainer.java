package dev.praline.sac.kernel;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.offload.Explanations;
import dev.praline.il.source.Diagnostic;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Walker;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The lines of {@code --explain}. A loop of the library is reported at the user's call. */
public final class Explainer {
    private static final String WITH_LOOP = "with-loop";

    private final Staging staging;
    private final IdentityHashMap<Term, String> declined = new IdentityHashMap<>();

    Explainer(Staging staging) {

        this.staging = staging;
    }

    /** What to say if a with-loop comes to run in the Truffle tier for good; null if nothing. */
    public Runnable forTruffle(Term.With with) {
        if (!staging.kernels().isExplaining() || with.place().isInLibrary()) {
            return null;
        }
        return () -> Explanations.current().ranInTruffle(with.place().section(), WITH_LOOP, reason(with));
    }

    private String reason(Term.With with) {
        if (!staging.kernels().isEnabled()) {
            return "--device=truffle";
        } else if (staging.traits(with).effects()) {
            return "it has side effects, or calls an external function";
        }
        return declined.getOrDefault(with, "its operands are computed step by step, or a check failed in its kernel");
    }

    void declined(Term term, String reason) {
        if (!staging.kernels().isExplaining()) {
            return;
        }
        declined.put(term, reason);
        if (term instanceof Term.Call call
                && call.routine().isInLibrary()
                && !call.place().isInLibrary()) {
            Explanations.current()
                    .ranInTruffle(call.place().section(), "`" + call.routine().name() + "`", reason);
        }
    }

    void small(Term term) {
        if (staging.kernels().isExplaining()) {
            small(term, new HashSet<>());
        }
    }

    private void small(Code code, Set<Routine> seen) {
        if (code instanceof Term.With with && !with.place().isInLibrary()) {
            Explanations.current()
                    .ranInTruffle(with.place().section(), WITH_LOOP, "it is too small for a kernel so far");
        } else if (code instanceof Term.Call call && !call.routine().isInLibrary() && seen.add(call.routine())) {
            small(call.routine().body(), seen);
        }
        for (Code part : Walker.parts(code)) {
            small(part, seen);
        }
    }

    void unrolled(Site site) {
        Explanations.current()
                .ranInTruffle(site.place().section(), WITH_LOOP, "it is so small that it became scalar code");
    }

    /** @param sites the loop that the kernel was made of, and then those that run inside it */
    void ran(Collection<Site> sites, String device) {
        Site owner = null;
        Set<String> fused = new LinkedHashSet<>();
        for (Site site : sites) {
            if (owner == null) {
                owner = site;
            } else if (site.place() != owner.place()) {
                SourceSection place = site.place().section();
                fused.add(site.title() + " at " + place.getStartLine() + ":" + place.getStartColumn());
            }
        }
        if (owner == null) {
            return;
        }
        Explanations.current().ranAsKernel(owner.place().section(), owner.title(), device, List.copyOf(fused));
        for (Site site : sites) {
            if (site.isUsersLoop() && site.place() != owner.place()) {
                String host = device + ", inside the kernel of "
                        + Diagnostic.position(owner.place().section());
                Explanations.current().ranAsKernel(site.place().section(), WITH_LOOP, host, List.of());
            }
        }
    }
}
