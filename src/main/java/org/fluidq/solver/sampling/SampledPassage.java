package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.Walk;
import org.jspecify.annotations.Nullable;

/**
 * The time until the level first reaches a mark, from a backlog and stationary sources, sampled for one request. A
 * passage downward is one upward of the room in the buffer.
 *
 * <p>A passage that comes soon is found by crude Monte Carlo, and twisted paths then give the two far ends of its law. A
 * rare one comes from {@link RarePassage} until the start is forgotten, and from a {@link ConstantHazard} after that.
 */
public final class SampledPassage {

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    // Arbitrary: crude paths need about 1 / p draws for a chance p, so twisted ones take over below this. Against the
    // drift no twist favours a late passage, so crude paths follow the tail further down.
    private static final double SMALL = 0.2;
    private static final double SMALL_WITHOUT_TWIST = 0.01;

    /** No path is followed for longer than this many can be. Arbitrary: fewer reach further, with wider errors. */
    private static final double FEWEST_PATHS = 1000;

    /** Arbitrary: it only ends a loop whose bound does not fall. */
    private static final int MOST_DOUBLINGS = 60;

    /** The chances that the mark has been reached by a time and that it has not, and the error of both. */
    public record Point(double cdf, double tail, double error) {

        static Point ofCdf(SampleMean cdf) {
            Estimate chance = cdf.probability();
            return new Point(chance.value(), 1 - chance.value(), chance.error());
        }

        static Point ofTail(SampleMean tail) {
            Estimate chance = tail.probability();
            return new Point(1 - chance.value(), chance.value(), chance.error());
        }
    }

    /**
     * The law of the passage.
     *
     * @param probability that the mark is ever reached
     * @param meanTime null if that is below 1, or the mean is infinite or out of reach
     * @param quantiles infinite for a tail that is never reached
     */
    public record Passage(
            List<Point> points,
            Estimate probability,
            @Nullable Estimate meanTime,
            List<Double> quantiles) {}

    private final PathBudget budget;
    private final Walk forward;
    private final Walk away;
    private final RarePassage rare;
    private final double gap;
    private final double depth;
    private final boolean immediate;
    private final Tolerance tolerance;

    private @Nullable ConstantHazard hazard;
    private @Nullable Estimate meanTime;

    /** The mark must lie within the buffer, on the side of the backlog that {@code upward} says. */
    public SampledPassage(
            FluidModel model, PhaseLimits limits, double backlog, double mark, boolean upward, Tolerance tolerance) {
        int sign = upward ? 1 : -1;
        this.forward = Walk.of(model, limits, sign, false);
        this.away = Walk.of(model, limits, -sign, false);
        this.gap = Math.abs(mark - backlog);
        this.depth = upward ? mark : model.room() - mark;
        this.immediate = gap == 0 && (!upward || mark == model.room());
        this.rare = new RarePassage(forward, Walk.of(model, limits, sign, true), gap, depth);
        this.tolerance = tolerance;
        this.budget = new PathBudget(limits.effort(), tolerance);
    }

    public Report report(List<Estimate> judged, List<String> warnings) {
        return budget.report(tolerance, judged, forward, warnings);
    }

    /** About the work that some times take, in operations. The factor 2 + √times is an arbitrary guess. */
    public double cost(List<Double> times) {
        double length = !canArrive() ? 0 : isAgainstDrift() ? memory() : forward.timeToSpan(gap);
        double paths =
                MixtureEstimator.PATHS_AT_UNIT_ERROR / Math.pow(tolerance.value(), 2) * (2 + Math.sqrt(times.size()));
        return paths * Path.operations(forward, forward.jumpRate() * length, 1);
    }

    /** The law at some times, in their order. */
    public Passage at(List<Double> times, List<Double> tailProbabilities) {
        if (immediate || !canArrive()) {
            Point point = new Point(immediate ? 1 : 0, immediate ? 0 : 1, 0);
            return new Passage(
                    Collections.nCopies(times.size(), point),
                    new Estimate(point.cdf, 0),
                    immediate ? Estimate.ZERO : null,
                    tailProbabilities.stream()
                            .map(tail -> immediate || tail == 1 ? 0 : INFINITY)
                            .toList());
        }
        Estimate probability = new Estimate(1, 0);
        if (isAgainstDrift() && Double.isInfinite(depth)) {
            PathBudget part = budget.share(0.3);
            probability = rare.directHits(part, new double[] {INFINITY}, bothWays(tolerance))
                    .get(0)
                    .probability();
        } else if (isAgainstDrift()) {
            findHazard();
        }
        double[] rising = Arrays.stream(Vectors.of(times)).sorted().distinct().toArray();
        List<Point> found = points(budget.share(1 / (1 + tailProbabilities.size() / 2.0)), rising, tolerance);
        double never = 1 - probability.value();
        List<Double> quantiles = budget.split(
                tailProbabilities, (part, tail) -> tail == 1 ? 0 : tail <= never ? INFINITY : quantile(part, tail));
        List<Point> points = times.stream()
                .map(time -> found.get(Arrays.binarySearch(rising, time)))
                .toList();
        return new Passage(points, probability, meanTime, quantiles);
    }

