package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.importance.Horizons;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.Unit;
import org.fluidq.solver.sampling.importance.Walk;
import org.jspecify.annotations.Nullable;

/**
 * The time until the level first reaches a mark, from a backlog and stationary sources, sampled for one request. A
 * passage downward is one upward of the room in the buffer.
 *
 * <p>A passage that comes soon is simulated plainly, and twisted paths then give the two far ends of its law. One that
 * is rare comes from {@link Crossings} until the start is forgotten, and from its {@link Hazard} after that.
 */
public final class SampledPassage {

    private static final double ENDLESS = Double.POSITIVE_INFINITY;

    /** A chance below this is left to twisted paths. */
    private static final double SMALL = 0.2;

    /** Against the drift no twist favours a late passage, so plain paths follow the tail down to this. */
    private static final double SMALL_FOR_PLAIN_PATHS = 0.01;

    /** No path is followed for longer than this many can be. */
    private static final double FEWEST_PATHS = 1000;

    private static final int MOST_DOUBLINGS = 60;

    /** The chances that the mark has been reached by a time and that it has not, and the error of both. */
    public record Point(double cdf, double tail, double error) {

        static Point ofCdf(Measured cdf) {
            Estimate chance = cdf.probability();
            return new Point(chance.value(), 1 - chance.value(), chance.error());
        }

        static Point ofTail(Measured tail) {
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
    private final Crossings crossings;
    private final double gap;
    private final double depth;
    private final boolean immediate;
    private final Tolerance tolerance;

    private @Nullable Hazard hazard;
    private @Nullable Estimate meanTime;

    /** The mark must lie within the buffer, on the side of the backlog that {@code upward} says. */
    public SampledPassage(
            FluidModel model, PhaseLimits limits, double backlog, double mark, boolean upward, Tolerance tolerance) {
        int sign = upward ? 1 : -1;
        double bufferSize = Objects.requireNonNullElse(model.bufferSize(), ENDLESS);
        this.forward = Walk.of(model, limits, sign, false, Unit::new);
        this.away = Walk.of(model, limits, -sign, false, Unit::new);
        this.gap = Math.abs(mark - backlog);
        this.depth = upward ? mark : bufferSize - mark;
        this.immediate = gap == 0 && (!upward || mark == bufferSize);
        this.crossings = new Crossings(forward, Walk.of(model, limits, sign, true, Unit::new), gap, depth);
        this.tolerance = tolerance;
        this.budget = new PathBudget(limits.effort(), tolerance);
    }

    public Report report(List<Estimate> judged, List<String> warnings) {
        return budget.report(tolerance, judged, forward, warnings);
    }

    /** About the work that some times take, in operations of a plain loop. */
    public double cost(List<Double> times) {
        double length = !canArrive() ? 0 : isAgainstDrift() ? memory() : forward.timeToSpan(gap);
        double paths = Sample.PATHS_AT_UNIT_ERROR / Math.pow(tolerance.value(), 2) * (2 + Math.sqrt(times.size()));
        return paths * Path.operations(forward, forward.moveRate() * length, 1);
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
                            .map(tail -> immediate || tail == 1 ? 0 : ENDLESS)
                            .toList());
        }
        Estimate probability = new Estimate(1, 0);
        if (isAgainstDrift() && Double.isInfinite(depth)) {
            probability = crossings
                    .rises(budget.share(0.3), new double[] {ENDLESS}, bothWays(tolerance))
                    .get(0)
                    .probability();
        } else if (isAgainstDrift()) {
            findHazard();
        }
        double[] rising = times.stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .distinct()
                .toArray();
        List<Point> found = points(budget.share(1 / (1 + tailProbabilities.size() / 2.0)), rising, tolerance);
        List<Double> quantiles = new ArrayList<>();
        for (double tail : tailProbabilities) {
            PathBudget part = budget.share(1.0 / (tailProbabilities.size() - quantiles.size()));
            quantiles.add(tail == 1 ? 0 : tail <= 1 - probability.value() ? ENDLESS : quantile(part, tail));
        }
        return new Passage(
                times.stream()
                        .map(time -> found.get(Arrays.binarySearch(rising, time)))
                        .toList(),
                probability,
                meanTime,
                quantiles);
    }

    private boolean canArrive() {
        return Horizons.forever(forward, ENDLESS).canRise();
    }

    private boolean isAgainstDrift() {
        return forward.drift() < -forward.zeroRate();
    }

