package org.fluidq.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ReplayTest {

    /** At an output rate of 2 the backlog rises to 8 in one second, and is above 4 for 0.5 s up and 2 s down. */
    private final Trace burst = SyntheticTraces.ofRates(10, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    @Test
    void theLevelMovesLinearlyWithinAnInterval() {
        assertThat(Replay.shareAbove(burst, 2, 4)).isCloseTo(0.25, within(1e-15));
        assertThat(Replay.outputRate(burst, 4, 0.25)).isCloseTo(2, within(1e-8));
    }

    @Test
    void aLevelThatTheWholeTraceCannotReachNeedsNoOutput() {
        assertThat(Replay.outputRate(burst, 10, 0.01)).isZero();
    }

    @Test
    void agreesWithASimulationInSmallSteps() {
        double[] rates = new SplittableRandom(3).doubles(200, 0, 2).toArray();
        int steps = 2000;
        double backlog = 0;
        double limited = 0;
        double delayed = 0;
        double lost = 0;
        int above = 0;
        for (int step = 0; step < rates.length * steps; step++) {
            double rate = rates[step / steps];
            backlog = Math.max(0, backlog + (rate - 1.2) / steps);
            above += backlog > 0.3 ? 1 : 0;
            delayed += backlog / 1.2 > 0.5 ? rate / steps : 0;
            limited = Math.max(0, limited + (rate - 1.2) / steps);
            lost += Math.max(0, limited - 0.3);
            limited = Math.min(limited, 0.3);
        }

        Trace trace = SyntheticTraces.ofRates(rates);
        double fluid = trace.meanRate() * rates.length;
        assertThat(Replay.shareAbove(trace, 1.2, 0.3))
                .isCloseTo((double) above / (rates.length * steps), within(1.0 / steps));
        assertThat(Replay.shareDelayed(trace, 1.2, 0.5)).isCloseTo(delayed / fluid, within(1.0 / steps));
        assertThat(Replay.shareLost(trace, 1.2, 0.3)).isCloseTo(lost / fluid, within(1e-9));
    }
}