    private boolean canArrive() {
        return ChernoffBounds.longRun(forward, INFINITY).canRise();
    }

    private boolean isAgainstDrift() {
        return forward.drift() < -forward.zeroRate();
    }

    /** After this long, whether the mark is reached next no longer depends on the start. */
    private double memory() {
        return rare.longestDrawup() + forward.mixingTime();
    }

    /** The margin of 2 on a path's jumps is arbitrary. */
    private double longestPath() {
        double jumps = Math.min(Path.MOST_JUMPS / 2.0, budget.left() / FEWEST_PATHS / forward.operationsPerJump());
        return jumps / forward.jumpRate();
    }

    /** Keeps the hazard if a passage within the memory is rare. */
    private void findHazard() {
        double since = Math.min(memory(), longestPath());
        if (since < rare.longestDrawup()) {
            throw forward.tooLong(rare.longestDrawup());
        }
        boolean settled = since == memory();
        if (ConstantHazard.of(budget.share(0.1), rare, since, settled, 1).byDrawup() < SMALL) {
            hazard = ConstantHazard.of(budget.share(0.6), rare, since, settled, tolerance.value());
            meanTime = hazard.meanTime();
        }
    }

    /** The law at some times in rising order. */
    private List<Point> points(PathBudget part, double[] times, Tolerance wanted) {
        // From a start at the mark, time 0 holds the paths that leave at once. Arbitrary: 1e-9 of a jump's wait.
        double first = gap == 0 ? 1e-9 / Math.max(1, forward.jumpRate()) : 0;
        double[] later = Arrays.stream(times)
                .map(time -> time == 0 ? Math.min(first, times.length > 1 ? times[1] / 2 : first) : time)
                .filter(time -> time > 0)
                .toArray();
        List<Point> points = new ArrayList<>(Collections.nCopies(times.length - later.length, new Point(0, 1, 0)));
        ConstantHazard constant = hazard;
        if (constant == null && !(isAgainstDrift() && Double.isInfinite(depth))) {
            points.addAll(soon(part, later, wanted));
            return points;
        }
        double since = constant == null ? INFINITY : constant.since();
        double[] early = Arrays.stream(later).filter(time -> time < since).toArray();
        rare.chances(part, early, bothWays(wanted)).forEach(chance -> points.add(Point.ofCdf(chance)));
        if (constant != null) {
            Arrays.stream(later).skip(early.length).forEach(time -> points.add(constant.at(time)));
        }
        return points;
    }

    /** Crude paths for the middle of the law, and twisted ones for each end where they do better. */
    private List<Point> soon(PathBudget part, double[] times, Tolerance wanted) {
        List<Point> points = crude(part.share(0.5), times, wanted);
        IntPredicate misses = at -> points.get(at).error > bothWays(wanted).applyAsDouble(points.get(at).cdf);
        int[] early = Vectors.indicesWhere(times.length, misses.and(at -> points.get(at).cdf < SMALL));
        int[] late = Vectors.indicesWhere(
                times.length, misses.and(at -> points.get(at).tail < SMALL && forward.drift() > 0));
        List<SampleMean> chances = rare.chances(
                part.share((double) early.length / Math.max(1, early.length + late.length)),
                Vectors.select(times, early),
                bothWays(wanted));
        for (int at = 0; at < early.length; at++) {
            keepSurer(points, early[at], Point.ofCdf(chances.get(at)));
        }
        for (int at = 0; at < late.length; at++) {
            SampleMean tail = notYet(part.share(1.0 / (late.length - at)), times[late[at]], bothWays(wanted));
            keepSurer(points, late[at], Point.ofTail(tail));
        }
        return points;
    }

