package org.fluidq.solver.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery.Method;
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

    static void assertAgree(Estimate one, Estimate other) {
        assertThat(one.value()).isCloseTo(other.value(), within(one.error() + other.error()));
    }

    static void assertRelative(double actual, double expected, double share) {
        assertThat(actual).isCloseTo(expected, within(share * Math.abs(expected)));
    }
}
