package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The level's raw moments, E Q^n = ∫ n x^(n-1) Pr{Q > x} dx. The levels are cut into bands, and each path of a band
 * reads the tail at a few random levels in it, so the integral has no error but that of the sampling.
 */
final class Moments {

    private static final int LEVELS_PER_PATH = 4;

    /** The logarithm of the bound falls by this over a band, and by more over one that matters less. */
    private static final double FALL = 3;

    /** The bands end where the highest moment's integrand is this far below its peak, in logarithms. */
    private static final double DEPTH = 60;

    private static final int MOST_BANDS = 200;

    /** A band is not sampled if its bound is below this share of the error allowed. */
    private static final double SLIGHT = 0.02;

    private record Band(double low, double high, Sample sample) {

        /** A path scores n (x / high)^(n-1), which keeps the squares of high moments in range. */
        Measured moment(int order) {
            return sample.measured(order - 1, logBound(low, high, order)).times(Math.pow(high, order - 1));
        }

        /** This band's part in E Q² - 2 m E Q, whose error is that of the variance. */
        Measured centred(double mean) {
            double logSize = Math.log(2 * Math.max(mean - low, high - mean) / high);
            return sample.measured(1, -2 * mean / high, aim -> aim.logIntegral(low, high) + logSize)
                    .times(high);
        }
    }

    private final List<Band> bands = new ArrayList<>();
    private final double[] unsampled;

    /**
     * Draws a pilot for each band that matters.
     *
     * @param tolerance the relative error below which nothing matters
     */
    Moments(Sampler sampler, Rises rises, int highest, double tolerance) {
        unsampled = new double[highest];
        Horizons horizons = rises.horizons;
        List<Double> edges = edges(horizons, highest);
        for (int at = 1; at < edges.size(); at++) {
            double low = edges.get(at - 1);
            double high = edges.get(at);
            List<Aim> aims = horizons.between(low, high);
            double[] bounds = IntStream.rangeClosed(1, highest)
                    .mapToDouble(order -> Sample.bound(aims, logBound(low, high, order)) * Math.pow(high, order - 1))
                    .toArray();
            if (IntStream.rangeClosed(1, highest)
                    .anyMatch(order -> bounds[order - 1]
                            > SLIGHT * tolerance * moment(order).value())) {
                Sample sample = new Sample(
                        sampler, horizons, aims, low, highest, highest, at, scoring(rises, low, high, highest));
                bands.add(new Band(low, high, sample));
            } else {
                IntStream.range(0, highest).forEach(order -> unsampled[order] += bounds[order]);
            }
        }
    }

    Measured moment(int order) {
        return sum(band -> band.moment(order)).plus(new Measured(0, 0, unsampled[order - 1]));
    }

    /** Needs the second moment. */
    Measured variance() {
        Measured mean = moment(1);
        double omitted = unsampled[1] + 2 * mean.value() * unsampled[0] + Math.pow(mean.error(), 2);
        Measured centred = sum(band -> band.centred(mean.value()));
        return centred.plus(new Measured(mean.value() * mean.value(), 0, omitted));
    }

    void refineMoment(int order, DoubleUnaryOperator allowed) {
        for (Measured now = moment(order); now.excess(allowed.applyAsDouble(now.value())) > 1; now = moment(order)) {
            if (!growNoisiest(band -> band.moment(order))) {
                return;
            }
        }
    }

    void refineVariance(double tolerance) {
        for (Measured now = variance(); now.excess(tolerance * now.value()) > 1; now = variance()) {
            double mean = moment(1).value();
            if (!growNoisiest(band -> band.centred(mean))) {
                return;
            }
        }
    }

    /** Adds paths where they take away the most variance for their work. */
    private boolean growNoisiest(Function<Band, Measured> part) {
        return bands.stream()
                .filter(band -> band.sample.operations() > 0)
                .max(Comparator.comparingDouble(
                        band -> part.apply(band).deviation() / Math.sqrt(band.sample.operations())))
                .map(band -> band.sample.grow(1.3))
                .orElse(false);
    }

    private Measured sum(Function<Band, Measured> part) {
        return bands.stream().map(part).reduce(Measured.ZERO, Measured::plus);
    }

    private static ToDoubleFunction<Aim> logBound(double low, double high, int order) {
        return aim -> aim.logIntegral(low, high) + Math.log(order);
    }

    private static Tally.Scoring scoring(Rises rises, double low, double high, int highest) {
        double width = (high - low) / LEVELS_PER_PATH;
        return (path, tally) -> {
            double offset = path.uniform();
            for (int at = 0; at < LEVELS_PER_PATH; at++) {
                double level = low + (at + offset) * width;
                if (!rises.exceeds(path, level)) {
                    return;
                }
                double power = width;
                for (int order = 1; order <= highest; order++, power *= level / high) {
                    tally.add(path, order - 1, order * power);
                }
            }
        };
    }

    /** From 0 to where nothing is left, however slowly a rare class lets the far tail fall. */
    private static List<Double> edges(Horizons horizons, int highest) {
        List<Double> edges = new ArrayList<>(List.of(0.0));
        double width = horizons.smallLevel();
        double logPeak = Double.NEGATIVE_INFINITY;
        for (double low = 0; low < horizons.bufferSize && edges.size() < MOST_BANDS; edges.add(low)) {
            double logBound = horizons.logPeak(low);
            double logHeight = logBound + highest * Math.log(low);
            logPeak = Math.max(logPeak, logHeight);
            double depth = low == 0 ? 0 : logPeak - logHeight;
            if (logBound == Double.NEGATIVE_INFINITY || depth > DEPTH) {
                break;
            }
            double least = logBound - FALL - (depth > 2 * FALL ? depth : 0);
            while (low + width < horizons.bufferSize && horizons.logPeak(low + 4 * width) >= least) {
                width *= 4;
            }
            width *= 2;
            while (width > low / 8 && width > horizons.smallLevel() && horizons.logPeak(low + width) < least) {
                width /= 2;
            }
            low = Math.min(horizons.bufferSize, low + width);
        }
        return edges;
    }
}
