package org.fluidq.model;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.fluidq.numerics.PublicApi;

/**
 * A phase-type law that stands in for a duration or a size of another kind, with the same mean.
 *
 * <p>A buffer feels a law through the autocorrelation of the rate, which is the chance that a period under way lasts longer
 * than x more: R(x) = E max(X - x, 0) / E X. That is what is fitted. See docs/methods/traffic.md.
 *
 * @param gap the most by which R differs from that of the true law
 */
@PublicApi
public record StandIn(PhaseType law, double gap) {

    /** Where a Pareto law is cut off unless the caller says otherwise, in means. */
    public static final double USUAL_CUT_OFF = 1e4;

    /** Arbitrary: each factor of 4 in the range of a law takes a phase. */
    private static final double WIDEST_CUT_OFF = 1e12;

    private static final double LARGEST_SCV = 1e6;

    /** Past this, a Pareto law is as good as constant. */
    private static final double LARGEST_SHAPE = 100;

    /** A Pareto law whose density ends at {@code max}. Its lower end follows from the mean. */
    public static StandIn pareto(double mean, double shape, double max) {
        Checks.positive("mean", mean);
        if (!(shape > 1 && shape <= LARGEST_SHAPE)) {
            throw Refusal.invalid("shape", "must be above 1 and at most 100, but is " + Refusal.number(shape));
        }
        // Rounded, so that the same law in other units has the same phases.
        double top = BigDecimal.valueOf(Checks.positive("max", max) / mean)
                .round(MathContext.DECIMAL32)
                .doubleValue();
        if (!(top > 1 && top <= WIDEST_CUT_OFF)) {
            throw Refusal.invalid(
                    "max", "must be above the mean, and at most 1e12 times it, but is " + Refusal.number(max));
        }
        double low = new BrentSolver(1e-14, 0, 0)
                .findRoot(tried -> tried + paretoExcess(tried, shape, tried, top) - 1, Double.MIN_NORMAL, 1);
        return ResidualFit.of(x -> x < low ? 1 - x : paretoExcess(x, shape, low, top))
                .withMean(mean);
    }

    /** A lognormal law with a squared coefficient of variation. */
    public static StandIn lognormal(double mean, double scv) {
        Checks.positive("mean", mean);
        if (Checks.positive("scv", scv) > LARGEST_SCV) {
            throw Refusal.invalid("scv", "must be at most 1e6 in a lognormal law, but is " + Refusal.number(scv));
        }
        double sigma = Math.sqrt(Math.log1p(scv));
        NormalDistribution normal = NormalDistribution.of(0, 1);
        return ResidualFit.of(x -> normal.survivalProbability(Math.log(x) / sigma - sigma / 2)
                        - x * normal.survivalProbability(Math.log(x) / sigma + sigma / 2))
                .withMean(mean);
    }

    /** Always the mean. */
    public static StandIn constant(double mean) {
        Checks.positive("mean", mean);
        return ResidualFit.nearest(x -> Math.max(0, 1 - x)).withMean(mean);
    }

    /** E max(X - x, 0) for x from the lower end on. */
    private static double paretoExcess(double x, double shape, double low, double top) {
        if (x >= top) {
            return 0;
        }
        double logCut = shape * Math.log(low / top);
        double uncut = x * Math.pow(low / x, shape) * -Math.expm1((shape - 1) * Math.log(x / top)) / (shape - 1);
        return Math.max(0, (uncut - (top - x) * Math.exp(logCut)) / -Math.expm1(logCut));
    }

    private StandIn withMean(double mean) {
        return new StandIn(law.faster(law.mean() / mean), gap);
    }
}
