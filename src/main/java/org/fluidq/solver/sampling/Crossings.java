package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.Aim;
import org.fluidq.solver.sampling.importance.Horizons;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.Twist;
import org.fluidq.solver.sampling.importance.Walk;

/**
 * The small chance that a level has reached a mark by some time.
 *
 * <p>The mark lies a <i>gap</i> ahead of the start, and a <i>depth</i> from the end of the buffer behind it. It is
 * reached when the walk first <i>climbs</i> by the depth from its lowest point, or first rises by the gap. The chance is
 * that of a climb, plus that of a rise with no climb.
 */
final class Crossings {

    private static final double ENDLESS = Double.POSITIVE_INFINITY;

    /** Horizons whose bound is this far below the largest, in logarithms, do not set the walk's memory. */
    private static final double FORGOTTEN = 7;

    /** A climb's bound is for one that starts at time 0. One that starts anywhere in a window is this much likelier. */
    private static final double WINDOW_MARGIN = 2;

    private final Walk forward;
    private final Walk reversed;
    private final double gap;
    private final double depth;

    /** {@code depth} is infinite if the buffer has no end behind the start. */
    Crossings(Walk forward, Walk reversed, double gap, double depth) {
        this.forward = forward;
        this.reversed = reversed;
        this.gap = gap;
        this.depth = depth;
    }

    /** The chance by each of some positive times, in rising order. */
    List<Measured> chances(PathBudget budget, double[] times, DoubleUnaryOperator allowed) {
        List<Measured> climbs = Double.isFinite(depth)
                ? byRuns(
                        budget.share(gap < depth ? 0.6 : 1),
                        reversed,
                        times,
                        depth,
                        (part, run) -> climbs(part, run, allowed, false))
                : Collections.nCopies(times.length, Measured.ZERO);
        double least = climbs.isEmpty() ? 0 : climbs.get(0).value();
        List<Measured> rises = rises(
                budget, times, value -> allowed.applyAsDouble(Math.max(value, Math.sqrt(value) * Math.sqrt(least))));
        return IntStream.range(0, times.length)
                .mapToObj(at -> climbs.get(at).plus(rises.get(at)))
                .toList();
    }

    /** The chance of a rise with no climb, by each time. */
    List<Measured> rises(PathBudget budget, double[] times, DoubleUnaryOperator allowed) {
        return gap < depth
                ? byRuns(budget, forward, times, gap, (part, run) -> rises(part, run, allowed))
                : Collections.nCopies(times.length, Measured.ZERO);
    }

    /** The chance of a climb by each of some times, and then the density of the first climb at each. */
    List<Measured> climbsAndDensities(PathBudget budget, double[] times, DoubleUnaryOperator allowed) {
        return climbs(budget, new Horizons(reversed, times, 0, ENDLESS), allowed, true);
    }

    /** The longest time that a climb is likely to take, or without one a rise. The drift must be away from the mark. */
    double longestClimb() {
        double height = Double.isFinite(depth) ? depth : gap;
        return lastAim(Horizons.forever(reversed, ENDLESS).at(height), FORGOTTEN)
                .span();
    }

    @FunctionalInterface
    private interface Run {
        List<Measured> at(PathBudget budget, Horizons horizons);
    }

    private static List<Measured> byRuns(PathBudget budget, Walk walk, double[] times, double level, Run run) {
        List<Horizons> runs = Rises.inRuns(walk, times, 0, ENDLESS, level);
        List<Measured> found = new ArrayList<>();
        for (int at = 0; at < runs.size(); at++) {
            PathBudget part = budget.share(1.0 / (runs.size() - at));
            Horizons horizons = runs.get(at);
            found.addAll(Work.briefly(() -> run.at(part, horizons)));
        }
        return found;
    }

    /** The walk is twisted up to the gap, and then left alone to see for how long it does not climb. */
    private List<Measured> rises(PathBudget budget, Horizons horizons, DoubleUnaryOperator allowed) {
        int times = horizons.timeCount();
        Twist plain = Twist.plain(forward);
        Scores.Scoring scoring = (path, scores) -> {
            if (path.climbTo(gap, depth, ENDLESS) && path.level() == gap) {
                double climb = Double.isFinite(depth) ? nextClimb(path.continued(plain), horizons, scores) : ENDLESS;
                for (int at = times - 1; at >= 0 && horizons.time(at) >= path.time(); at--) {
                    scores.add(path, at, horizons.time(at) < climb || climb == ENDLESS ? 1 : 0);
                }
            }
        };
        return Sample.of(
                budget,
                horizons,
                gap,
                times,
                scoring,
                at -> aim -> aim.logBound(gap) + aim.logCounts(horizons.time(at)),
                allowed);
    }

    /**
     * The first climb ends in the window (s - h, s] if the walk, reversed from s, has a climb that starts within h and
     * ends by s, and none that starts later and ends by s. The sources are stationary, so one reversed path answers for
     * every s, and the chance by a time t is the sum over the windows that end at t, t - h, and so on.
     */
    private List<Measured> climbs(
            PathBudget budget, Horizons horizons, DoubleUnaryOperator allowed, boolean densities) {
        int times = horizons.timeCount();
        List<Aim> aims = horizons.at(depth);
        if (aims.isEmpty()) {
            return Collections.nCopies(densities ? 2 * times : times, Measured.ZERO);
        }
        Aim last = lastAim(aims, 1);
        double window = Math.min(horizons.time(times - 1), last.span() / (1 + last.theta() * depth)) / 2;
        Twist plain = Twist.plain(reversed);
        Scores.Scoring scoring = (path, scores) -> {
            boolean early = path.climbTo(ENDLESS, depth, window);
            if (!early) {
                double base = path.lowest();
                path.forgetLowest();
                if (!path.riseTo(base + depth, base, ENDLESS)) {
                    return;
                }
            }
            Path rest = path.continued(plain);
            if (early) {
                rest.riseTo(ENDLESS, -ENDLESS, window);
                rest.forgetLowest();
            }
            double next = nextClimb(rest, horizons, scores);
            for (int at = times - 1; at >= 0 && horizons.time(at) >= path.time(); at--) {
                double time = horizons.time(at);
                double spoiled = next <= time ? Math.floor((time - next) / window) : -1;
                scores.add(path, at, Math.floor((time - path.time()) / window) - spoiled);
                if (densities && next > time) {
                    scores.add(path, times + at, 1 / window);
                }
            }
        };
        return Sample.of(
                budget,
                horizons,
                depth,
                densities ? 2 * times : times,
                scoring,
                at -> aim -> {
                    double time = horizons.time(at % times);
                    double windows = at < times ? 1 + Math.max(0, time - aim.from()) / window : 1 / window;
                    return aim.logBound(depth) + aim.logCounts(time) + Math.log(WINDOW_MARGIN * windows);
                },
                allowed);
    }

    /** When a path next climbs by the depth, or infinity if that is after the last time. */
    private double nextClimb(Path rest, Horizons horizons, Scores scores) {
        boolean climbs = rest.climbTo(ENDLESS, depth, horizons.time(horizons.timeCount() - 1));
        scores.count(rest);
        return climbs ? rest.time() : ENDLESS;
    }

    /** The last of the aims whose bound is within some fall of the largest, in logarithms. */
    private static Aim lastAim(List<Aim> aims, double fall) {
        double least = aims.stream().mapToDouble(Aim::logImportance).max().orElseThrow() - fall;
        return aims.stream()
                .filter(aim -> aim.logImportance() >= least)
                .max(Comparator.comparingDouble(Aim::span))
                .orElseThrow();
    }
}
