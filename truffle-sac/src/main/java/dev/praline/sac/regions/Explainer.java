package dev.praline.sac.regions;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.offload.Explanations;
import dev.praline.il.runtime.RunContext;
import dev.praline.kernels.array.Origin;
import dev.praline.sac.specialise.Site;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Walker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The lines of {@code --explain}. A loop of the library is reported at the user's call. */
public final class Explainer {
    private static final String WITH_LOOP = "with-loop";
    private static final String ONE_THREAD = "cpu (1 thread)";

    private final Regions regions;
    private final Map<Code, String> refusals = Collections.synchronizedMap(new IdentityHashMap<>());

    Explainer(Regions regions) {
        this.regions = regions;
    }

    /** What to say if a with-loop comes to run in the Truffle tier for good; null if nothing. */
    public Runnable forTruffle(Term.With with) {
        if (!Explanations.current().areWanted() || with.place().isInLibrary()) {
            return null;
        }
        return () -> Explanations.current().ranInTruffle(with.place().section(), WITH_LOOP, reason(with));
    }

    private String reason(Term.With with) {
        if (!RunContext.current().kernels().isEnabled()) {
            return "--device=truffle";
        }
        boolean hasEffects = regions.traits(with).effects();
        return refusals.getOrDefault(
                with,
                hasEffects
                        ? "it has side effects, or calls an external function"
                        : "its operands are computed step by step");
    }

    void refused(Code subject, String reason) {
        if (!Explanations.current().areWanted()) {
            return;
        }
        refusals.put(subject, reason);
        Optional<Place> place =
                subject instanceof Term.Call call && call.routine().isInLibrary()
                        ? Optional.ofNullable(call.place())
                        : sequentialPlace(subject);
        place.filter(at -> !at.isInLibrary())
                .ifPresent(at -> Explanations.current().ranInTruffle(at.section(), title(subject), reason));
    }

    /** The place of a loop or a function that is a region of its own. */
    private static Optional<Place> sequentialPlace(Code subject) {
        if (subject instanceof Step.Loop loop) {
            return Optional.ofNullable(loop.place());
        }
        return subject instanceof Term.Call call && call.place() == null
                ? Optional.ofNullable(call.routine().place())
                : Optional.empty();
    }

    private static String title(Code code) {
        return switch (code) {
            case Term.Call call -> "`" + call.routine().name() + "`";
            case Term.With _ -> WITH_LOOP;
            case Step.Loop _ -> "loop";
            default -> "vector operation";
        };
    }

    void small(Code code) {
        if (Explanations.current().areWanted()) {
            small(code, new HashSet<>());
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

    /** Reports, after the first run of a version, on what is not a kernel. */
    void compiled(Code subject, List<Origin> unrolled, List<Origin> notLaunched) {
        Explanations lines = Explanations.current();
        if (!lines.areWanted()) {
            return;
        }
        sequentialPlace(subject)
                .filter(place -> !place.isInLibrary())
                .ifPresent(place -> lines.ranAsKernel(
                        place.section(), title(subject), ONE_THREAD + " as compiled code", List.of()));
        for (Site site : usersLoops(unrolled)) {
            lines.ranAsKernel(site.place().section(), WITH_LOOP, ONE_THREAD + " as scalar code", List.of());
        }
        for (Site site : usersLoops(notLaunched)) {
            lines.neededNoKernel(site.place().section(), WITH_LOOP);
        }
    }

    private static List<Site> usersLoops(List<Origin> origins) {
        List<Site> sites = new ArrayList<>();
        for (Origin origin : origins) {
            if (origin instanceof Site site && site.isUsers() && site.code() instanceof Term.With) {
                sites.add(site);
            }
        }
        return sites;
    }

    /** @param origins the loop that the kernel was made of, and then those that run inside it */
    void ran(List<Origin> origins, String device, int threads) {
        Explanations lines = Explanations.current();
        List<Site> sites = new ArrayList<>();
        for (Origin origin : lines.areWanted() ? origins : List.<Origin>of()) {
            if (((Site) origin).visible().isUsers()) {
                sites.add(((Site) origin).visible());
            }
        }
        if (sites.isEmpty()) {
            return;
        }
        Site owner = sites.getFirst();
        Set<String> fused = new LinkedHashSet<>();
        for (Site site : sites) {
            if (site.place() != owner.place()) {
                fused.add(Explanations.mention(site.place().section(), title(site.code())));
            }
        }
        SourceSection place = owner.place().section();
        lines.ranAsKernel(place, title(owner.code()), Explanations.withThreads(device, threads), List.copyOf(fused));
        for (Site site : usersLoops(origins)) {
            if (site.place() != owner.place()) {
                lines.ranInside(site.place().section(), WITH_LOOP, device, place, List.of());
            }
        }
    }
}
