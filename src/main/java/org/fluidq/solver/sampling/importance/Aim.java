package org.fluidq.solver.sampling.importance;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The paths of one stratum that first pass a level between two horizons, and the twist that makes them common.
 *
 * @param from the horizon before, or {@code span} itself for the paths that are above the level at just that time
 * @param span the horizon, less the walk's lead-in
 * @param twist the index of θ
 * @param logMean log E e^{θW} over the stratum, at whichever of the two horizons it is larger
 * @param reach the level that these paths cannot pass
 * @param logImportance the logarithm of the bound, against the scale of the level at which that is largest
 */
public record Aim(
        double from, double span, int twist, List<Visits> stratum, double logMean, double reach, double logImportance) {

    /** The logarithm of a sum over some aims, of terms that are given by their logarithms. */
    public static double logSum(List<Aim> aims, ToDoubleFunction<Aim> logTerm) {
        return aims.stream().mapToDouble(logTerm).reduce(Double.NEGATIVE_INFINITY, Visits::logSum);
    }

    public double theta() {
        return Unit.theta(twist);
    }

    /** The logarithm of Chernoff's bound on the chance of passing a level in this way, m_k. */
    public double logBound(double level) {
        return level >= reach ? Double.NEGATIVE_INFINITY : logMean - theta() * level;
    }

    /** The logarithm of the bound's integral between two levels. */
    public double logIntegral(double low, double high) {
        double width = Math.max(0, Math.min(high, reach) - low);
        return logBound(low) + Math.log(twist == Unit.NO_TWIST ? width : -Math.expm1(-theta() * width) / theta());
    }

    /** The logarithm of 1 if these paths bear on a time, and of 0 if not. */
    public double logCounts(double time) {
        return (from == span ? span == time : from < time) ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** The same twist up to a later horizon, answering for no paths of its own. */
    public Aim prolonged(double laterSpan) {
        double none = Double.NEGATIVE_INFINITY;
        return new Aim(from, laterSpan, twist, stratum, none, none, none);
    }
}
