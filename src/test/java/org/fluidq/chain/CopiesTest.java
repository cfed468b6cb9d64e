package org.fluidq.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;

class CopiesTest {

    private static final PhaseLimits LIMITS = PhaseLimits.DEFAULT;
    private static final MarkovSource UNIT = Models.markov(new double[][] {{0, 1, 0.5}, {2, 0, 1}, {1, 3, 0}}, 0, 1, 3);

    /** The same source with its states in another order, so that it is not recognised as a copy. */
    private static final MarkovSource RELABELLED =
            Models.markov(new double[][] {{0, 3, 1}, {1, 0, 2}, {0.5, 1, 0}}, 3, 1, 0);

    @Test
    void countedCopiesHaveTheLawOfTheProductOnFewerPhases() {
        Source counted = new Superposition(List.of(new Superposition(List.of(UNIT), 3)), 2);
        Source multiplied = new Superposition(List.of(UNIT, RELABELLED), 3);
        StationaryQuery query = StationaryQuery.at(List.of(0.0, 3.0, 30.0));

        StationaryResult few = Models.stationarySolver().solve(FluidModel.of(counted, 7.5), query);
        StationaryResult many = Models.stationarySolver().solve(FluidModel.of(multiplied, 7.5), query);

        assertThat(few.report().precision().phases()).isEqualTo(28);
        assertThat(many.report().precision().phases()).isEqualTo(100);
        for (int at = 0; at < 3; at++) {
            Estimate one = few.points().get(at).tail();
            Estimate other = many.points().get(at).tail();
            assertThat(one.value()).isCloseTo(other.value(), within(one.error() + other.error()));
        }
        assertThat(few.summary().decayRate()).isCloseTo(many.summary().decayRate(), within(1e-11));
        assertThat(MeanRates.of(FluidModel.of(counted, 7.5), LIMITS).input()).isCloseTo(6 * 13.0 / 17, within(1e-14));
    }

    @Test
    void aLikelyPhaseThatLiesBehindANegligibleOneIsKept() {
        MarkovSource twoRegimes = Models.markov(new double[][] {{0, 1e-55, 0}, {1, 0, 1}, {0, 1e-55, 0}}, 0, 0, 1);

        Chain chain = Chain.of(new Superposition(List.of(twoRegimes), 20), LIMITS);

        assertThat(chain.mean(phase -> Math.pow(phase.inputRate() - 10, 2))).isCloseTo(5, within(1e-12));
    }

    @Test
    void theEstimateOfAProductIsNearItsSizeAndKnowsWhenFewPhasesDrain() {
        PhaseType bursty = PhaseType.of(1, 4);
        for (FluidModel model : List.of(
                Models.voice(10_000, 3650.5),
                Models.voice(200, 7.5),
                FluidModel.of(new OnOffSource(24, 1, bursty, bursty), 14.5),
                FluidModel.of(new Superposition(List.of(UNIT), 150), 130),
                new FluidModel(
                        new Superposition(List.of(Models.onOff(100, 1, 2), UNIT), 2),
                        null,
                        Models.onOff(80, 9, 1),
                        null),
                FluidModel.of(new Superposition(List.of(UNIT, Models.onOff(9, 1, 9)), 2), 2.5))) {
            ChainSize estimate = ChainSize.estimate(model, Chain.NEGLIGIBLE, LIMITS);
            ChainSize exact = ChainSize.of(Chain.of(model, LIMITS));

            assertThat(estimate.phases() / exact.phases()).as(model.toString()).isBetween(0.9, 2.0);
            assertThat(estimate.draining() <= 32).isEqualTo(exact.draining() <= 32);
        }
    }
}
