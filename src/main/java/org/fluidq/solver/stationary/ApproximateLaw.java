package org.fluidq.solver.stationary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.engine.QuantileSearch;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.LevelDistribution;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.sampling.ApproximateTail;
import org.jspecify.annotations.Nullable;

/** The distribution of the level that an approximate tail stands for. None of its numbers has an error. */
final class ApproximateLaw implements LevelDistribution {

    /** The means are integrals of the tail, which is taken to be exponential between levels this factor apart... */
    private static final double GROWTH = 3;

    /** ...from where it has lost the first share of its height, to where the integrals gain less than the second. */
    private static final double FIRST_FALL = 0.25;

    private static final double LAST_GAIN = 0.01;
    private static final int MOST_LEVELS = 200;

    /** The share to which a quantile's tail is found, which is far finer than the tail is known. */
    private static final double QUANTILE_TOLERANCE = 0.02;

    /** Arbitrary: a curve is interpolated where its logarithm bends by less than this, which leaves it right to about 4%. */
    private static final double STRAIGHT = 0.15;

    private final ApproximateTail tail;
    private final double bufferSize;
    private @Nullable Averages averages;

    ApproximateLaw(ApproximateTail tail, double bufferSize) {
        this.tail = tail;
        this.bufferSize = bufferSize;
    }

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        double[] rising = Arrays.stream(levels).distinct().sorted().toArray();
        double[] tails = new double[rising.length];
        if (rising.length > 0) {
            tails[0] = tail.above(rising[0]);
            tails[rising.length - 1] = tail.above(rising[rising.length - 1]);
            fillIn(rising, tails, 0, rising.length - 1);
        }
        return Arrays.stream(levels)
                .mapToObj(level -> tails[Arrays.binarySearch(rising, level)])
                .map(chance -> new Tails(Estimate.approximately(chance), List.of()))
                .toList();
    }

    /** Finds the tails between two that are known: the middle one, and the rest on two straight lines if those are near one. */
    private void fillIn(double[] levels, double[] tails, int low, int high) {
        if (high - low < 2) {
            return;
        }
        int middle = (low + high) / 2;
        double expected = onLine(levels, tails, low, high, middle);
        tails[middle] = tail.above(levels[middle]);
        boolean straight =
                Math.abs(Math.log(tails[middle] / expected)) <= STRAIGHT * Math.min(1, -Math.log(tails[high]));
        if (!straight && tails[low] > 0) {
            fillIn(levels, tails, low, middle);
            fillIn(levels, tails, middle, high);
            return;
        }
        for (int at = low + 1; at < high && straight; at++) {
            tails[at] = at <= middle ? onLine(levels, tails, low, middle, at) : onLine(levels, tails, middle, high, at);
        }
    }

    private static double onLine(double[] levels, double[] tails, int low, int high, int at) {
        return tails[low]
                * Math.pow(tails[high] / tails[low], (levels[at] - levels[low]) / (levels[high] - levels[low]));
    }

    @Override
    public Averages averages() {
        if (averages == null) {
            double[] moments = firstTwoMoments();
            boolean finite = Double.isFinite(bufferSize);
            averages = new Averages(
                    1 - tail.above(0),
                    Estimate.approximately(moments[0]),
                    Estimate.approximately(moments[1] - moments[0] * moments[0]),
                    Estimate.approximately(throughput()),
                    finite ? Estimate.approximately(tail.full()) : null,
                    finite ? Estimate.approximately(tail.lossRatio()) : null);
        }
        return averages;
    }

    @Override
    public double throughput() {
        return tail.throughput();
    }

    @Override
    public ErrorKind errorKind() {
        return ErrorKind.APPROXIMATION;
    }

    @Override
    public Optional<List<Estimate>> delayTails(List<Double> delays) {
        return Optional.of(
                delays.stream().map(tail::late).map(Estimate::approximately).toList());
    }

    @Override
    public List<Estimate> moments(int highest) {
        throw new IllegalStateException("The method does not take a query for moments");
    }

    @Override
    public double quantile(double sought, double end) {
        double atZero = tail.above(0);
        return QuantileSearch.level(
                level -> new Estimate(tail.above(level), 0),
                atZero,
                sought,
                tail.usualLevel(),
                end,
                QUANTILE_TOLERANCE);
    }

    /** E Q = ∫ T(x) dx and E Q² = ∫ 2x T(x) dx, piece by piece. */
    private double[] firstTwoMoments() {
        double[] moments = new double[2];
        double low = 0;
        double atLow = tail.above(0);
        double top = Math.nextDown(bufferSize);
        double high = Math.min(top, tail.usualLevel());
        for (int step = 0; step < MOST_LEVELS && atLow > 0 && tail.above(high) < (1 - FIRST_FALL) * atLow; step++) {
            high /= GROWTH * GROWTH;
        }
        for (int step = 0; step < MOST_LEVELS && atLow > 0 && low < top; step++) {
            double atHigh = tail.above(high);
            double fall = Math.max(1e-6, Math.log(atLow / Math.max(atHigh, Double.MIN_NORMAL)));
            double area = atLow * (high - low) * -Math.expm1(-fall) / fall;
            double second = 2 * area * (low + (high - low) * (1 / fall - 1 / Math.expm1(fall)));
            moments[0] += area;
            moments[1] += second;
            low = high;
            atLow = second < LAST_GAIN * moments[1] ? 0 : atHigh;
            high = Math.min(top, GROWTH * high);
        }
        return moments;
    }
}
