package dev.praline.sac.regions;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.offload.CompiledProgram;
import dev.praline.il.offload.Refusal;
import dev.praline.il.runtime.RunContext;
import dev.praline.kernels.array.Ending;
import dev.praline.sac.nodes.Meter;
import dev.praline.sac.specialise.Arguments;
import dev.praline.sac.specialise.Inputs;
import dev.praline.sac.specialise.Specialiser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The compiled versions of one region in one context, each for the inputs that fit it. */
final class Versions {
    private static final int MOST_VERSIONS = 8;

    /** From here on a version takes for granted only what it has to, since its guesses have not lasted. */
    private static final int BOLD_VERSIONS = 3;

    /** What a run costs in the interpreter, in the units of {@link Meter}. */
    private static final int ENTRY_WORK = 64;

    private static final class Version {
        final Specialiser.Specialised source;
        final CompiledProgram program;
        boolean hasRun;

        Version(Specialiser.Specialised source, CompiledProgram program) {
            this.source = source;
            this.program = program;
        }
    }

    private final Region region;
    private final Meter meter;
    private final List<Version> versions = new ArrayList<>();
    private boolean isRefused;

    Versions(Region region) {
        this.region = region;
        meter = region.regions().meter().get(null);
    }

    /** Whether it stays in the Truffle tier for good. */
    boolean isRefused() {
        return isRefused;
    }

    /** The values of the region, if a version fits. Those inputs that it consumes are then used up. */
    @TruffleBoundary
    Optional<Object[]> run(Object[] inputs, HandoverNode at) {
        for (int i = versions.size() - 1; i >= 0; i--) {
            Optional<Object[]> values = run(versions.get(i), inputs, at);
            if (values.isPresent()) {
                return values;
            }
        }
        return Optional.empty();
    }

    /** The same, with a new version if need be. Empty if that is refused. */
    @TruffleBoundary
    Optional<Object[]> compileAndRun(Object[] inputs, HandoverNode at) {
        Optional<Object[]> values = run(inputs, at);
        if (values.isPresent()) {
            return values;
        }
        try {
            versions.add(compile(inputs, at));
        } catch (Refusal refusal) {
            isRefused = true;
            region.regions().explainer().refused(region.subject(), refusal.reason());
            return Optional.empty();
        }
        meter.noteCompilation();
        return Optional.of(run(versions.getLast(), inputs, at).orElseThrow());
    }

    private Version compile(Object[] inputs, HandoverNode at) {
        if (versions.size() == MOST_VERSIONS) {
            throw new Refusal("its shapes change too often");
        }
        Regions regions = region.regions();
        Specialiser.Settings settings = new Specialiser.Settings(
                regions::traits,
                new LibraryCalls(regions, at),
                versions.size() < BOLD_VERSIONS,
                RunContext.current().kernels().isForced());
        Optional<Inputs> earlier = versions.isEmpty()
                ? Optional.empty()
                : Optional.of(versions.getLast().source.inputs());
        Specialiser.Specialised source;
        synchronized (regions) {
            source = Specialiser.specialise(region.fragment(), inputs, earlier, settings);
        }
        return new Version(source, new CompiledProgram(source.program(), at, regions.explainer()::ran));
    }

    private Optional<Object[]> run(Version version, Object[] values, HandoverNode at) {
        Inputs inputs = version.source.inputs();
        Optional<Arguments> bound = inputs.bind(values);
        if (bound.isEmpty()) {
            return Optional.empty();
        }
        Arguments arguments = bound.get();
        arguments.lend();
        Optional<Arguments> outer = inputs.setRunning(bound);
        try {
            Ending ending = version.program.run(arguments.scalars(), arguments.buffers());
            if (ending instanceof Ending.Done done) {
                meter.count(ENTRY_WORK);
                if (!version.hasRun) {
                    version.hasRun = true;
                    region.regions()
                            .explainer()
                            .compiled(region.subject(), version.source.unrolled(), version.program.notLaunched());
                }
                return Optional.of(version.source.results().values(done.scalars(), done.arrays()));
            } else if (ending instanceof Ending.Failed failed) {
                throw at.fail(failed);
            }
            arguments.takeBack();
            return Optional.empty();
        } finally {
            inputs.setRunning(outer);
        }
    }
}
