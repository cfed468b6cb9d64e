package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fluidq.numerics.Work;

/**
 * The law of a buffer's level, from the rises of its reversed walk. The level is above x if the walk passes x before it
 * falls below x - B. At a finite time it also is if the walk has done neither, and ends above x with its head start.
 */
final class Rises {

    /** Levels share their paths while the logarithm of the bound falls by this, or by this many times its z-score. */
    private static final double LEAST_FALL = 3;

    private static final double FALL_PER_SCORE = 1.4;

    /** About the paths that a relative error of 1 takes. */
    private static final double PATHS_AT_UNIT_ERROR = 80;

    /** Pr{Q > x}, and the same jointly with each state that was asked for. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Tail(Measured chance, double[] joint) {}

    final Horizons horizons;

    private final Walk walk;
    private final double bufferSize;
    private final int sign;

    /** {@code sign} is the one with which the model's source counts in the walk. */
    Rises(Walk walk, int sign, double until, double backlog, double bufferSize) {
        this.horizons = new Horizons(walk, until, backlog, bufferSize, false);
        this.walk = walk;
        this.bufferSize = bufferSize;
        this.sign = sign;
    }

    /**
     * The tails at some levels up to the buffer's size, where it means a full buffer.
     *
     * @param levels distinct, and in rising order
     * @param allowed the error that will do for a tail of a given size
     */
    List<Tail> tails(Sampler sampler, double[] levels, List<Integer> states, DoubleUnaryOperator allowed) {
        List<double[]> bands = bands(levels, allowed);
        List<Tail> tails = new ArrayList<>();
        for (int band = 0; band < bands.size(); band++) {
            Sampler share = sampler.share(1.0 / (bands.size() - band));
            double[] inBand = bands.get(band);
            tails.addAll(Work.briefly(() -> band(share, inBand, states, allowed)));
        }
        int sampled = tails.size();
        for (int at = sampled; at < levels.length; at++) {
            double level = levels[at];
            double bound = Sample.bound(horizons.at(levels[sampled]), aim -> aim.logBound(level));
            tails.add(new Tail(new Measured(0, 0, bound), new double[states.size()]));
        }
        return falling(tails);
    }

    /**
     * The net rate at time 0 on the paths that fill the buffer, weighed by the time that they take.
     *
     * @param byTime falls as that time grows
     */
    Measured lost(Sampler sampler, DoubleUnaryOperator allowed, DoubleUnaryOperator byTime) {
        Horizons byRate = new Horizons(walk, horizons.until, 0, bufferSize, true);
        List<Aim> aims = byRate.at(bufferSize);
        double logMost = Math.log(byTime.applyAsDouble(0));
        double bound = Sample.bound(aims, aim -> aim.logBound(bufferSize) + logMost);
        if (Sample.isNegligible(bound, allowed)) {
            return new Measured(0, 0, bound);
        }
        Sample sample = new Sample(sampler, byRate, aims, bufferSize, 1, 1, -1, (path, tally) -> {
            if (path.riseTo(bufferSize, 0, Double.POSITIVE_INFINITY)) {
                tally.add(path, 0, path.startRate() * byTime.applyAsDouble(path.time()));
            }
        });
        return sample.refined(aim -> aim.logBound(bufferSize) + logMost, allowed);
    }

    /** Whether the level is above a given one, on a path that has passed those below it. */
    boolean exceeds(Path path, double level) {
        double floor = level - bufferSize;
        return path.lowest() >= floor
                && (path.riseTo(level, floor, horizons.until)
                        || (path.time() == horizons.until && horizons.headStart + path.level() > level));
    }

    /** A level whose tail is surely below the given one, or the buffer's size. */
    double levelAbove(double tail) {
        return levelWhere(Math.log(tail / 4));
    }

