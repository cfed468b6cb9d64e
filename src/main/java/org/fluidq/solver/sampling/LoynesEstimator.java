package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.MixtureEstimator.LogBounds;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Component;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.Walk;

/**
 * The law of the level by Loynes' construction. With W the time-reversed walk and B the buffer's size, Q(t) > x if W
 * leaves [x - B, x] upward by t, or has not left it by t and Q(0) + W(t) > x. For an unlimited buffer in the long run,
 * that is Pr{Q > x} = Pr{sup W > x}.
 *
 * @param sign the one with which the model's source counts in the walk
 */
record LoynesEstimator(ChernoffBounds bounds, int sign) {

    // Levels share their paths while the log bound falls by at most max(3, 1.4 z), with z = √(-2 log bound), and times
    // while their log bounds are within 1.5. Arbitrary: wider groups need fewer pilot runs, but have more variance.
    private static final double LEAST_FALL = 3;
    private static final double FALL_PER_Z = 1.4;
    private static final double TIME_SPREAD = 1.5;

    /** The points of a path's randomly shifted grid in time. Arbitrary: more lower the variance, but cost weights. */
    private static final int TIMES_PER_PATH = 4;

    /** Pr{Q > x}, and the same jointly with each state that was asked for. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Tail(SampleMean chance, double[] joint) {}

    /** Is told that Q(t) > x, by the indices of t and x. */
    @FunctionalInterface
    interface Above {
        void at(int time, int level);
    }

    /** Cuts positive times in rising order into groups that can share their paths, as far as some levels tell. */
    static List<ChernoffBounds> groupTimes(
            Walk walk, double[] times, double backlog, double bufferSize, double... levels) {
        List<double[]> logBounds = Arrays.stream(times)
                .mapToObj(time -> new ChernoffBounds(walk, new double[] {time}, backlog, bufferSize).rough())
                .map(one -> Vectors.map(levels, one::logLargest))
                .toList();
        List<ChernoffBounds> groups = new ArrayList<>();
        for (int first = 0, end = 1; end <= times.length; end++) {
            double[] start = logBounds.get(first);
            double[] next = logBounds.get(Math.min(end, times.length - 1));
            if (end == times.length
                    || IntStream.range(0, levels.length).anyMatch(at -> Math.abs(next[at] - start[at]) > TIME_SPREAD)) {
                groups.add(new ChernoffBounds(walk, Arrays.copyOfRange(times, first, end), backlog, bufferSize));
                first = end;
            }
        }
        return groups;
    }

    /**
     * The tails at some levels up to the buffer's size, where it means a full buffer. Times vary fastest.
     *
     * @param levels distinct, and in rising order
     * @param allowed the error that will do for a tail of a given size
     */
    List<Tail> tails(PathBudget budget, double[] levels, List<Integer> states, DoubleUnaryOperator allowed) {
        int times = bounds.timeCount();
        List<Tail> tails = new ArrayList<>(budget.splitFlat(
                groupLevels(levels, allowed),
                (share, group) -> Work.briefly(() -> ofGroup(share, group, states, allowed))));
        int sampled = tails.size() / times;
        for (int at = sampled; at < levels.length; at++) {
            double bound = MixtureEstimator.tailBound(bounds.at(levels[sampled]), levels[at]);
            tails.addAll(Collections.nCopies(times, new Tail(SampleMean.bounded(bound), new double[states.size()])));
        }
        return decreasing(tails);
    }

    /** The tail at one level and the first time. */
    double tail(PathBudget budget, double level, DoubleUnaryOperator allowed) {
        Tail tail = tails(budget, new double[] {level}, List.of(), allowed).get(0);
        return tail.chance.probability().value();
    }

    /**
     * The fluid lost by each time t from an empty start, E[r (t - τ)⁺], or in the long run its rate E[r; τ < ∞]. Here r
     * is the net rate at the start of W, and τ is when W leaves [0, B], if it does so upward.
     */
    List<SampleMean> lost(PathBudget budget, DoubleUnaryOperator allowed) {
        double size = bounds.bufferSize();
        Tally.Payoff payoff = (path, tally) -> {
            if (path.exitsAbove(size, 0, Double.POSITIVE_INFINITY)) {
                for (int at = 0; at < bounds.timeCount(); at++) {
                    tally.add(path, at, path.startRate() * timeAfter(at, path.time()));
                }
            }
        };
        LogBounds logTimes = (at, each) -> Math.log(timeAfter(at, each.from()));
        return MixtureEstimator.estimate(budget, bounds.byRate(), size, bounds.timeCount(), payoff, logTimes, allowed);
    }

    /** What a backlog adds to that: ∫_0^t E[r; W has not left [0, B] by u, and Q(0) + W(u) > B] du. */
    List<SampleMean> lostByBacklog(PathBudget budget, DoubleUnaryOperator allowed) {
        double level = bounds.bufferSize() - bounds.backlog();
        Tally.Payoff payoff = (path, tally) -> {
            double width = path.horizon() / TIMES_PER_PATH;
            for (double time : path.shiftedGrid(0, width, TIMES_PER_PATH)) {
                if (path.exitsAbove(bounds.bufferSize(), 0, time) || path.time() < time) {
                    return;
                }
                for (int at = bounds.timeCount() - 1; at >= 0 && bounds.time(at) > time && path.value() > level; at--) {
                    tally.add(path, at, path.startRate() * width);
                }
            }
        };
        LogBounds logTimes = (at, each) -> Math.log(each.horizon() - each.from());
        return MixtureEstimator.estimate(budget, bounds.byRate(), level, bounds.timeCount(), payoff, logTimes, allowed);
    }

