package org.fluidq.solver.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.testing.Models.onOff;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.BalanceHeuristic.Hit;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Component;
import org.fluidq.solver.sampling.importance.OnOffMgf;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.TwistedLaw;
import org.fluidq.solver.sampling.importance.Walk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BalanceHeuristicTest {

    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int SOURCES = 6;
    private static final double OUTPUT_RATE = 3;
    private static final double[] SHARES = {0.5, 0.3, 0.2};

    private final Walk walk = Walk.of(FluidModel.of(onOff(SOURCES, 1, 2), OUTPUT_RATE), PhaseLimits.DEFAULT, 1, true);
    private final ChernoffBounds bounds = ChernoffBounds.longRun(walk, INFINITY);

    /** At a common horizon T, q_k = e^{θ_k A(T)} / E e^{θ_k A(T)}. */
    @Test
    void theWeightsAreSharesTimesDensities() {
        List<Component> components = List.of(twist(-24, 2), twist(-8, 2), twist(0, 2));
        BalanceHeuristic mixture = mixture(components);
        OnOffMgf mgf = new OnOffMgf(1, 2);
        for (int seed = 0; seed < 30; seed++) {
            Path path = pathTo(mixture, seed, 2);
            double volume = path.value() + OUTPUT_RATE * 2;
            double[] densities = Vectors.of(
                    components, each -> Math.exp(each.theta() * volume - SOURCES * mgf.log(each.theta(), 2)));

            for (int own = 0; own < SHARES.length; own++) {
                assertThat(mixture.weight(path, own, new double[3]))
                        .isCloseTo(SHARES[own] * densities[own] / Vectors.dot(SHARES, densities), withinPercentage(1));
            }
        }
    }

    @Test
    void theyAddUpToOneOverTheProposalsThatReachATime() {
        BalanceHeuristic mixture = mixture(List.of(twist(-16, 4), twist(-8, 3), twist(0, 1)));
        double[] densities = new double[3];
        for (int seed = 0; seed < 30; seed++) {
            Path path = pathTo(mixture, seed, 1.7);

            assertThat(mixture.weight(path, 0, densities) + mixture.weight(path, 1, densities))
                    .isCloseTo(1, within(1e-14));
            assertThat(densities[2]).isZero();
        }
    }

    /** The twist θ = 4 alone would give a hopeless variance, and two of the horizons end before the last time. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.5, 3.5})
    void theWeightedLikelihoodRatioOfAMixtureAveragesOne(double time) {
        List<Component> components = List.of(twist(-14, 4), twist(-8, 3), twist(0, 1), twist(16, 4));
        Tally.Payoff one = (path, tally) -> {
            path.exitsAbove(INFINITY, -INFINITY, time);
            if (path.time() == time) {
                tally.add(path, 0, 1);
            }
        };
        PathBudget budget = new PathBudget(Effort.DEFAULT, Tolerance.SAMPLED);

        SampleMean mean = new MixtureEstimator(budget, bounds, components, 0, 1, 1, one)
                .refined((output, each) -> 0, output -> value -> 0.005)
                .get(0);

        assertThat(mean.error()).isLessThanOrEqualTo(0.005);
        assertThat(mean.value()).isCloseTo(1, within(mean.error()));
    }

    /** With disjoint proposals, the least variance for its cost has α_k ∝ σ_k / √c_k: here 6 : 3 : 2. */
    @Test
    void tuningFindsNeymansAllocation() {
        double[] payoffs = {6, 6, 2};
        double[] costs = {1, 4, 1};
        List<Hit> hits = IntStream.range(0, 3)
                .mapToObj(own -> new Hit(own, 0, payoffs[own], Vectors.of(3, at -> at == own ? 1 : 0)))
                .toList();

        double[] tuned = new BalanceHeuristic(List.of(), Vectors.filled(3, 1 / 3.0), 0)
                .tuned(hits, 1, Vectors.filled(3, 1), costs)
                .shares();

        assertThat(tuned).containsExactly(new double[] {6 / 11.0, 3 / 11.0, 2 / 11.0}, within(0.01));
    }

    @Test
    void aProposalThatNeverPaysKeepsItsDefensiveShare() {
        List<Hit> hits = List.of(new Hit(0, 0, 1, new double[] {1, 0, 0}));

        double[] tuned = new BalanceHeuristic(List.of(), SHARES, 0)
                .tuned(hits, 1, Vectors.filled(3, 1), Vectors.filled(3, 1))
                .shares();

        assertThat(tuned).containsExactly(new double[] {0.85, 0.09, 0.06}, within(1e-12));
    }

    private Component twist(int thetaIndex, double horizon) {
        return new Component(0, horizon, thetaIndex, bounds.untwisted().stratum(), 0, INFINITY, 0);
    }

    private BalanceHeuristic mixture(List<Component> components) {
        return new BalanceHeuristic(
                components.stream().map(each -> new TwistedLaw(walk, each)).toList(), SHARES, 0);
    }

    private Path pathTo(BalanceHeuristic mixture, long seed, double time) {
        Path path = new Path(walk, mixture.proposals().get(1));
        path.start(seed);
        path.exitsAbove(INFINITY, -INFINITY, time);
        return path;
    }
}
