package org.fluidq.solver.sampling;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fluidq.solver.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The law of a rare first passage after the start has been forgotten, when it comes at a constant rate.
 *
 * @param since the time from which that holds
 * @param reached the chance of a passage by then
 * @param climbed the part of that which owes nothing to the backlog at the start
 * @param settled false if the sources remember their start for longer than paths can run; the rate may then still fall
 */
record Hazard(double since, Measured reached, double climbed, Estimate rate, boolean settled) {

    /** The rate is also found at this share of the time, and what it has moved since counts as error. */
    private static final double EARLIER = 0.7;

    /** The rate gets this share of the relative error, and leaves the rest to what follows from it. */
    private static final double RATE_SHARE = 0.8;

    static Hazard of(PathBudget budget, Crossings crossings, double since, boolean settled, double tolerance) {
        DoubleUnaryOperator allowed = value -> RATE_SHARE * tolerance * value;
        List<Measured> climbs =
                crossings.climbsAndDensities(budget.share(0.7), new double[] {EARLIER * since, since}, allowed);
        Measured climbed = climbs.get(1);
        Measured risen = crossings
                .rises(
                        budget,
                        new double[] {since},
                        value -> allowed.applyAsDouble(Math.max(Math.min(value, 1 - value), climbed.value() / 4)) / 2)
                .get(0);
        double left = Math.max(Double.MIN_NORMAL, 1 - climbed.value());
        double rate = climbs.get(3).value() / left;
        double earlier =
                climbs.get(2).value() / Math.max(left, 1 - climbs.get(0).value());
        double error = (climbs.get(3).error() + rate * climbed.error()) / left + Math.abs(earlier - rate);
        return new Hazard(since, climbed.plus(risen), climbed.value(), new Estimate(rate, error), settled);
    }

    /** The passage by a later time. Its error is the most that the errors of the two parts can move it. */
    SampledPassage.Point at(double time) {
        double span = time - since;
        double chance = Math.min(1, reached.value());
        double exposure = rate.value() * span;
        double most = (rate.value() + rate.error()) * span;
        double least = settled ? Math.max(0, rate.value() - rate.error()) * span : 0;
        double rise = settled
                ? Math.exp(-exposure) * -Math.expm1(exposure - most)
                : Math.min(1, most) + Math.expm1(-exposure);
        double fall = Math.exp(-least) * -Math.expm1(least - exposure);
        return new SampledPassage.Point(
                chance - (1 - chance) * Math.expm1(-exposure),
                (1 - chance) * Math.exp(-exposure),
                Math.min(1, reached.error() * Math.exp(-least) + (1 - chance) * Math.max(rise, fall)));
    }

    /** A passage that comes early is taken to come halfway, with the other half as its error. */
    @Nullable
    Estimate meanTime() {
        if (!settled || rate.error() >= rate.value()) {
            return null;
        }
        double chance = Math.min(1, reached.value());
        double later = (1 - chance) / rate.value();
        double most = (1 - chance + reached.error()) / (rate.value() - rate.error());
        return new Estimate(since * (1 - chance / 2) + later, since * (chance / 2 + reached.error()) + most - later);
    }
}
