package org.fluidq.solver.sampling;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The paths of one stratum that pass a level just before one horizon, and the twist that makes them common.
 *
 * @param span the horizon, less the walk's lead-in
 * @param twist the index of θ
 * @param logMean log E e^{θW} over the stratum, at whichever end of the time since the last horizon it is larger
 * @param reach the level that these paths cannot pass
 * @param logImportance the logarithm of the bound, against the scale of the level at which that is largest
 */
record Aim(double span, int twist, List<Visits> stratum, double logMean, double reach, double logImportance) {

    /** The logarithm of a sum over some aims, of terms that are given by their logarithms. */
    static double logSum(List<Aim> aims, ToDoubleFunction<Aim> logTerm) {
        return aims.stream().mapToDouble(logTerm).reduce(Double.NEGATIVE_INFINITY, Visits::logSum);
    }

    double theta() {
        return Unit.theta(twist);
    }

    /** The logarithm of Chernoff's bound on the chance of passing a level in this way, m_k. */
    double logBound(double level) {
        return level >= reach ? Double.NEGATIVE_INFINITY : logMean - theta() * level;
    }

    /** The logarithm of the bound's integral between two levels. */
    double logIntegral(double low, double high) {
        double width = Math.max(0, Math.min(high, reach) - low);
        return logBound(low) + Math.log(twist == Unit.NO_TWIST ? width : -Math.expm1(-theta() * width) / theta());
    }
}
