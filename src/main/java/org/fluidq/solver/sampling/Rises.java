package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.Aim;
import org.fluidq.solver.sampling.importance.Horizons;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.Walk;

/**
 * The law of a buffer's level at some times, from the rises of its reversed walk. The level is above x if the walk
 * passes x before it falls below x - B. It also is if the walk has done neither by then, and is above x with its head
 * start.
 */
final class Rises {

    /** Levels share their paths while the logarithm of the bound falls by this, or by this many times its z-score. */
    private static final double LEAST_FALL = 3;

    private static final double FALL_PER_SCORE = 1.4;

    /** Times share their paths while the logarithms of their bounds are this close. */
    private static final double TIME_SPREAD = 1.5;

    private static final int TIMES_PER_PATH = 4;

    /** Pr{Q > x}, and the same jointly with each state that was asked for. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Tail(Measured chance, double[] joint) {}

    /** Hears that the level is above one of some levels at one of the times. */
    @FunctionalInterface
    interface Above {
        void at(int time, int level);
    }

    final Horizons horizons;

    private final double bufferSize;
    private final int times;
    private final int sign;

    /** {@code sign} is the one with which the model's source counts in the walk. */
    Rises(Horizons horizons, int sign) {
        this.horizons = horizons;
        this.bufferSize = horizons.bufferSize();
        this.times = horizons.timeCount();
        this.sign = sign;
    }

    /** Cuts positive times in rising order into runs that can share their paths, as far as some levels tell. */
    static List<Horizons> inRuns(Walk walk, double[] times, double headStart, double bufferSize, double... levels) {
        List<double[]> logPeaks = Arrays.stream(times)
                .mapToObj(time -> new Horizons(walk, new double[] {time}, headStart, bufferSize).rough())
                .map(one -> Vectors.map(levels, one::logPeak))
                .toList();
        List<Horizons> runs = new ArrayList<>();
        for (int first = 0, end = 1; end <= times.length; end++) {
            double[] start = logPeaks.get(first);
            double[] next = logPeaks.get(Math.min(end, times.length - 1));
            if (end == times.length
                    || IntStream.range(0, levels.length).anyMatch(at -> Math.abs(next[at] - start[at]) > TIME_SPREAD)) {
                runs.add(new Horizons(walk, Arrays.copyOfRange(times, first, end), headStart, bufferSize));
                first = end;
            }
        }
        return runs;
    }

    /**
     * The tails at some levels up to the buffer's size, where it means a full buffer. Times vary fastest.
     *
     * @param levels distinct, and in rising order
     * @param allowed the error that will do for a tail of a given size
     */
    List<Tail> tails(PathBudget budget, double[] levels, List<Integer> states, DoubleUnaryOperator allowed) {
        List<double[]> bands = bands(levels, allowed);
        List<Tail> tails = new ArrayList<>();
        for (int band = 0; band < bands.size(); band++) {
            PathBudget share = budget.share(1.0 / (bands.size() - band));
            double[] inBand = bands.get(band);
            tails.addAll(Work.briefly(() -> band(share, inBand, states, allowed)));
        }
        int sampled = tails.size() / times;
        for (int at = sampled; at < levels.length; at++) {
            double level = levels[at];
            double bound = Sample.bound(horizons.at(levels[sampled]), aim -> aim.logBound(level));
            tails.addAll(Collections.nCopies(times, new Tail(new Measured(0, 0, bound), new double[states.size()])));
        }
        return falling(tails);
    }

    /** The tail at one level, for each time. */
    List<Measured> tail(PathBudget budget, double level, DoubleUnaryOperator allowed) {
        return tails(budget, new double[] {level}, List.of(), allowed).stream()
                .map(Tail::chance)
                .toList();
    }

    /**
     * The fluid lost by each time, or in the long run its rate. A path that fills the buffer at time u loses its net
     * rate at the start, and does so for every time after u.
     */
    List<Measured> lost(PathBudget budget, DoubleUnaryOperator allowed) {
        Scores.Scoring scoring = (path, scores) -> {
            if (path.riseTo(bufferSize, 0, Double.POSITIVE_INFINITY)) {
                for (int at = 0; at < times; at++) {
                    scores.add(path, at, path.startRate() * timeAfter(at, path.time()));
                }
            }
        };
        return byRate(budget, bufferSize, allowed, scoring, at -> aim -> Math.log(timeAfter(at, aim.from())));
    }