    /** Runs a path through the times, and reports each of some levels, in rising order, that Q is then above. */
    void read(Path path, double[] levels, Above above) {
        int level = 0;
        for (int time = 0; time < bounds.timeCount(); time++) {
            double until = bounds.time(time);
            for (; level < levels.length && isOpen(path, levels[level]); level++) {
                if (!path.exitsAbove(levels[level], levels[level] - bounds.bufferSize(), until)) {
                    break;
                }
                for (int later = time; later < bounds.timeCount(); later++) {
                    above.at(later, level);
                }
            }
            if (path.time() < until) {
                return;
            }
            double lifted = bounds.backlog() + path.value();
            for (int at = level; at < levels.length && lifted > levels[at] && isOpen(path, levels[at]); at++) {
                above.at(time, at);
            }
        }
    }

    /** A level whose largest bound is below a tail by an arbitrary margin of 4, or the buffer's size. */
    double levelAbove(double tail) {
        return levelWhere(Math.log(tail / 4));
    }

    /** The level from which the log bound is below a given one. Arbitrary: 6 bisections of a factor 8 leave 3%. */
    double levelWhere(double logBound) {
        if (bounds.logLargest(0) <= logBound) {
            return 0;
        }
        double high = bounds.smallLevel();
        while (high < bounds.bufferSize() && bounds.logLargest(high) > logBound) {
            high *= 8;
        }
        double low = high / 8;
        for (int halving = 0; halving < 6; halving++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (middle < bounds.bufferSize() && bounds.logLargest(middle) > logBound) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.min(high, bounds.bufferSize());
    }

    /** About the work that the tails at some levels take. */
    double cost(double[] levels, DoubleUnaryOperator allowed) {
        double cost = 0;
        for (double[] group : groupLevels(levels, allowed)) {
            double size = Math.exp(TailApproximation.logTail(bounds, group[0]));
            double paths = MixtureEstimator.PATHS_AT_UNIT_ERROR * Math.pow(size / allowed.applyAsDouble(size), 2);
            cost += MixtureEstimator.cost(bounds, bounds.at(group[group.length - 1]), paths);
        }
        return cost;
    }

    /** Whether W has stayed above x - B. */
    private boolean isOpen(Path path, double level) {
        return path.minimum() >= level - bounds.bufferSize();
    }

    private double timeAfter(int index, double start) {
        return Double.isInfinite(bounds.time(index)) ? 1 : Math.max(0, bounds.time(index) - start);
    }

    /** Groups of levels that can share their paths. They end where the bound alone is within the error allowed. */
    private List<double[]> groupLevels(double[] levels, DoubleUnaryOperator allowed) {
        List<double[]> groups = new ArrayList<>();
        for (int first = 0; first < levels.length && !isNegligible(levels[first], allowed); ) {
            double logFirst = bounds.logLargest(levels[first]);
            double least = logFirst - Math.max(LEAST_FALL, FALL_PER_Z * Math.sqrt(-2 * Math.min(0, logFirst)));
            int last = first;
            for (int beyond = levels.length; beyond - last > 1; ) {
                int middle = (last + beyond) >>> 1;
                if (bounds.logLargest(levels[middle]) >= least) {
                    last = middle;
                } else {
                    beyond = middle;
                }
            }
            groups.add(Arrays.copyOfRange(levels, first, last + 1));
            first = last + 1;
        }
        return groups;
    }

    private boolean isNegligible(double level, DoubleUnaryOperator allowed) {
        return MixtureEstimator.isNegligible(MixtureEstimator.tailBound(bounds.at(level), level), allowed);
    }

    private List<Tail> ofGroup(PathBudget budget, double[] levels, List<Integer> states, DoubleUnaryOperator allowed) {
        int times = bounds.timeCount();
        int rows = levels.length * times;
        List<Integer> distinct = states.stream().distinct().toList();
        Tally.Payoff payoff = (path, tally) -> {
            int state = states.isEmpty() ? -1 : distinct.indexOf(path.startState(sign));
            read(path, levels, (time, level) -> {
                tally.add(path, level * times + time, 1);
                if (state >= 0) {
                    tally.add(path, (1 + state) * rows + level * times + time, 1);
                }
            });
        };
        List<Component> components = bounds.between(levels[0], levels[levels.length - 1]);
        MixtureEstimator estimator =
                new MixtureEstimator(budget, bounds, components, levels[0], rows * (1 + distinct.size()), rows, payoff);
        List<SampleMean> found = estimator.refined(
                (row, each) -> each.logBound(levels[row / times]) + each.logIndicator(bounds.time(row % times)),
                row -> allowed);
        return IntStream.range(0, rows)
                .mapToObj(row -> new Tail(
                        found.get(row),
                        Vectors.of(states, state -> estimator.mean((1 + distinct.indexOf(state)) * rows + row))))
                .toList();
    }

    /** A tail that came out above the one at the level before is lowered to that, with the wider of their errors. */
    private List<Tail> decreasing(List<Tail> tails) {
        for (int times = bounds.timeCount(), at = times; at < tails.size(); at++) {
            SampleMean before = tails.get(at - times).chance;
            SampleMean here = tails.get(at).chance;
            if (here.value() > before.value()) {
                SampleMean wider = before.error() > here.error() ? before : here;
                tails.set(at, new Tail(wider.withValue(before.value()), tails.get(at).joint));
            }
        }
        return tails;
    }
}
