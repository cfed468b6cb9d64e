package org.fluidq.solver.sampling.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.testing.BatchMeans.BATCHES;
import static org.fluidq.testing.BatchMeans.assertCovers;
import static org.fluidq.testing.Models.markov;
import static org.fluidq.testing.Models.onOff;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Draws paths under one twist, and holds their means to what the change of measure must give. */
class TwistedLawTest {

    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int PATHS_PER_BATCH = 2000;

    private static final OnOffMgf ON_OFF = new OnOffMgf(1, 2);
    private static final Source CYCLE = markov(new double[][] {{0, 2, 0.3}, {0.2, 0, 1}, {3, 0, 0}}, 0, 1, 2);

    /** The stops are within a step, and at the horizon. */
    @ParameterizedTest
    @CsvSource({"-16, 1.3, false", "-16, 3, true", "-10, 0.4, true", "-10, 3, false"})
    void theLikelihoodRatioAveragesOne(int thetaIndex, double stop, boolean reversed) {
        Walk walk = walk(new Superposition(List.of(onOff(4, 1, 2), CYCLE)), 3, reversed);

        double[] ratios = means(walk, twist(walk, thetaIndex, 3), stop, TwistedLawTest::likelihoodRatio);

        assertCovers("L", ratios, 1, 0.05);
    }

    @Test
    void soItDoesAfterALeadIn() {
        SourceClass ahead =
                SourceClass.of(onOff(3, 1, 2), 1, PhaseLimits.DEFAULT).get(0);
        SourceClass own = SourceClass.of(CYCLE, 1, PhaseLimits.DEFAULT).get(0).late(1, true);
        Walk walk = new Walk(List.of(ahead, own), -3, 0.7, true, MgfTable::new);

        assertCovers("L", means(walk, twist(walk, -10, 2), INFINITY, TwistedLawTest::likelihoodRatio), 1, 0.05);
    }

    /** A stratum that forbids the rare phase leaves out the paths that visit it. */
    @Test
    void inAStratumItAveragesTheChanceOfTheStratum() {
        Walk walk = walk(onOff(3, 1, 99), 1, true);
        List<MarkCounts> noneOn = List.of(new MarkCounts(3, 0, 0, List.of(0)));

        double[] ratios =
                means(walk, new Component(0, 8, 0, noneOn, 0, INFINITY, 0), INFINITY, TwistedLawTest::likelihoodRatio);

        assertThat(mean(ratios)).isCloseTo(Math.pow(0.99 * Math.exp(-8 / 99.0), 3), within(1e-12));
    }

    /** With 400 sources, the start is drawn from the mode of its binomial law. */
    @ParameterizedTest
    @ValueSource(ints = {10, 400})
    void weightedPathsHaveTheOriginalDrift(int sources) {
        Walk walk = walk(onOff(sources, 1, 2), 0, true);
        int thetaIndex = sources == 10 ? -12 : -32;

        double[] values =
                means(walk, twist(walk, thetaIndex, 0.5), INFINITY, path -> likelihoodRatio(path) * path.value());

        assertCovers("W", values, sources * 0.5 / 3, 0.02 * sources / 6);
    }

    /** θ lies on a grid with steps of 9%, and the rates are held still over steps, so neither match is exact. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 5, 14})
    void theBestTwistDrivesTheWalkToTheLevel(double level) {
        double horizon = 4;
        Walk walk = walk(onOff(10, 1, 2), 5, true);
        Component best = Component.dominant(new ChernoffBounds(walk, new double[] {horizon}, 0, INFINITY)
                        .endsOnly()
                        .at(level))
                .orElseThrow();

        double volume = mean(means(walk, best, INFINITY, Path::value)) + 5 * horizon;

        assertThat(volume).isCloseTo(10 * ON_OFF.twistedMean(best.theta(), horizon), withinPercentage(0.5));
        assertThat(volume).isCloseTo(level + 5 * horizon, withinPercentage(3));
        assertThat(best.logBound(level))
                .isCloseTo(
                        10 * ON_OFF.log(best.theta(), horizon) - best.theta() * (level + 5 * horizon), within(1e-10));
    }

    private static Walk walk(Source source, double outputRate, boolean reversed) {
        return new Walk(SourceClass.of(source, 1, PhaseLimits.DEFAULT), -outputRate, 0, reversed, MgfTable::new);
    }

    private static Component twist(Walk walk, int thetaIndex, double horizon) {
        List<MarkCounts> all =
                ChernoffBounds.longRun(walk, INFINITY).untwisted().stratum();
        return new Component(0, horizon, thetaIndex, all, 0, INFINITY, 0);
    }

    private static double likelihoodRatio(Path path) {
        return Math.exp(path.logLikelihoodRatio());
    }

    /** The batch means of what paths show at a time, or at their horizon. */
    private static double[] means(Walk walk, Component component, double stop, ToDoubleFunction<Path> measure) {
        Path path = new Path(walk, new TwistedLaw(walk, component));
        SplittableRandom seeds = new SplittableRandom(1);
        double[] means = new double[BATCHES];
        for (int drawn = 0; drawn < BATCHES * PATHS_PER_BATCH; drawn++) {
            path.start(seeds.nextLong());
            path.exitsAbove(INFINITY, -INFINITY, stop);
            means[drawn / PATHS_PER_BATCH] += measure.applyAsDouble(path) / PATHS_PER_BATCH;
        }
        return means;
    }

    private static double mean(double[] batches) {
        return Arrays.stream(batches).average().orElseThrow();
    }
}
