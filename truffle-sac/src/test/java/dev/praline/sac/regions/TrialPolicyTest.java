package dev.praline.sac.regions;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.il.offload.Payoff;
import org.junit.jupiter.api.Test;

class TrialPolicyTest {
    private static final int LITTLE = 10;
    private static final int SIZEABLE = 1000;

    private final TrialPolicy policy = new TrialPolicy(new Payoff(false), TrialPolicy.Kind.READS);

    private void addUp(long cells, long largest) {
        for (int run = 0; run < 200; run++) {
            policy.noteTrial(cells, largest);
        }
    }

    @Test
    void codeStartsOnTrial() {
        policy.noteTrial(SIZEABLE, SIZEABLE);
        assertEquals(TrialPolicy.Traversal.TRY, policy.plan(SIZEABLE));
    }

    @Test
    void runsAddUpAndAnotherVersionHasToEarnItsOwnCompilation() {
        addUp(SIZEABLE, SIZEABLE);
        assertEquals(TrialPolicy.Traversal.COMPILE, policy.plan(SIZEABLE));
        policy.noteCompiled();
        policy.noteTrial(SIZEABLE, SIZEABLE);
        assertEquals(TrialPolicy.Traversal.REUSE, policy.plan(SIZEABLE));
    }

    @Test
    void littleInputsSkipTheVersionsOfLargeOnes() {
        policy.noteAbandoned(SIZEABLE);
        policy.noteCompiled();
        assertEquals(TrialPolicy.Traversal.TRY, policy.plan(LITTLE));
    }

    @Test
    void unlessTheyHaveMadeMuchWork() {
        addUp(SIZEABLE, LITTLE);
        assertEquals(TrialPolicy.Traversal.COMPILE, policy.plan(LITTLE));
    }

    @Test
    void aLargeArrayIsNotCopiedForTheTrialOfItsUpdate() {
        TrialPolicy updating = new TrialPolicy(new Payoff(false), TrialPolicy.Kind.UPDATES);
        assertEquals(TrialPolicy.Traversal.TRY, updating.plan(SIZEABLE));
        assertEquals(TrialPolicy.Traversal.COMPILE, updating.plan(100_000));
    }

    @Test
    void aNamedDeviceSkipsTheTrial() {
        assertEquals(TrialPolicy.Traversal.COMPILE, new TrialPolicy(new Payoff(true), TrialPolicy.Kind.READS).plan(0));
    }
}
