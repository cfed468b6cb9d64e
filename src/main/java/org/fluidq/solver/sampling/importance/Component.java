package org.fluidq.solver.sampling.importance;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A component of the mixture: the twist for the paths of one stratum that first pass a level x at a time in (from, T].
 * Its Chernoff bound is b(x) = M e^{-θx}.
 *
 * @param from the horizon before, or T itself for the paths that are above the level at just that time
 * @param horizon T, less the walk's lead-in
 * @param logMgf log M, where M = E[e^{θW}; stratum] at whichever of the two horizons it is larger
 * @param reach the level that these paths cannot pass
 * @param logScaledBound the largest log(b(x) / s(x)) over the levels x that it serves, each with its scale s(x)
 */
public record Component(
        double from,
        double horizon,
        int thetaIndex,
        List<MarkCounts> stratum,
        double logMgf,
        double reach,
        double logScaledBound) {

    static final double LOG_ZERO = Double.NEGATIVE_INFINITY;

    /** log Σ_k e^{logTerm(k)}. */
    public static double logSum(List<Component> components, ToDoubleFunction<Component> logTerm) {
        return components.stream().mapToDouble(logTerm).reduce(LOG_ZERO, MarkCounts::logSum);
    }

    /** The one with the largest scaled bound: the likeliest way to the level. */
    public static Optional<Component> dominant(List<Component> components) {
        return components.stream().max(Comparator.comparingDouble(Component::logScaledBound));
    }

    public double theta() {
        return MgfTable.theta(thetaIndex);
    }

    public double logBound(double level) {
        return level >= reach ? LOG_ZERO : logMgf - theta() * level;
    }

    /** log ∫ b(x) dx from {@code low} to {@code high}. */
    public double logIntegral(double low, double high) {
        double width = Math.max(0, Math.min(high, reach) - low);
        return logBound(low) + Math.log(theta() == 0 ? width : -Math.expm1(-theta() * width) / theta());
    }

    /** log 1{from < t}, or log 1{T = t} if from = T. Added to a log bound, it drops what cannot count at time t. */
    public double logIndicator(double time) {
        return (from == horizon ? horizon == time : from < time) ? 0 : LOG_ZERO;
    }

    /** The same twist up to a later horizon. Its bound is 0, since other components cover its paths. */
    public Component extendedTo(double laterHorizon) {
        return new Component(from, laterHorizon, thetaIndex, stratum, LOG_ZERO, LOG_ZERO, LOG_ZERO);
    }
}
