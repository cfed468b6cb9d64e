package org.fluidq.solver.sampling;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fluidq.solver.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The exponential tail of a rare passage, once the start is forgotten: Pr{τ > t} = Pr{τ > s} e^{-λ(t - s)} for t ≥ s.
 * The hazard rate λ is the density of the first drawup at s, over the chance of none by s.
 *
 * @param since s
 * @param reached Pr{τ ≤ s}
 * @param byDrawup the part of that which owes nothing to the backlog at the start
 * @param settled false if the sources remember their start for longer than paths can run; the rate may then still fall
 */
record ConstantHazard(double since, SampleMean reached, double byDrawup, Estimate rate, boolean settled) {

    /** λ is also found at this share of s, and its change counts as error. Arbitrary: less widens the error. */
    private static final double EARLIER = 0.7;

    /** λ gets this share of the relative error. Arbitrary: the rest is left to what follows from it. */
    private static final double RATE_SHARE = 0.8;

    static ConstantHazard of(PathBudget budget, RarePassage rare, double since, boolean settled, double tolerance) {
        DoubleUnaryOperator allowed = value -> RATE_SHARE * tolerance * value;
        List<SampleMean> drawups =
                rare.drawupsAndDensities(budget.share(0.7), new double[] {EARLIER * since, since}, allowed);
        SampleMean byDrawup = drawups.get(1);
        // Arbitrary: direct hits get half the error, judged against a quarter of the drawups if they are fewer.
        DoubleUnaryOperator ofHits =
                value -> allowed.applyAsDouble(Math.max(Math.min(value, 1 - value), byDrawup.value() / 4)) / 2;
        SampleMean hits = rare.directHits(budget, new double[] {since}, ofHits).get(0);
        double left = Math.max(Double.MIN_NORMAL, 1 - byDrawup.value());
        double rate = drawups.get(3).value() / left;
        double earlier =
                drawups.get(2).value() / Math.max(left, 1 - drawups.get(0).value());
        double error = (drawups.get(3).error() + rate * byDrawup.error()) / left + Math.abs(earlier - rate);
        return new ConstantHazard(since, byDrawup.plus(hits), byDrawup.value(), new Estimate(rate, error), settled);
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

    /** E τ = s (1 - p / 2) + (1 - p) / λ for p = Pr{τ ≤ s}. An early passage counts as s / 2, with s / 2 as error. */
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
