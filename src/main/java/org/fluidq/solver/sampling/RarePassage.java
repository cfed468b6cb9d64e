package org.fluidq.solver.sampling;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Component;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.TwistedLaw;
import org.fluidq.solver.sampling.importance.Walk;

/**
 * The small chance that the level has reached a mark by time t. That happens when W first passes the gap, a <i>direct
 * hit</i>, or its drawup W - min W first passes the depth. So Pr{τ ≤ t} = Pr{a drawup by t} + Pr{a direct hit and no
 * drawup by t}, and each term has its own twists.
 *
 * @param gap from the start to the mark
 * @param depth from the end of the buffer behind the start to the mark; infinite if there is no such end
 */
record RarePassage(Walk forward, Walk reversed, double gap, double depth) {

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Horizons this far below the largest log bound do not set the memory. Arbitrary: more lengthens the paths. */
    private static final double FORGOTTEN = 7;

    /** A bound is for a drawup from time 0. Arbitrary: one from anywhere in a window is taken as this much likelier. */
    private static final double WINDOW_MARGIN = 2;

    /** The chance by each of some positive times, in rising order. */
    List<SampleMean> chances(PathBudget budget, double[] times, DoubleUnaryOperator allowed) {
        List<SampleMean> drawups = Collections.nCopies(times.length, SampleMean.ZERO);
        if (Double.isFinite(depth)) {
            drawups = budget.share(gap < depth ? 0.6 : 1)
                    .splitFlat(
                            LoynesEstimator.groupTimes(reversed, times, 0, INFINITY, depth),
                            (part, group) -> Work.briefly(() -> drawups(part, group, allowed, false)));
        }
        double least = drawups.isEmpty() ? 0 : drawups.get(0).value();
        DoubleUnaryOperator beside = value -> Math.max(value, Math.sqrt(value) * Math.sqrt(least));
        return SampleMean.sums(drawups, directHits(budget, times, allowed.compose(beside)));
    }

    /** The chance of a direct hit and no drawup, by each time. */
    List<SampleMean> directHits(PathBudget budget, double[] times, DoubleUnaryOperator allowed) {
        return gap < depth
                ? budget.splitFlat(
                        LoynesEstimator.groupTimes(forward, times, 0, INFINITY, gap),
                        (part, group) -> Work.briefly(() -> directHits(part, group, allowed)))
                : Collections.nCopies(times.length, SampleMean.ZERO);
    }

    /** The chance of a drawup by each of some times, and then the density of the first drawup at each. */
    List<SampleMean> drawupsAndDensities(PathBudget budget, double[] times, DoubleUnaryOperator allowed) {
        return drawups(budget, new ChernoffBounds(reversed, times, 0, INFINITY), allowed, true);
    }

    /** The longest time that a drawup is likely to take, or without one a hit. The drift must be away from the mark. */
    double longestDrawup() {
        double height = Double.isFinite(depth) ? depth : gap;
        return lastWithin(ChernoffBounds.longRun(reversed, INFINITY).at(height), FORGOTTEN)
                .horizon();
    }

    /** The walk is twisted up to the gap, and then left alone until its first drawup. */
    private List<SampleMean> directHits(PathBudget budget, ChernoffBounds bounds, DoubleUnaryOperator allowed) {
        int times = bounds.timeCount();
        TwistedLaw original = TwistedLaw.original(forward);
        Tally.Payoff payoff = (path, tally) -> {
            if (path.hitsOrDrawsUp(gap, depth, INFINITY) && path.value() == gap) {
                double drawup = Double.isFinite(depth) ? nextDrawup(path.continued(original), bounds, tally) : INFINITY;
                for (int at = times - 1; at >= 0 && bounds.time(at) >= path.time(); at--) {
                    tally.add(path, at, bounds.time(at) < drawup || drawup == INFINITY ? 1 : 0);
                }
            }
        };
        return MixtureEstimator.estimate(budget, bounds, gap, times, payoff, (at, each) -> 0, allowed);
    }

    /**
     * The first drawup ends in the window (s - h, s] if the walk, reversed from s, has a drawup that starts within h and
     * ends by s, and none that starts later and ends by s. The sources are stationary, so one reversed path answers for
     * every s, and the chance by a time t is the sum over the windows that end at t, t - h, and so on. The width
     * h = T / (2 + 2θ depth) is arbitrary: about half the time in which θW gains 1 on its way up.
     */
    private List<SampleMean> drawups(
            PathBudget budget, ChernoffBounds bounds, DoubleUnaryOperator allowed, boolean densities) {
        int times = bounds.timeCount();
        int outputs = densities ? 2 * times : times;
        if (bounds.at(depth).isEmpty()) {
            return Collections.nCopies(outputs, SampleMean.ZERO);
        }
        Component last = lastWithin(bounds.at(depth), 1);
        double window = Math.min(bounds.time(times - 1), last.horizon() / (1 + last.theta() * depth)) / 2;
        TwistedLaw original = TwistedLaw.original(reversed);
        Tally.Payoff payoff = (path, tally) -> {
            boolean early = path.hitsOrDrawsUp(INFINITY, depth, window);
            if (!early) {
                double base = path.minimum();
                path.resetMinimum();
                if (!path.exitsAbove(base + depth, base, INFINITY)) {
                    return;
                }
            }
            Path rest = path.continued(original);
            if (early) {
                rest.exitsAbove(INFINITY, -INFINITY, window);
                rest.resetMinimum();
            }
            double next = nextDrawup(rest, bounds, tally);
            for (int at = times - 1; at >= 0 && bounds.time(at) >= path.time(); at--) {
                double time = bounds.time(at);
                double spoiled = next <= time ? Math.floor((time - next) / window) : -1;
                tally.add(path, at, Math.floor((time - path.time()) / window) - spoiled);
                if (densities && next > time) {
                    tally.add(path, times + at, 1 / window);
                }
            }
        };
        MixtureEstimator.LogBounds logWindows = (at, each) -> {
            double windows = at < times ? 1 + Math.max(0, bounds.time(at) - each.from()) / window : 1 / window;
            return Math.log(WINDOW_MARGIN * windows);
        };
        return MixtureEstimator.estimate(budget, bounds, depth, outputs, payoff, logWindows, allowed);
    }

    /** When a path next has a drawup, or infinity if that is after the last time. */
    private double nextDrawup(Path rest, ChernoffBounds bounds, Tally tally) {
        boolean found = rest.hitsOrDrawsUp(INFINITY, depth, bounds.time(bounds.timeCount() - 1));
        tally.operations += rest.operations();
        return found ? rest.time() : INFINITY;
    }

    /** The last of the components whose bound is within some fall of the largest, in logarithms. */
    private static Component lastWithin(List<Component> components, double fall) {
        double least = Component.dominant(components).orElseThrow().logScaledBound() - fall;
        return components.stream()
                .filter(each -> each.logScaledBound() >= least)
                .max(Comparator.comparingDouble(Component::horizon))
                .orElseThrow();
    }
}
