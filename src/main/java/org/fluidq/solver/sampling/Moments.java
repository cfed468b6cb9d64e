package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.sampling.importance.Aim;
import org.fluidq.solver.sampling.importance.Horizons;

/**
 * The level's raw moments, E Q^n = ∫ n x^(n-1) Pr{Q > x} dx. The levels are cut into bands, and each path of a band
 * reads the tail at a few random levels in it, so the integral has no error but that of the sampling. The outputs are the
 * orders from 1 for the first time, then those for the next.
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

    private record Band(double low, double high, Sample sample) {}

    private final Rises rises;
    private final int highest;
    private final List<Band> bands = new ArrayList<>();
    private final double[] unsampled;

    /**
     * Draws a pilot for each band that matters.
     *
     * @param tolerance the relative error below which nothing matters
     */
    Moments(PathBudget budget, Rises rises, int highest, double tolerance) {
        this.rises = rises;
        this.highest = highest;
        int outputs = highest * rises.horizons.timeCount();
        unsampled = new double[outputs];
        List<Double> edges = edges();
        for (int at = 1; at < edges.size(); at++) {
            double low = edges.get(at - 1);
            double high = edges.get(at);
            List<Aim> aims = rises.horizons.between(low, high);
            double[] bounds =
                    Vectors.of(outputs, output -> Sample.bound(aims, logBound(low, high, output)) * unit(high, output));
            if (IntStream.range(0, outputs)
                    .anyMatch(output ->
                            bounds[output] > SLIGHT * tolerance * moment(output).value())) {
                Sample sample = new Sample(budget, rises.horizons, aims, low, outputs, outputs, scoring(low, high));
                bands.add(new Band(low, high, sample));
            } else {
                Arrays.setAll(unsampled, output -> unsampled[output] + bounds[output]);
            }
        }
    }

    Measured moment(int output) {
        return sum(band -> moment(band, output)).plus(new Measured(0, 0, unsampled[output]));
    }

    /** At the first time. It needs the second moment. */
    Measured variance() {
        Measured mean = moment(0);
        double omitted = unsampled[1] + 2 * mean.value() * unsampled[0] + Math.pow(mean.error(), 2);
        return sum(band -> centred(band, mean.value())).plus(new Measured(mean.value() * mean.value(), 0, omitted));
    }

    Measured refined(int output, DoubleUnaryOperator allowed) {
        Measured now = moment(output);
        while (now.excess(allowed.applyAsDouble(now.value())) > 1 && growNoisiest(band -> moment(band, output))) {
            now = moment(output);
        }
        return now;
    }

    void refineVariance(double tolerance) {
        for (Measured now = variance(); now.excess(tolerance * now.value()) > 1; now = variance()) {
            double mean = moment(0).value();
            if (!growNoisiest(band -> centred(band, mean))) {
                return;
            }
        }
    }

    private Measured moment(Band band, int output) {
        return band.sample
                .measured(output, logBound(band.low, band.high, output))
                .times(unit(band.high, output));
    }

    /** A band's part in E Q² - 2 m E Q, whose error is that of the variance. */
    private static Measured centred(Band band, double mean) {
        double logSize = Math.log(2 * Math.max(mean - band.low, band.high - mean) / band.high);
        return band.sample
                .measured(1, -2 * mean / band.high, aim -> aim.logIntegral(band.low, band.high) + logSize)
                .times(band.high);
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

    /** A path scores n (x / high)^(n-1), which keeps the squares of high moments in range. */
    private double unit(double high, int output) {
        return Math.pow(high, output % highest);
    }

    private ToDoubleFunction<Aim> logBound(double low, double high, int output) {
        double time = rises.horizons.time(output / highest);
        return aim -> aim.logIntegral(low, high) + Math.log(output % highest + 1) + aim.logCounts(time);
    }

    private Scores.Scoring scoring(double low, double high) {
        double width = (high - low) / LEVELS_PER_PATH;
        return (path, scores) -> {
            double offset = path.uniform();
            double[] levels = Vectors.of(LEVELS_PER_PATH, at -> low + (at + offset) * width);
            rises.read(path, levels, (time, level) -> {
                double power = width;
                for (int order = 1; order <= highest; order++) {
                    scores.add(path, time * highest + order - 1, order * power);
                    power *= levels[level] / high;
                }
            });
        };
    }

    /** From 0 to where nothing is left, however slowly a rare class lets the far tail fall. */
    private List<Double> edges() {
        Horizons horizons = rises.horizons;
        double top = horizons.bufferSize();
        List<Double> edges = new ArrayList<>(List.of(0.0));
        double width = horizons.smallLevel();
        double logPeak = Double.NEGATIVE_INFINITY;
        for (double low = 0; low < top && edges.size() < MOST_BANDS; edges.add(low)) {
            double logBound = horizons.logPeak(low);
            double logHeight = logBound + highest * Math.log(low);
            logPeak = Math.max(logPeak, logHeight);
            double depth = low == 0 ? 0 : logPeak - logHeight;
            if (logBound == Double.NEGATIVE_INFINITY || depth > DEPTH) {
                break;
            }
            double least = logBound - FALL - (depth > 2 * FALL ? depth : 0);
            while (low + width < top && horizons.logPeak(low + 4 * width) >= least) {
                width *= 4;
            }
            width *= 2;
            while (width > low / 8 && width > horizons.smallLevel() && horizons.logPeak(low + width) < least) {
                width /= 2;
            }
            low = Math.min(top, low + width);
        }
        return edges;
    }
}
