package dev.praline.il.offload;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class PayoffTest {
    private final Payoff automatic = new Payoff(false);

    @Test
    void oneLargeRunPaysAtOnce() {
        assertTrue(automatic.paysToCompile(Payoff.COST_OF_COMPILING));
    }

    @Test
    void smallRunsAddUpAndTheAnswerThenStays() {
        for (int run = 0; run < 3; run++) {
            assertFalse(automatic.paysToCompile(Payoff.COST_OF_COMPILING / 4));
        }
        assertTrue(automatic.paysToCompile(Payoff.COST_OF_COMPILING / 4));
        assertTrue(automatic.paysToCompile(0));
    }

    @Test
    void eachRunMustCoverItsOwnCopying() {
        long bytes = (long) (100 * Payoff.BYTES_PER_UNIT);
        assertTrue(automatic.paysToCompile(1e9));
        assertTrue(automatic.paysToCopy(100, bytes));
        assertFalse(automatic.paysToCopy(99, bytes));
    }

    @Test
    void everythingPaysOnANamedDevice() {
        Payoff forced = new Payoff(true);
        assertTrue(forced.paysToCompile(0));
        assertTrue(forced.paysToCopy(0, Long.MAX_VALUE));
    }
}
