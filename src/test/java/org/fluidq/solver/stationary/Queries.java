package org.fluidq.solver.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fluidq.chain.Chain.Depth;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.Chooser;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult.Point;
import org.fluidq.testing.Models;

/** Queries and comparisons that the stationary tests share. */
final class Queries {

    private Queries() {}

    static StationaryQuery at(double... levels) {
        return StationaryQuery.at(Models.list(levels));
    }

    static StationaryQuery by(Method method, List<Integer> states, double... levels) {
        return new StationaryQuery(
                Models.list(levels), List.of(), List.of(), states, StationaryQuery.DEFAULT_TOLERANCE, method);
    }

    static StationaryQuery withTolerance(double tolerance, double... levels) {
        return new StationaryQuery(
                Models.list(levels), List.of(), List.of(), List.of(), Tolerance.relative(tolerance), Method.AUTO);
    }

    static StationaryQuery quantilesAndDelays(List<Double> tails, List<Double> delays) {
        return new StationaryQuery(List.of(), tails, delays, List.of(), StationaryQuery.DEFAULT_TOLERANCE, Method.AUTO);
    }

    /** Solves with an empty cache. */
    static StationaryResult solve(FluidModel model, StationaryQuery query) {
        return Models.stationarySolver().solve(model, query);
    }

    static StationaryQuery withMoments(Method method, int moments, boolean phaseType, double... levels) {
        Tolerance tolerance = StationaryQuery.DEFAULT_TOLERANCE;
        return new StationaryQuery(
                Models.list(levels),
                List.of(),
                List.of(),
                List.of(),
                tolerance,
                method,
                tolerance,
                false,
                moments,
                phaseType);
    }

    /** Solves on the chain that is cut at one depth, whether or not that meets the tolerance. */
    static StationaryResult solveAt(Depth depth, FluidModel model, StationaryQuery query) {
        List<StationaryMethod> methods = List.of(new DirectMethod(), new UnlimitedMethod(), new DoublingMethod());
        return new Chooser<>(methods, new Problem(new ModelWork(model, PhaseLimits.DEFAULT).at(depth), query, false))
                .answer();
    }

    static Estimate mean(StationaryResult result) {
        return new Estimate(result.summary().meanLevel(), result.summary().meanLevelError());
    }

    static Estimate variance(StationaryResult result) {
        return new Estimate(result.summary().levelVariance(), result.summary().levelVarianceError());
    }

    static double decayRate(FluidModel model) {
        return solve(model, at()).summary().decayRate();
    }

    /** Both must meet their tolerance, and then differ by no more than their two errors. */
    static void assertSameTails(StationaryResult one, StationaryResult other) {
        assertThat(one.report().warnings()).isEmpty();
        assertThat(other.report().warnings()).isEmpty();
        assertThat(one.points()).isNotEmpty().hasSameSizeAs(other.points());
        for (int at = 0; at < one.points().size(); at++) {
            assertAgree(one.points().get(at).tail(), other.points().get(at).tail());
        }
    }

    /** Every number that has an error differs by no more than its two errors. */
    static void assertWithinErrors(StationaryResult one, StationaryResult other) {
        assertAgree(mean(one), mean(other));
        assertAgree(variance(one), variance(other));
        assertSameJoints(one, other);
        for (int at = 0; at < one.moments().size(); at++) {
            assertAgree(one.moments().get(at).level(), other.moments().get(at).level());
        }
        if (one.summary().lossRatio() != null) {
            assertAgree(one.summary().lossRatio(), other.summary().lossRatio());
        }
    }

    /** The tails, and each joint tail within the errors of its row. */
    static void assertSameJoints(StationaryResult one, StationaryResult other) {
        for (int at = 0; at < one.points().size(); at++) {
            Point first = one.points().get(at);
            Point second = other.points().get(at);
            assertAgree(first.tail(), second.tail());
            for (int state = 0; state < first.joint().size(); state++) {
                assertAgree(
                        new Estimate(
                                first.joint().get(state).tail(), first.tail().error()),
                        new Estimate(
                                second.joint().get(state).tail(), second.tail().error()));
            }
        }
    }

    static void assertAgree(Estimate one, Estimate other) {
        assertThat(one.value()).isCloseTo(other.value(), within(one.error() + other.error()));
    }

    static void assertRelative(double actual, double expected, double share) {
        assertThat(actual).isCloseTo(expected, within(share * Math.abs(expected)));
    }
}
