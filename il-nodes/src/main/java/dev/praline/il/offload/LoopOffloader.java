package dev.praline.il.offload;

import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.KernelTier;
import dev.praline.il.runtime.RunContext;
import dev.praline.kernels.fuse.Footprint;
import dev.praline.kernels.fuse.FusedKernel;
import dev.praline.kernels.fuse.FusionGroup;
import dev.praline.kernels.fuse.KernelCall;
import dev.praline.kernels.runtime.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Takes one loop to the devices of one context. It decides whether a kernel pays, takes along as many of the next loops
 * as may be fused, launches, and turns the outcome into results, a located error or a line of {@code --explain}.
 */
final class LoopOffloader {
    /** One run of a loop, ready for its launch. */
    private record Part(TranslatedLoop loop, Binding binding, KernelCall call) {}

    /** The loop itself, and then those that follow it. */
    private final List<OfferedLoop> offered;

    private final KernelTier tier = RunContext.current().kernels();
    private final Payoff payoff = Payoff.under(tier);
    private final KernelRunner runner = new KernelRunner(tier);
    private final Map<Integer, TranslatedLoop> translated = new HashMap<>();
    private final Map<Integer, Refusal> untranslatable = new HashMap<>();
    private final Map<TranslatedLoop, DeferredStores> deferred = new ConcurrentHashMap<>();
    private final Map<List<List<Integer>>, FusedKernel> fusedBySharing = new ConcurrentHashMap<>();

    LoopOffloader(List<OfferedLoop> offered) {
        this.offered = offered;
    }

    /** Takes the operands of each loop, up to the first whose operands are in error. */
    KernelResults run(List<Object[]> operands) {
        try {
            Part first = first(operands);
            List<Part> parts = operands.size() == 1 ? List.of(first) : withFollowers(first, operands);
            parts.forEach(part -> part.binding.beforeStores());
            return parts.size() == 1 ? launchAlone(first) : launchFused(parts);
        } catch (Refusal refusal) {
            OfferedLoop loop = offered.getFirst();
            Explanations.current().ranInTruffle(loop.place(), loop.title(), refusal.reason());
            return KernelResults.NOT_RUN;
        }
    }

    private synchronized TranslatedLoop translation(int position) {
        if (untranslatable.containsKey(position)) {
            throw untranslatable.get(position);
        }
        try {
            return translated.computeIfAbsent(position, key -> new TranslatedLoop(offered.get(key)));
        } catch (Refusal refusal) {
            untranslatable.put(position, refusal);
            throw refusal;
        }
    }

    private Part first(List<Object[]> operands) {
        if (!tier.isEnabled()) {
            throw new Refusal("the device is truffle");
        }
        TranslatedLoop loop = translation(0);
        if (operands.isEmpty()) {
            throw new Refusal(Refusal.OPERAND_IN_ERROR);
        }
        Binding binding = loop.code.binder().apply(operands.getFirst());
        long[] scalars = binding.scalars();
        double work = loop.workload.measure(scalars).work();
        if (!payoff.paysToCopy(work, binding.bytesToCopy()) || !payoff.paysToCompile(work)) {
            throw new Refusal(Payoff.TOO_LITTLE_WORK);
        }
        KernelCall call = new KernelCall(loop.code.kernel(), scalars, binding.buffers());
        if (loop.defersStores()) {
            call = deferred.computeIfAbsent(loop, key -> new DeferredStores(key, runner))
                    .madeImmediate(call);
        }
        return new Part(loop, binding, call);
    }

    private List<Part> withFollowers(Part first, List<Object[]> operands) {
        List<Part> parts = new ArrayList<>(List.of(first));
        FusionGroup group = new FusionGroup(first.loop.footprint(first.call.scalars()), first.call.buffers());
        try {
            while (parts.size() < operands.size()) {
                parts.add(follower(parts, group, operands.get(parts.size())));
            }
            return parts;
        } catch (Refusal notFused) {
            // That loop's own node tries it next, and has the say about where it runs.
            return parts;
        }
    }