    /**
     * The chance by each time, and the mean time if it is not known yet and every path arrives. The multiples of the
     * longest and of the usual path are arbitrary margins, which trade refusals and wider errors against lost work.
     */
    private List<Point> crude(PathBudget part, double[] times, Tolerance wanted) {
        boolean hasMean = forward.drift() > forward.zeroRate() || Double.isFinite(depth);
        boolean findsMean = hasMean && meanTime == null;
        double until = findsMean || times.length == 0 ? 8 * longestPath() : times[times.length - 1];
        until = Math.min(until, Path.MOST_JUMPS / 2.0 / forward.jumpRate());
        if (forward.timeToSpan(gap) > 4 * longestPath()) {
            if (times.length > 0 && times[times.length - 1] > forward.timeToSpan(gap) / 2) {
                throw forward.tooLong(forward.timeToSpan(gap));
            }
            // Every time is early, and is left to the twisted paths.
            return new ArrayList<>(Collections.nCopies(times.length, new Point(0, 1, 1)));
        }
        ChernoffBounds bounds = new ChernoffBounds(forward, new double[] {until}, 0, gap);
        int count = times.length;
        double unit = Math.max(forward.mixingTime(), 3 * forward.timeToSpan(gap));
        double leastTail = forward.drift() > 0 ? SMALL : SMALL_WITHOUT_TWIST;
        DoubleAccumulator longest = new DoubleAccumulator(Math::max, Double.MIN_NORMAL);
        Tally.Payoff payoff = (path, tally) -> {
            boolean arrived = path.hitsOrDrawsUp(gap, depth, INFINITY);
            for (int at = count - 1; arrived && at >= 0 && times[at] >= path.time(); at--) {
                tally.add(path, at, 1);
            }
            longest.accumulate(path.time());
            tally.add(path, count, path.time());
            tally.add(path, count + 1, arrived ? 0 : 1);
        };
        MixtureEstimator estimator =
                new MixtureEstimator(part, bounds, List.of(bounds.untwisted()), 0, count + 2, count + 1, payoff);
        DoubleUnaryOperator ofChance = value ->
                PathBudget.allowed(wanted, Math.max(value > 0.5 ? leastTail : SMALL, Math.min(value, 1 - value)));
        List<SampleMean> found = estimator.refined(
                (output, each) -> output < count ? 0 : Math.log(Math.max(unit, 3 * estimator.mean(count))),
                output -> output < count ? ofChance : value -> findsMean ? wanted.value() * value : INFINITY);
        double unfinished = estimator.mean(count + 1);
        if (findsMean && unfinished == 0) {
            SampleMean seen = found.get(count);
            SampleMean unseen = forward.drift() > forward.zeroRate() && seen.value() > 0
                    ? lateIntegral(part, longest.get(), wanted.value() * seen.value())
                    : SampleMean.ZERO;
            meanTime = seen.plus(unseen).estimate();
        }
        List<Point> points = new ArrayList<>();
        for (int at = 0; at < count; at++) {
            points.add(Point.ofCdf(found.get(at).plus(SampleMean.bounded(times[at] > until ? 2 * unfinished : 0))));
        }
        return points;
    }

    /**
     * ∫ Pr{τ > t} dt beyond a time, summed over its doublings. One rare burst can carry the mean, though no crude path
     * has met it. Arbitrary: a term whose bound is over a quarter of the error is sampled, to within half of itself.
     */
    private SampleMean lateIntegral(PathBudget part, double from, double allowed) {
        PathBudget modest = part.modestShare(0.5);
        double likely = 0;
        double most = 0;
        double bound = INFINITY;
        for (int doublings = 0; doublings < MOST_DOUBLINGS && bound > Estimate.ROUNDOFF * allowed; doublings++) {
            double time = Math.scalb(from, doublings);
            double slight = allowed / 4 / time;
            bound = time * MixtureEstimator.tailBound(endingAt(time).at(0), 0);
            SampleMean tail = bound > allowed / 4
                    ? notYet(modest.share(0.3), time, value -> Math.max(slight, value / 2))
                    : SampleMean.bounded(bound / time);
            likely += Math.min(bound, time * tail.value()) / 2;
            most += Math.min(bound, time * (tail.value() + tail.error()));
        }
        return new SampleMean(likely, 0, most - likely);
    }

    private ChernoffBounds endingAt(double time) {
        return new ChernoffBounds(away, new double[] {time}, gap, INFINITY).endsOnly();
    }

    /** The small chance that the mark is still ahead at a time, from paths that are twisted to end short of it. */
    private SampleMean notYet(PathBudget part, double time, DoubleUnaryOperator allowed) {
        return MixtureEstimator.probability(part, endingAt(time), path -> path.staysAbove(-gap, depth), allowed);
    }

    /** Arbitrary margins: it searches up to 3 times an exponential law's quantile plus mean, to an error within 1/2. */
    private double quantile(PathBudget part, double tail) {
        Estimate mean = meanTime;
        double usual = mean != null
                ? mean.value() + mean.error() + forward.mixingTime()
                : isAgainstDrift() ? memory() : forward.timeToSpan(gap) / (tail * tail);
        double highest = 3 * usual * (1 - Math.log(tail));
        double smaller = Math.min(tail, 1 - tail);
        NoisyQuantileSearch.Curve curve = (share, times, error) ->
                points(share, times, Tolerance.relative(error).withFloor(smaller)).stream()
                        .map(point -> new SampleMean(point.tail, 0, point.error))
                        .toList();
        double error = Math.min(0.5, PathBudget.allowed(tolerance, smaller) / smaller);
        double found = NoisyQuantileSearch.of(part, curve, tail, highest, error);
        if (found == highest) {
            throw forward.tooLong(highest);
        }
        return found;
    }

    private static void keepSurer(List<Point> points, int at, Point other) {
        if (other.error < points.get(at).error) {
            points.set(at, other);
        }
    }

    /** A chance is judged against the smaller of itself and its complement. */
    private static DoubleUnaryOperator bothWays(Tolerance wanted) {
        return chance -> PathBudget.allowed(wanted, Math.min(chance, 1 - chance));
    }
}