    /** After this long, whether the mark is reached next no longer depends on the start. */
    private double memory() {
        return crossings.longestClimb() + forward.mixingTime();
    }

    private double longestPath() {
        double moves = Math.min(Path.MOST_MOVES / 2.0, budget.left() / FEWEST_PATHS / forward.operationsPerMove());
        return moves / forward.moveRate();
    }

    /** Keeps the hazard if a passage within the memory is rare. */
    private void findHazard() {
        double since = Math.min(memory(), longestPath());
        if (since < crossings.longestClimb()) {
            throw forward.tooLong(crossings.longestClimb());
        }
        boolean settled = since == memory();
        if (Hazard.of(budget.share(0.1), crossings, since, settled, 1).climbed() < SMALL) {
            hazard = Hazard.of(budget.share(0.6), crossings, since, settled, tolerance.value());
            meanTime = hazard.meanTime();
        }
    }

    /** The law at some times in rising order. */
    private List<Point> points(PathBudget part, double[] times, Tolerance wanted) {
        // From a start at the mark, time 0 holds the paths that leave at once.
        double first = gap == 0 ? 1e-9 / Math.max(1, forward.moveRate()) : 0;
        double[] later = Arrays.stream(times)
                .map(time -> time == 0 ? Math.min(first, times.length > 1 ? times[1] / 2 : first) : time)
                .filter(time -> time > 0)
                .toArray();
        List<Point> points = new ArrayList<>(Collections.nCopies(times.length - later.length, new Point(0, 1, 0)));
        Hazard constant = hazard;
        if (constant == null && !(isAgainstDrift() && Double.isInfinite(depth))) {
            points.addAll(soon(part, later, wanted));
            return points;
        }
        double since = constant == null ? ENDLESS : constant.since();
        crossings
                .chances(part, Arrays.stream(later).filter(time -> time < since).toArray(), bothWays(wanted))
                .stream()
                .map(Point::ofCdf)
                .forEach(points::add);
        if (constant != null) {
            Arrays.stream(later).filter(time -> time >= since).forEach(time -> points.add(constant.at(time)));
        }
        return points;
    }

    /** Plain paths for the middle of the law, and twisted ones for each end where they do better. */
    private List<Point> soon(PathBudget part, double[] times, Tolerance wanted) {
        List<Point> points = plainly(part.share(0.5), times, wanted);
        int[] early = missed(points, wanted, at -> points.get(at).cdf < SMALL);
        int[] late = missed(points, wanted, at -> points.get(at).tail < SMALL && forward.drift() > 0);
        List<Measured> chances = crossings.chances(
                part.share((double) early.length / Math.max(1, early.length + late.length)),
                Arrays.stream(early).mapToDouble(at -> times[at]).toArray(),
                bothWays(wanted));
        for (int at = 0; at < early.length; at++) {
            keepSurer(points, early[at], Point.ofCdf(chances.get(at)));
        }
        for (int at = 0; at < late.length; at++) {
            Measured tail = notYet(part.share(1.0 / (late.length - at)), times[late[at]], bothWays(wanted));
            keepSurer(points, late[at], Point.ofTail(tail));
        }
        return points;
    }

