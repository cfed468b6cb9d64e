package org.fluidq.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QbdSource;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Refusal.Reason;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.numerics.Budget;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Work;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTest {

    private static final PhaseLimits LIMITS = PhaseLimits.DEFAULT;

    /** Pollaczek and Khinchine: an M/G/1 queue holds ρ + ρ² (1 + scv) / (2 (1 - ρ)) customers on average. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1.0 / 3, 0.4, 0.99, 1, 1.01, 7})
    void aDurationHasItsMeanAndScv(double scv) {
        Chain chain = Chain.of(new QueueSource(PhaseType.exponential(0.3), PhaseType.of(0.5, scv), 1, null, 1), LIMITS);

        assertThat(chain.mean(Phase::state)).isCloseTo(0.6 + 0.36 * (1 + scv) / 0.8, withinPercentage(1e-10));
        assertThat(chain.cutMass()).isBetween(1e-50, 1e-44);
    }

    /** Erlang's loss formula holds whatever the law of the service times. */
    @Test
    void aLossSystemBlocksAsErlangSays() {
        Chain chain = Chain.of(new QueueSource(PhaseType.exponential(2), PhaseType.of(1, 0.3), 3, 3, 1), LIMITS);

        assertThat(chain.stateProbability(3)).isCloseTo(4.0 / 19, within(1e-15));
    }

    @Test
    void tenThousandSourcesAreCutToThePhasesThatMatter() {
        Chain chain = Chain.of(Models.onOff(10_000, 1, 3), LIMITS);

        assertThat(chain.size()).isBetween(1200, 1400);
        assertThat(chain.stateProbability(3000))
                .isCloseTo(BinomialDistribution.of(10_000, 0.25).probability(3000), withinPercentage(1e-10));
    }

    @Test
    void aCutLeavesNoTrapAmongErlangPhases() {
        Chain chain = Chain.of(new OnOffSource(60, 1, PhaseType.of(1, 0.34), PhaseType.exponential(0.001)), LIMITS);

        assertThat(chain.cutMass()).isPositive();
        assertThat(Graphs.classes(chain.phases().rates())).hasSize(1);
        assertThat(chain.mean(Phase::inputRate)).isCloseTo(60 / 1001.0, withinPercentage(1e-12));
    }

    @Test
    void negligiblePhasesStayWhereTheyJoinTwoThatMatter() {
        SparseMatrix.Builder rates = SparseMatrix.builder(201, 201);
        for (int state = 1; state <= 200; state++) {
            rates.add(state - 1, state, state <= 100 ? 0.1 : 1);
            rates.add(state, state - 1, state <= 100 ? 1 : 0.1);
        }
        MarkovSource twoWells = new MarkovSource(rates.build(), Collections.nCopies(201, 1.0), null);

        assertThat(Chain.of(twoWells, LIMITS).stateProbability(200)).isCloseTo(0.45, within(1e-12));
        assertThat(Chain.of(new Superposition(List.of(twoWells, Models.onOff(1, 1, 1))), LIMITS)
                        .size())
                .isEqualTo(402);
    }

    @Test
    void statesThatAreLeftForGoodAreDropped() {
        Chain chain = Chain.of(Models.markov(new double[][] {{0, 5, 0}, {0, 0, 1}, {0, 3, 0}}, 9, 0, 4), LIMITS);

        assertThat(chain.size()).isEqualTo(2);
        assertThat(chain.mean(Phase::inputRate)).isCloseTo(1, within(1e-15));
    }

    @Test
    void aRepeatedBlockThatIsNeverLeftUpwardIsNotCut() {
        SparseMatrix one = SparseMatrix.of(new double[] {1});
        List<QbdSource.Block> blocks = List.of(
                new QbdSource.Block(null, null, one, List.of(0.0), null),
                new QbdSource.Block(one, null, null, List.of(1.0), null));

        assertThat(Chain.of(new QbdSource(blocks, true), LIMITS).cutMass()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 0.9, 1.9, 49, 93})
    void aMeanGivesBackTheRateThatItCameFrom(double rate) {
        assertThat(PhaseType.rateOf(1 / rate)).isEqualTo(rate);
    }

    @Test
    void meanRatesByPartsAreThoseOfTheWholeChain() {
        Source finiteQueue = new QueueSource(PhaseType.of(1, 2), PhaseType.exponential(1), 2, 4, 3);
        for (Source source :
                List.of(Models.queue(1.5, 2, 3), new Superposition(List.of(finiteQueue, Models.onOff(5, 1, 2))))) {
            FluidModel model = new FluidModel(source, null, Models.onOff(9, 5, 1), null);

            assertThat(MeanRates.of(model, LIMITS).load())
                    .isCloseTo(Chain.of(model, LIMITS).meanRates().load(), withinPercentage(1e-12));
        }
    }

    @Test
    void aSourceWithNoLongRunIsRefused() {
        SparseMatrix one = SparseMatrix.of(new double[] {1});
        QbdSource balanced = new QbdSource(
                List.of(
                        new QbdSource.Block(null, null, one, List.of(0.0), null),
                        new QbdSource.Block(one, null, one, List.of(1.0), null)),
                true);
        MarkovSource split = Models.markov(new double[][] {{0, 1, 1}, {0, 0, 0}, {0, 0, 0}}, 0, 1, 2);

        assertThat(refusal(balanced, Reason.UNSTABLE)).contains("source", "load of 1");
        assertThat(refusal(Models.queue(3, 2, 1), Reason.UNSTABLE)).contains("load of 1.5", "service rate above 1.5");
        assertThat(refusal(split, Reason.REDUCIBLE)).contains("state 1", "state 2");
    }

    @Test
    void aSourceThatIsTooLargeIsRefusedBeforeItTakesMemory() {
        PhaseType fiftyStages = PhaseType.of(1, 0.02);
        Budget oneMegabyte = new Budget() {
            private double reserved;

            @Override
            public void spend(double operations) {}

            @Override
            public void reserve(double bytes) {
                reserved += bytes;
                assertThat(reserved).isLessThan(1e6);
            }
        };
        for (Source source : List.of(
                Models.onOff(2_000_000_000, 1, 2),
                new OnOffSource(500, 1, fiftyStages, fiftyStages),
                new QueueSource(PhaseType.exponential(30), fiftyStages, 60, 100, 1),
                Models.queue(0.999999, 1, 1),
                new Superposition(IntStream.rangeClosed(1, 40)
                        .<Source>mapToObj(
                                peak -> new OnOffSource(1, peak, PhaseType.exponential(1), PhaseType.exponential(1)))
                        .toList()))) {
            assertThat(Work.within(oneMegabyte, () -> refusal(source, Reason.TOO_LARGE)))
                    .contains("limit of 200000");
        }
    }

    private static String refusal(Source source, Reason reason) {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> Chain.of(source, LIMITS));
        assertThat(refusal.reason()).isEqualTo(reason);
        return refusal.detail();
    }
}