    /** The level from which the bound's logarithm is below a given one, to within a few percent. */
    double levelWhere(double logBound) {
        if (horizons.logPeak(0) <= logBound) {
            return 0;
        }
        double high = horizons.smallLevel();
        while (high < bufferSize && horizons.logPeak(high) > logBound) {
            high *= 8;
        }
        double low = high / 8;
        for (int halving = 0; halving < 6; halving++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (middle < bufferSize && horizons.logPeak(middle) > logBound) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.min(high, bufferSize);
    }

    /** About the work that the tails at some levels take. */
    double cost(double[] levels, DoubleUnaryOperator allowed) {
        double cost = 0;
        for (double[] band : bands(levels, allowed)) {
            double size = Math.min(1, Math.exp(TailApproximation.logTail(horizons, band[0])));
            double paths = PATHS_AT_UNIT_ERROR * Math.pow(size / allowed.applyAsDouble(size), 2);
            cost += Sample.cost(horizons, horizons.at(band[band.length - 1]), paths);
        }
        return cost;
    }

    /** Refuses a level that matters, if most of what makes it up would take paths that are too long. */
    void requireWithinReach(Sampler sampler, double level, DoubleUnaryOperator allowed) {
        if (!isNegligible(level, allowed)) {
            Sample.requireWithinReach(horizons, horizons.at(level), sampler.left());
        }
    }

    /** Runs of levels that can share their paths. They end where the bound alone is within the error allowed. */
    private List<double[]> bands(double[] levels, DoubleUnaryOperator allowed) {
        List<double[]> bands = new ArrayList<>();
        for (int first = 0; first < levels.length && !isNegligible(levels[first], allowed); ) {
            double logPeak = horizons.logPeak(levels[first]);
            double least = logPeak - Math.max(LEAST_FALL, FALL_PER_SCORE * Math.sqrt(-2 * Math.min(0, logPeak)));
            int last = first;
            for (int beyond = levels.length; beyond - last > 1; ) {
                int middle = (last + beyond) >>> 1;
                if (horizons.logPeak(levels[middle]) >= least) {
                    last = middle;
                } else {
                    beyond = middle;
                }
            }
            bands.add(Arrays.copyOfRange(levels, first, last + 1));
            first = last + 1;
        }
        return bands;
    }

    private boolean isNegligible(double level, DoubleUnaryOperator allowed) {
        return Sample.isNegligible(Sample.bound(horizons.at(level), aim -> aim.logBound(level)), allowed);
    }

    private List<Tail> band(Sampler sampler, double[] levels, List<Integer> states, DoubleUnaryOperator allowed) {
        int count = levels.length;
        List<Integer> distinct = states.stream().distinct().toList();
        Tally.Scoring scoring = (path, tally) -> {
            int state = states.isEmpty() ? -1 : distinct.indexOf(walk.state(path.startCounts, sign));
            for (int at = 0; at < count && exceeds(path, levels[at]); at++) {
                tally.add(path, at, 1);
                if (state >= 0) {
                    tally.add(path, (1 + state) * count + at, 1);
                }
            }
        };
        List<Aim> aims = horizons.between(levels[0], levels[count - 1]);
        Sample sample =
                new Sample(sampler, horizons, aims, levels[0], count * (1 + distinct.size()), count, 0, scoring);
        sample.refine(() -> IntStream.range(0, count)
                .mapToObj(at -> sample.measured(at, aim -> aim.logBound(levels[at])))
                .mapToDouble(tail -> tail.excess(allowed.applyAsDouble(tail.value())))
                .max()
                .orElseThrow());
        return IntStream.range(0, count)
                .mapToObj(at -> new Tail(
                        sample.measured(at, aim -> aim.logBound(levels[at])),
                        states.stream()
                                .mapToDouble(state -> sample.mean((1 + distinct.indexOf(state)) * count + at))
                                .toArray()))
                .toList();
    }

    /** Where a tail came out above the one before it, the surer of the two stands for both. */
    private static List<Tail> falling(List<Tail> tails) {
        for (int at = 1; at < tails.size(); at++) {
            Measured before = tails.get(at - 1).chance;
            Measured here = tails.get(at).chance;
            if (here.value() > before.value()) {
                Measured wider = before.error() > here.error() ? before : here;
                tails.set(at, new Tail(wider.withValue(before.value()), tails.get(at).joint));
            }
        }
        return tails;
    }
}
