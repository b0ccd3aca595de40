package dev.praline.sac.kernel;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.kernel.HostProgram;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import java.util.ArrayList;
import java.util.List;

/** The kernels of one region in one context: a few versions, each for the inputs that fit its signature. */
public final class Region {
    private static final int MOST_VERSIONS = 8;
    private static final int MOST_FAILURES = 32;
    /** From this size on, a copy for a trial would cost an update more than a launch does. */
    private static final int LARGE_ARRAY = 2048;

    private final Staging staging;
    private final Term term;
    private final List<Variable> inputs;
    private final List<Boolean> consumed;
    private final List<Version> versions = new ArrayList<>();
    private boolean isDeclined;
    private boolean hasFailed;
    private int failures;

    public Region(Staging staging, Term term, List<Variable> inputs, List<Boolean> consumed) {
        this.staging = staging;
        this.term = term;
        this.inputs = inputs;
        this.consumed = consumed;
    }

    public boolean updatesArray() {
        return term instanceof Term.With with && with.updatesInPlace();
    }

    /** Whether it will never be run as kernels. */
    public boolean isDeclined() {
        return isDeclined;
    }

    /** Whether the latest run has to be left to the Truffle tier, however large it is. */
    public boolean hasFailed() {
        return hasFailed;
    }

    public void explainSmall() {
        staging.explainer().small(term);
    }

    /** The value of the region, or null if no version has run. The inputs are only borrowed. */
    @TruffleBoundary
    public Object run(Object[] values, boolean mayStage, Node at) {
        hasFailed = false;
        Arguments arguments = Arguments.of(values, consumed);
        if (arguments == null) {
            return decline("it uses strings or other values of external types");
        }
        Signature nearest = null;
        for (int i = versions.size() - 1; i >= 0; i--) {
            Version version = versions.get(i);
            nearest = nearest == null && version.signature().hasRanksOf(arguments) ? version.signature() : nearest;
            Object result = version.signature().admits(arguments) ? run(version, arguments, at) : null;
            if (result != null || hasFailed) {
                return result;
            }
        }
        if (!mayStage && !(updatesArray() && arguments.largest() >= LARGE_ARRAY)) {
            return null;
        } else if (versions.size() == MOST_VERSIONS) {
            return fail("its shapes change too often");
        }
        try {
            synchronized (staging) {
                versions.add(
                        Version.stage(staging, term, inputs, values, arguments, new Signature(arguments, nearest)));
            }
        } catch (Unstageable refusal) {
            return decline(refusal.getMessage());
        }
        Object result = run(versions.getLast(), arguments, at);
        return result != null || hasFailed ? result : fail("its shapes change while it runs");
    }

    private Object run(Version version, Arguments arguments, Node at) {
        HostProgram.Result result = version.run(arguments, at);
        if (result instanceof HostProgram.Done done) {
            return version.value(done);
        } else if (result instanceof HostProgram.Declined declined) {
            return decline(declined.reason());
        }
        return ((HostProgram.Failed) result).site() == Emitter.GUARD ? null : fail("a check failed in its kernel");
    }

    private Object fail(String reason) {
        hasFailed = true;
        return ++failures > MOST_FAILURES ? decline(reason) : null;
    }

    private Object decline(String reason) {
        hasFailed = true;
        isDeclined = true;
        staging.explainer().declined(term, reason);
        return null;
    }
}
