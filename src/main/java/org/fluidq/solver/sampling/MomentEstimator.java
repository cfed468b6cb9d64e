package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Component;

/**
 * The level's raw moments, E Q^n = ∫ n x^(n-1) Pr{Q > x} dx. Each interval of levels has an estimator of its own, whose
 * paths read the tail on a randomly shifted grid, so the quadrature has no bias. The outputs are the orders from 1 for
 * the first time, then those for the next.
 */
final class MomentEstimator {

    /** Arbitrary: more levels lower the variance, but each costs a weight. */
    private static final int LEVELS_PER_PATH = 4;

    /** The log bound falls by this over an interval, and more in far ones. Arbitrary: less takes more paths. */
    private static final double FALL = 3;

    // Arbitrary: the intervals end where the top moment's log integrand is this far below its peak, or at this many.
    private static final double DEPTH = 60;
    private static final int MOST_INTERVALS = 200;

    /** An interval is not sampled if its bound is below this share of the error. Arbitrary: it trades work for bias. */
    private static final double SLIGHT = 0.02;

    private record Interval(double low, double high, MixtureEstimator estimator) {}

    private final LoynesEstimator tails;
    private final int highest;
    private final List<Interval> intervals = new ArrayList<>();
    private final double[] unsampled;

    /**
     * Makes a pilot run for each interval that matters.
     *
     * @param tolerance the relative error below which nothing matters
     */
    MomentEstimator(PathBudget budget, LoynesEstimator tails, int highest, double tolerance) {
        this.tails = tails;
        this.highest = highest;
        int outputs = highest * tails.bounds().timeCount();
        unsampled = new double[outputs];
        List<Double> edges = edges();
        for (int at = 1; at < edges.size(); at++) {
            double low = edges.get(at - 1);
            double high = edges.get(at);
            List<Component> components = tails.bounds().between(low, high);
            double[] most = Vectors.of(
                    outputs,
                    output -> MixtureEstimator.bound(components, logBound(low, high, output)) * unit(high, output));
            if (IntStream.range(0, outputs)
                    .anyMatch(n -> most[n] > SLIGHT * tolerance * moment(n).value())) {
                MixtureEstimator estimator = new MixtureEstimator(
                        budget, tails.bounds(), components, low, outputs, outputs, payoff(low, high));
                intervals.add(new Interval(low, high, estimator));
            } else {
                Vectors.addTo(unsampled, 1, most);
            }
        }
    }

    SampleMean moment(int output) {
        return sum(part -> moment(part, output)).plus(SampleMean.bounded(unsampled[output]));
    }

    SampleMean refined(int output, DoubleUnaryOperator allowed) {
        SampleMean now = moment(output);
        while (now.excess(allowed) > 1 && growNoisiest(part -> moment(part, output))) {
            now = moment(output);
        }
        return now;
    }

    /** The variance at the first time. It needs the second moment. */
    SampleMean refinedVariance(double tolerance) {
        while (true) {
            SampleMean mean = moment(0);
            double omitted = unsampled[1] + 2 * mean.value() * unsampled[0] + Math.pow(mean.error(), 2);
            Function<Interval, SampleMean> term = part -> centred(part, mean.value());
            SampleMean variance = sum(term).plus(new SampleMean(mean.value() * mean.value(), 0, omitted));
            if (!(variance.excess(value -> tolerance * value) > 1 && growNoisiest(term))) {
                return variance;
            }
        }
    }

    private SampleMean moment(Interval part, int output) {
        return part.estimator
                .estimateOf(output, 0, logBound(part.low, part.high, output))
                .times(unit(part.high, output));
    }

    /** An interval's part in E Q² - 2 m E Q, whose error is that of the variance. */
    private static SampleMean centred(Interval part, double mean) {
        double logSize = Math.log(2 * Math.max(mean - part.low, part.high - mean) / part.high);
        return part.estimator
                .estimateOf(1, -2 * mean / part.high, each -> each.logIntegral(part.low, part.high) + logSize)
                .times(part.high);
    }

    /** Adds paths where they remove the most variance for their work. 30% is arbitrary: less takes more rounds. */
    private boolean growNoisiest(Function<Interval, SampleMean> term) {
        return intervals.stream()
                .filter(part -> part.estimator.operations() > 0)
                .max(Comparator.comparingDouble(
                        part -> term.apply(part).standardError() / Math.sqrt(part.estimator.operations())))
                .map(part -> part.estimator.grow(1.3))
                .orElse(false);
    }

    private SampleMean sum(Function<Interval, SampleMean> term) {
        return intervals.stream().map(term).reduce(SampleMean.ZERO, SampleMean::plus);
    }

    /** A path's payoff is n (x / high)^(n-1), which keeps the squares of high moments in range. */
    private double unit(double high, int output) {
        return Math.pow(high, output % highest);
    }

    private ToDoubleFunction<Component> logBound(double low, double high, int output) {
        double time = tails.bounds().time(output / highest);
        return each -> each.logIntegral(low, high) + Math.log(output % highest + 1) + each.logIndicator(time);
    }

    private Tally.Payoff payoff(double low, double high) {
        double width = (high - low) / LEVELS_PER_PATH;
        return (path, tally) -> {
            double[] levels = path.shiftedGrid(low, width, LEVELS_PER_PATH);
            tails.read(path, levels, (time, level) -> {
                double power = width;
                for (int order = 1; order <= highest; order++) {
                    tally.add(path, time * highest + order - 1, order * power);
                    power *= levels[level] / high;
                }
            });
        };
    }

    /**
     * From 0 to where nothing is left, however slowly a rare class lets the far tail fall. The factors of
     * the search for each width are arbitrary: they trade scans of the bounds against intervals of even fall.
     */
    private List<Double> edges() {
        ChernoffBounds bounds = tails.bounds();
        double top = bounds.bufferSize();
        List<Double> edges = new ArrayList<>(List.of(0.0));
        double width = bounds.smallLevel();
        double logTop = Double.NEGATIVE_INFINITY;
        for (double low = 0; low < top && edges.size() < MOST_INTERVALS; edges.add(low)) {
            double logBound = bounds.logLargest(low);
            double logHeight = logBound + highest * Math.log(low);
            logTop = Math.max(logTop, logHeight);
            double depth = low == 0 ? 0 : logTop - logHeight;
            if (logBound == Double.NEGATIVE_INFINITY || depth > DEPTH) {
                break;
            }
            double least = logBound - FALL - (depth > 2 * FALL ? depth : 0);
            while (low + width < top && bounds.logLargest(low + 4 * width) >= least) {
                width *= 4;
            }
            width *= 2;
            while (width > low / 8 && width > bounds.smallLevel() && bounds.logLargest(low + width) < least) {
                width /= 2;
            }
            low = Math.min(top, low + width);
        }
        return edges;
    }
}
