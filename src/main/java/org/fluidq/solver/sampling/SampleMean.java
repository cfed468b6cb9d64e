package org.fluidq.solver.sampling;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fluidq.solver.Estimate;

/**
 * A Monte Carlo estimate. Its error is 4 standard errors plus the bound on its bias.
 *
 * @param standardError widened for heavy paths that were not seen
 * @param bias a bound on what was not sampled at all, which more paths cannot lower
 */
record SampleMean(double value, double standardError, double bias) {

    static final SampleMean ZERO = bounded(0);

    /** Arbitrary: a normal mean falls outside once in 16,000 times. The paths needed grow as the square of this. */
    private static final double Z = 4;

    /** 0, for a number that was not sampled and is at most a bound. */
    static SampleMean bounded(double bound) {
        return new SampleMean(0, 0, bound);
    }

    static List<SampleMean> sums(List<SampleMean> some, List<SampleMean> others) {
        return IntStream.range(0, some.size())
                .mapToObj(at -> some.get(at).plus(others.get(at)))
                .toList();
    }

    /** The sum with an independent number. */
    SampleMean plus(SampleMean other) {
        return new SampleMean(value + other.value, Math.hypot(standardError, other.standardError), bias + other.bias);
    }

    SampleMean times(double factor) {
        return new SampleMean(value * factor, standardError * Math.abs(factor), bias * Math.abs(factor));
    }

    SampleMean withValue(double newValue) {
        return new SampleMean(newValue, standardError, bias);
    }

    double error() {
        return Z * standardError + bias;
    }

    /** The factor by which the standard error must shrink: to meet an error, or to half the bias (arbitrary). */
    double excess(DoubleUnaryOperator allowed) {
        return standardError == 0 ? 0 : Z * standardError / Math.max(allowed.applyAsDouble(value) - bias, bias / 2);
    }

    Estimate estimate() {
        return new Estimate(value, error());
    }

    Estimate probability() {
        return Estimate.probability(value, error());
    }
}