    /** The chance by each time, and the mean time if it is not known yet and every path arrives. */
    private List<Point> plainly(PathBudget part, double[] times, Tolerance wanted) {
        boolean hasMean = forward.drift() > forward.zeroRate() || Double.isFinite(depth);
        boolean findsMean = hasMean && meanTime == null;
        double until = findsMean || times.length == 0 ? 8 * longestPath() : times[times.length - 1];
        until = Math.min(until, Path.MOST_MOVES / 2.0 / forward.moveRate());
        if (forward.timeToSpan(gap) > 4 * longestPath()) {
            if (times.length > 0 && times[times.length - 1] > forward.timeToSpan(gap) / 2) {
                throw forward.tooLong(forward.timeToSpan(gap));
            }
            // Every time is early, and is left to the twisted paths.
            return new ArrayList<>(Collections.nCopies(times.length, new Point(0, 1, 1)));
        }
        Horizons horizons = new Horizons(forward, new double[] {until}, 0, gap);
        int count = times.length;
        double unit = Math.max(forward.mixingTime(), 3 * forward.timeToSpan(gap));
        double leastTail = forward.drift() > 0 ? SMALL : SMALL_FOR_PLAIN_PATHS;
        DoubleAccumulator longest = new DoubleAccumulator(Math::max, Double.MIN_NORMAL);
        Scores.Scoring scoring = (path, scores) -> {
            boolean arrived = path.climbTo(gap, depth, ENDLESS);
            for (int at = count - 1; arrived && at >= 0 && times[at] >= path.time(); at--) {
                scores.add(path, at, 1);
            }
            longest.accumulate(path.time());
            scores.add(path, count, path.time());
            scores.add(path, count + 1, arrived ? 0 : 1);
        };
        Sample sample = new Sample(part, horizons, List.of(horizons.plain()), 0, count + 2, count + 1, scoring);
        List<Measured> found = sample.refined(
                output -> aim -> output < count ? 0 : Math.log(Math.max(unit, 3 * sample.mean(count))),
                (output, value) -> output < count
                        ? PathBudget.allowed(
                                wanted, Math.max(value > 0.5 ? leastTail : SMALL, Math.min(value, 1 - value)))
                        : findsMean ? wanted.value() * value : ENDLESS);
        double unfinished = sample.mean(count + 1);
        if (findsMean && unfinished == 0) {
            Measured seen = found.get(count);
            Measured unseen = forward.drift() > forward.zeroRate() && seen.value() > 0
                    ? lateShare(part, longest.get(), wanted.value() * seen.value())
                    : Measured.ZERO;
            meanTime = seen.plus(unseen).estimate();
        }
        List<Point> points = new ArrayList<>();
        for (int at = 0; at < count; at++) {
            points.add(Point.ofCdf(found.get(at).plus(new Measured(0, 0, times[at] > until ? 2 * unfinished : 0))));
        }
        return points;
    }

    /**
     * What passages that last beyond a time add to the mean. One rare burst can take so long to work off that
     * it carries the mean, though no plain path has met it.
     */
    private Measured lateShare(PathBudget part, double from, double allowed) {
        PathBudget modest = part.modestShare(0.5);
        double likely = 0;
        double most = 0;
        double bound = ENDLESS;
        for (int doublings = 0; doublings < MOST_DOUBLINGS && bound > Estimate.ROUNDOFF * allowed; doublings++) {
            double time = Math.scalb(from, doublings);
            double slight = allowed / 4 / time;
            bound = time * Sample.bound(endingAt(time).at(0), aim -> aim.logBound(0));
            Measured tail = bound > allowed / 4
                    ? notYet(modest.share(0.3), time, value -> Math.max(slight, value / 2))
                    : new Measured(0, 0, bound / time);
            likely += Math.min(bound, time * tail.value()) / 2;
            most += Math.min(bound, time * (tail.value() + tail.error()));
        }
        return new Measured(likely, 0, most - likely);
    }

    private Horizons endingAt(double time) {
        return new Horizons(away, new double[] {time}, gap, ENDLESS).endsOnly();
    }

    /** The small chance that the mark is still ahead at a time, from paths that are twisted to end short of it. */
    private Measured notYet(PathBudget part, double time, DoubleUnaryOperator allowed) {
        Scores.Scoring scoring = (path, scores) -> {
            if (path.staysAbove(-gap, depth)) {
                scores.add(path, 0, 1);
            }
        };
        return Sample.of(part, endingAt(time), 0, 1, scoring, output -> aim -> aim.logBound(0), allowed)
                .get(0);
    }

    private double quantile(PathBudget part, double tail) {
        Estimate mean = meanTime;
        double usual = mean != null
                ? mean.value() + mean.error() + forward.mixingTime()
                : isAgainstDrift() ? memory() : forward.timeToSpan(gap) / (tail * tail);
        double highest = 3 * usual * (1 - Math.log(tail));
        double smaller = Math.min(tail, 1 - tail);
        double found =
                Quantile.of(
                        part,
                        (share, times, error) ->
                                points(share, times, Tolerance.relative(error).withFloor(smaller)).stream()
                                        .map(point -> new Measured(point.tail, 0, point.error))
                                        .toList(),
                        tail,
                        highest,
                        Math.min(0.5, PathBudget.allowed(tolerance, smaller) / smaller));
        if (found == highest) {
            throw forward.tooLong(highest);
        }
        return found;
    }

    private static int[] missed(List<Point> points, Tolerance wanted, IntPredicate atEnd) {
        return IntStream.range(0, points.size())
                .filter(atEnd)
                .filter(at -> points.get(at).error > bothWays(wanted).applyAsDouble(points.get(at).cdf))
                .toArray();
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