    /** The next loop, which joins the group. Throws a {@link Refusal} if it cannot. */
    private Part follower(List<Part> earlier, FusionGroup group, Object[] operands) {
        TranslatedLoop loop = translation(earlier.size());
        Binding binding = loop.code.binder().apply(operands);
        if (earlier.stream()
                .anyMatch(part -> part.loop.storedBy(part.call).stream().anyMatch(binding::isSpoiledBy))) {
            throw new Refusal("its operands depend on an earlier loop");
        }
        long[] scalars = binding.scalars();
        if (!payoff.paysToCopy(loop.workload.measure(scalars).work(), binding.bytesToCopy())) {
            throw new Refusal(Payoff.TOO_LITTLE_WORK);
        }
        KernelCall call = new KernelCall(loop.code.kernel(), scalars, binding.buffers());
        Footprint footprint = loop.footprint(scalars);
        if ((loop.defersStores() && !DeferredStores.makeNoDifference(footprint, call.buffers()))
                || !group.admit(footprint, call.buffers())) {
            throw new Refusal("it has to wait for the end of an earlier loop");
        }
        return new Part(loop, binding, call);
    }

    private KernelResults launchAlone(Part part) {
        return switch (runner.launch(part.call)) {
            case Outcome.Completed completed -> finish(List.of(part), completed.device(), List.of(completed.results()));
            case Outcome.Failed failed -> throw error(part.loop, failed);
            case Outcome.Declined declined -> throw new Refusal(declined.reason());
        };
    }

    private KernelResults launchFused(List<Part> parts) {
        List<KernelCall> calls = parts.stream().map(Part::call).toList();
        FusedKernel fused = fusedBySharing.computeIfAbsent(FusedKernel.sharing(calls), key -> new FusedKernel(calls));
        return switch (runner.launch(fused.call(calls))) {
            case Outcome.Completed completed -> finish(parts, completed.device(), fused.resultsByPart(completed));
            case Outcome.Failed failed -> {
                FusedKernel.PartFailure cause = fused.attribute(failed);
                throw error(parts.get(cause.part()).loop, cause.failure());
            }
            // A device that finds the whole too large may still take the parts.
            case Outcome.Declined _ -> launchAlone(parts.getFirst());
        };
    }

    private static GuestError error(TranslatedLoop loop, Outcome.Failed failed) {
        return switch (loop.code.stores()) {
            case LoopKernel.Immediate stores -> {
                LoopKernel.CheckSite site = stores.checks().get(failed.site());
                yield GuestError.atPlace(
                        site.place(),
                        String.format(
                                Locale.ROOT, site.format(), failed.details().toArray()));
            }
            case LoopKernel.Deferred _ -> throw new IllegalStateException("a check failed that was known to pass");
        };
    }

    private KernelResults finish(List<Part> parts, String device, List<List<Long>> reductions) {
        if (tier.isExplaining()) {
            explain(parts.stream().map(Part::loop).toList(), device);
        }
        KernelResults results = KernelResults.NOT_RUN;
        for (List<Long> ofOneLoop : reductions.reversed()) {
            results = new KernelResults.Ran(ofOneLoop, results);
        }
        return results;
    }

    /** The statements of one forall are separate loops here, but have one place and so get one line. */
    private static void explain(List<TranslatedLoop> loops, String device) {
        OfferedLoop owner = loops.getFirst().offered;
        List<TranslatedLoop> followers = loops.subList(1, loops.size());
        List<String> fused = new ArrayList<>(loops.getFirst().code.inlined());
        followers.stream()
                .map(loop -> loop.offered.place().equals(owner.place())
                        ? "its next statement"
                        : Explanations.mention(loop.offered.place(), loop.offered.title()))
                .distinct()
                .forEach(fused::add);
        Explanations lines = Explanations.current();
        lines.ranAsKernel(owner.place(), owner.title(), device, fused);
        for (TranslatedLoop loop : followers) {
            if (!loop.offered.place().equals(owner.place())) {
                lines.ranInside(loop.offered.place(), loop.offered.title(), device, owner.place(), loop.code.inlined());
            }
        }
    }
}