    /** What the backlog adds to that: the loss while the walk has not ended, and is within the head start of the top. */
    List<Measured> lostByHeadStart(PathBudget budget, DoubleUnaryOperator allowed) {
        double level = bufferSize - horizons.headStart();
        Scores.Scoring scoring = (path, scores) -> {
            double width = path.horizon() / TIMES_PER_PATH;
            double offset = path.uniform();
            for (int step = 0; step < TIMES_PER_PATH; step++) {
                double time = (step + offset) * width;
                if (path.riseTo(bufferSize, 0, time) || path.time() < time) {
                    return;
                }
                for (int at = times - 1; at >= 0 && horizons.time(at) > time && path.level() > level; at--) {
                    scores.add(path, at, path.startRate() * width);
                }
            }
        };
        return byRate(budget, level, allowed, scoring, at -> aim -> Math.log(aim.span() - aim.from()));
    }

    /** Takes a path through the times, and tells each of some levels in rising order that the level is then above. */
    void read(Path path, double[] levels, Above above) {
        int level = 0;
        for (int time = 0; time < times; time++) {
            double until = horizons.time(time);
            for (; level < levels.length && isOpen(path, levels[level]); level++) {
                if (!path.riseTo(levels[level], levels[level] - bufferSize, until)) {
                    break;
                }
                for (int later = time; later < times; later++) {
                    above.at(later, level);
                }
            }
            if (path.time() < until) {
                return;
            }
            double lifted = horizons.headStart() + path.level();
            for (int at = level; at < levels.length && lifted > levels[at] && isOpen(path, levels[at]); at++) {
                above.at(time, at);
            }
        }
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
            double size = Math.exp(TailApproximation.logTail(horizons, band[0]));
            double paths = Sample.PATHS_AT_UNIT_ERROR * Math.pow(size / allowed.applyAsDouble(size), 2);
            cost += Sample.cost(horizons, horizons.at(band[band.length - 1]), paths);
        }
        return cost;
    }

    /** Refuses a level that matters, if most of what makes it up would take paths that are too long. */
    void requireWithinReach(PathBudget budget, double level, DoubleUnaryOperator allowed) {
        if (!isNegligible(level, allowed)) {
            Sample.requireWithinReach(horizons, horizons.at(level), budget.left());
        }
    }

    private boolean isOpen(Path path, double level) {
        return path.lowest() >= level - bufferSize;
    }

    private double timeAfter(int index, double start) {
        return Double.isInfinite(horizons.time(index)) ? 1 : Math.max(0, horizons.time(index) - start);
    }

    /** Samples a rate at each time, whose bound is that of a level times some weight. */
    private List<Measured> byRate(
            PathBudget budget,
            double level,
            DoubleUnaryOperator allowed,
            Scores.Scoring scoring,
            IntFunction<ToDoubleFunction<Aim>> logWeights) {
        IntFunction<ToDoubleFunction<Aim>> logBounds = at -> aim -> aim.logBound(level)
                + aim.logCounts(horizons.time(at))
                + logWeights.apply(at).applyAsDouble(aim);
        return Sample.of(budget, horizons.byRate(), level, times, scoring, logBounds, allowed);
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

    private List<Tail> band(PathBudget budget, double[] levels, List<Integer> states, DoubleUnaryOperator allowed) {
        int rows = levels.length * times;
        List<Integer> distinct = states.stream().distinct().toList();
        Scores.Scoring scoring = (path, scores) -> {
            int state = states.isEmpty() ? -1 : distinct.indexOf(path.startState(sign));
            read(path, levels, (time, level) -> {
                scores.add(path, level * times + time, 1);
                if (state >= 0) {
                    scores.add(path, (1 + state) * rows + level * times + time, 1);
                }
            });
        };
        List<Aim> aims = horizons.between(levels[0], levels[levels.length - 1]);
        Sample sample = new Sample(budget, horizons, aims, levels[0], rows * (1 + distinct.size()), rows, scoring);
        List<Measured> found = sample.refined(
                row -> aim -> aim.logBound(levels[row / times]) + aim.logCounts(horizons.time(row % times)),
                (row, value) -> allowed.applyAsDouble(value));
        return IntStream.range(0, rows)
                .mapToObj(row -> new Tail(
                        found.get(row),
                        Vectors.of(states, state -> sample.mean((1 + distinct.indexOf(state)) * rows + row))))
                .toList();
    }

    /** A tail that came out above the one at the level before is lowered to that, with the wider of their errors. */
    private List<Tail> falling(List<Tail> tails) {
        for (int at = times; at < tails.size(); at++) {
            Measured before = tails.get(at - times).chance;
            Measured here = tails.get(at).chance;
            if (here.value() > before.value()) {
                Measured wider = before.error() > here.error() ? before : here;
                tails.set(at, new Tail(wider.withValue(before.value()), tails.get(at).joint));
            }
        }
        return tails;
    }
}
