package org.fluidq.solver.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySummary;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;

/** Holds each sampled {@code error} of the long run to the exact solver. */
class SampledErrorClaimTest {

    private final Claims claims = new Claims();

    @Test
    void errorsAreLargeEnough() {
        int seeds = Claims.seeds(24);
        int refused = 0;
        for (int seed = 0; seed < seeds; seed++) {
            try {
                check(seed);
            } catch (Refusal refusal) {
                assertThat(refusal.reason()).as("seed %d", seed).isEqualTo(Refusal.Reason.TOO_LARGE);
                refused++;
            }
        }
        assertThat(20 * refused).as("refused").isLessThan(seeds);
        claims.assertHonest();
    }

    private void check(int seed) {
        RandomMixes random = new RandomMixes(seed);
        double load = seed % 8 == 7 ? 1 + random.logUniform(1e-3, 1) : random.stableLoad();
        FluidModel model = random.model(load, 100);
        double top = load < 1 ? levelOf(model, random.logUniform(1e-12, 1e-1)) : random.logUniform(0.1, 30);
        FluidModel buffered = seed % 2 == 1 ? model.withBufferSize(top * random.logUniform(1.001, 2)) : model;
        List<Double> levels = List.of(0.0, top * random.logUniform(0.001, 0.5), top);
        // Loose tolerances take few paths, where an error is hardest to tell.
        Tolerance tolerance = Tolerance.relative(seed % 5 == 0 ? 0.1 : random.logUniform(0.2, 0.5));

        StationaryResult exact = Models.stationarySolver().solve(buffered, StationaryQuery.at(levels));
        StationaryResult sampled = Models.stationarySolver()
                .solve(
                        buffered,
                        new StationaryQuery(levels, List.of(), List.of(), List.of(), tolerance, Method.SIMULATION));

        assertThat(exact.report().precision().method()).isNotEqualTo("simulation");
        for (int at = 0; at < levels.size(); at++) {
            claims.add(
                    "seed " + seed + ", level " + at,
                    sampled.points().get(at).tail(),
                    exact.points().get(at).tail());
        }
        claims.add("seed " + seed + ", mean", mean(sampled.summary()), mean(exact.summary()));
        claims.add("seed " + seed + ", variance", variance(sampled.summary()), variance(exact.summary()));
        if (buffered.bufferSize() != null) {
            claims.add(
                    "seed " + seed + ", loss",
                    sampled.summary().lossRatio(),
                    exact.summary().lossRatio());
        }
    }

    /** The level at which the tail has fallen from its value at 0 by a factor. */
    static double levelOf(FluidModel model, double fall) {
        double busy = Models.stationarySolver()
                .solve(model, StationaryQuery.at(List.of(0.0)))
                .points()
                .get(0)
                .tail()
                .value();
        StationaryQuery query = new StationaryQuery(
                List.of(0.0),
                List.of(busy * fall),
                List.of(),
                List.of(),
                StationaryQuery.DEFAULT_TOLERANCE,
                Method.AUTO);
        return Models.stationarySolver().solve(model, query).quantiles().get(0).level();
    }

    private static Estimate mean(StationarySummary summary) {
        return new Estimate(summary.meanLevel(), summary.meanLevelError());
    }

    private static Estimate variance(StationarySummary summary) {
        return new Estimate(summary.levelVariance(), summary.levelVarianceError());
    }
}
