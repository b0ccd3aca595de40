package dev.praline.lepix.kernel;

import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.variables.Cell;
import dev.praline.il.offload.Explanations;
import dev.praline.il.offload.Payoff;
import dev.praline.il.offload.Refusal;
import dev.praline.il.runtime.KernelTier;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Work;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import dev.praline.lepix.tree.ParallelPlan;
import dev.praline.lepix.tree.Variable;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** One parallel loop's way to the devices of one context. It says why, if the loop stays in the Truffle tier. */
public final class KernelSite {
    private final ParallelPlan plan;
    private final Function<Variable, Cell> globals;
    private Translation translation;
    private PreparedKernel prepared;
    private String obstacle;
    private final Payoff payoff = Payoff.under(RunContext.current().kernels());

    public KernelSite(ParallelPlan plan, Function<Variable, Cell> globals) {
        this.plan = plan;
        this.globals = globals;
    }

    /** Gives the results of the reductions, or null if the caller must run the loop itself. */
    public List<Long> run(KernelTier tier, long trips, Object[] captured) {
        String loop = plan.source().isBlock() ? "parallel block" : "parallel for";
        switch (launch(tier, trips, captured)) {
            case Outcome.Completed completed -> {
                Explanations.current()
                        .ranAsKernel(plan.source().place(), loop, completed.device(), List.copyOf(translation.inlined));
                return completed.results();
            }
            case Outcome.Declined declined -> {
                Explanations.current().ranInTruffle(plan.source().place(), loop, declined.reason());
                return null;
            }
            case Outcome.Failed failed -> {
                Translation.Site site = translation.sites.get(failed.site());
                throw GuestError.atPlace(
                        site.place(),
                        String.format(
                                Locale.ROOT, site.message(), failed.details().toArray()));
            }
        }
    }

    private Outcome launch(KernelTier tier, long trips, Object[] captured) {
        String reason = trips > Integer.MAX_VALUE
                ? "it has more than " + Integer.MAX_VALUE + " iterations"
                : prepare(tier, trips);
        if (reason != null) {
            return new Outcome.Declined(reason);
        }
        Function<Variable, Object> variables = variable -> {
            if (variable.kind() != Variable.Kind.GLOBAL) {
                return variable == Translation.TRIPS
                        ? Integer.valueOf((int) trips)
                        : captured[plan.captured().indexOf(variable)];
            }
            Cell cell = globals.apply(variable);
            return variable.type().scalar() == null
                    ? cell.reference
                    : Scalars.fromBits(variable.type().scalar(), cell.bits);
        };
        Buffer[] buffers = translation.parameters.buffers(variables);
        return buffers == null
                ? new Outcome.Declined("it reaches an array that it writes under two names")
                : prepared.launch(translation.parameters.scalars(variables), buffers);
    }

    /** Null once the kernel is ready, or else why it is not. */
    private synchronized String prepare(KernelTier tier, long trips) {
        if (translation == null && obstacle == null) {
            obstacle = translate(tier);
        }
        if (obstacle != null || prepared != null) {
            return obstacle;
        }
        Kernel kernel = translation.kernel;
        double work = (double) trips
                * Math.pow(Work.UNKNOWN_TRIPS, kernel.space().size() - 1)
                * (double) (1 + Work.of(kernel.body()));
        if (!payoff.paysToCompile(work)) {
            return Payoff.TOO_LITTLE_WORK;
        }
        prepared = tier.scheduler().prepare(kernel);
        return null;
    }

    private String translate(KernelTier tier) {
        if (!tier.isEnabled()) {
            return "the device is truffle";
        }
        if (plan.source().isBlock()) {
            return "each invocation is a thread of its own";
        }
        if (!plan.guarded().isEmpty()) {
            return "the shared variable '"
                    + plan.guarded().stream()
                            .map(Variable::name)
                            .sorted()
                            .findFirst()
                            .orElseThrow() + "' is not a reduction";
        }
        try {
            translation = Translation.of(plan);
            return null;
        } catch (Refusal refusal) {
            return refusal.getMessage();
        }
    }
}
