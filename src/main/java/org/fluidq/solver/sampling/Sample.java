package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.Scores.Scoring;
import org.fluidq.solver.sampling.importance.Aim;
import org.fluidq.solver.sampling.importance.Horizons;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.Twist;
import org.fluidq.solver.sampling.importance.Visits;
import org.fluidq.solver.sampling.importance.Walk;

/**
 * Paths from a mixture of aims, scored for some outputs. It starts as a pilot, and grows on demand.
 *
 * <p>A path's seed comes from its twist and its number alone, and sums are taken in a fixed order. So the result does not
 * depend on the threads, and models that differ only in their output rate or buffer see the same sources move.
 */
final class Sample {

    /** About the paths that a relative error of 1 takes. */
    static final double PATHS_AT_UNIT_ERROR = 80;

    private static final int PILOT_PATHS = 400;
    private static final int FEWEST_PATHS = 2;
    private static final int MOST_AIMS = 240;

    /** The aims that are left out may hold this share of all the bounds. */
    private static final double OMITTED = 1e-6;

    /** The most that is spent on a pilot, as a share of what is allowed. */
    private static final double PILOT_SHARE = 0.2;

    /** A standard error counts, beside the paths that were seen, this many heaviest ones that could have been. */
    private static final double UNSEEN_PATHS = 2;

    /** A bound holds at the ends of a horizon's span. Between them it may be passed by about this factor. */
    private static final double BOUND_MARGIN = 2;

    private static final double TASK_OPERATIONS = 5e6;
    private static final double TWIST_OPERATIONS = 3e4;
    private static final int MOST_TASKS = 32;

    /** The error that will do for an output of a given size. */
    @FunctionalInterface
    interface Allowance {
        double error(int output, double value);
    }

    private final PathBudget budget;
    private final Walk walk;
    private final List<Aim> aims;
    private final List<Aim> omitted;
    private final int outputs;
    private final int judged;
    private final double logScale;
    private final Scoring scoring;
    private final double[] costs;

    private Mixture mixture;
    private List<Scores> byAim = List.of();
    private double size;
    private long salt;
    private boolean pilot = true;

    /**
     * @param level one at which the scores are of their usual size
     * @param judged how many of the first outputs the paths should suit
     *
     */
    Sample(
            PathBudget budget,
            Horizons horizons,
            List<Aim> candidates,
            double level,
            int outputs,
            int judged,
            Scoring scoring) {
        this.budget = budget;
        this.walk = horizons.walk();
        this.outputs = outputs;
        this.judged = judged;
        this.salt = 2 * budget.nextSalt();
        this.scoring = scoring;
        this.aims = affordable(horizons, candidates, budget.left());
        this.omitted = candidates.stream().filter(aim -> !aims.contains(aim)).toList();
        this.logScale =
                aims.stream().mapToDouble(aim -> aim.logBound(level)).max().orElse(0);
        double[] shares = withLongTwist(horizons);
        this.costs = Vectors.of(aims, horizons::cost);
        this.mixture = new Mixture(
                aims.stream().map(aim -> new Twist(walk, aim)).toList(), shares, aims.size() * (25.0 + walk.places()));
        mixture.twists().forEach(twist -> budget.spend(twist.operations(), 0));
        restart(0);
        // The costs were a guess, so the pilot grows in steps, and measures them as it goes.
        double allowed = PILOT_SHARE * budget.left();
        for (double paths = PILOT_PATHS / 16.0; paths <= PILOT_PATHS && !aims.isEmpty(); paths *= 4) {
            drawUpTo(Math.max(size, Math.min(paths, allowed / Vectors.dot(shares, costs))));
        }
    }

    /** Some outputs from the aims for one level, with as many paths as it takes, or none if their bounds will do. */
    static List<Measured> of(
            PathBudget budget,
            Horizons horizons,
            double level,
            int outputs,
            Scoring scoring,
            IntFunction<ToDoubleFunction<Aim>> logBounds,
            DoubleUnaryOperator allowed) {
        List<Aim> aims = horizons.at(level);
        List<Measured> bounds = IntStream.range(0, outputs)
                .mapToObj(output -> new Measured(0, 0, bound(aims, logBounds.apply(output))))
                .toList();
        return bounds.stream().allMatch(bound -> isNegligible(bound.omitted(), allowed))
                ? bounds
                : Work.briefly(() -> new Sample(budget, horizons, aims, level, outputs, outputs, scoring)
                        .refined(logBounds, (output, value) -> allowed.applyAsDouble(value)));
    }

    /** The aims that matter, less those whose fewest paths would already take too much of the work that is allowed. */
    static List<Aim> affordable(Horizons horizons, List<Aim> candidates, double allowed) {
        double logTotal = Aim.logSum(candidates, Aim::logImportance);
        List<Aim> worthFirst = candidates.stream()
                .sorted(Comparator.comparingDouble(aim -> Math.log(horizons.cost(aim)) - aim.logImportance()))
                .toList();
        int end = worthFirst.size();
        for (double lost = 0; end > 0; end--) {
            lost += Math.exp(worthFirst.get(end - 1).logImportance() - logTotal);
            if (lost > OMITTED) {
                break;
            }
        }
        List<Aim> kept = new ArrayList<>();
        double left = PILOT_SHARE * allowed;
        for (Aim aim : worthFirst.subList(0, end)) {
            double cost = FEWEST_PATHS * horizons.cost(aim);
            if (cost <= left && kept.size() < MOST_AIMS && horizons.moves(aim) < Path.MOST_MOVES / 4.0) {
                left -= cost;
                kept.add(aim);
            }
        }
        return kept;
    }

    /** About the work of so many paths, or infinity if they are out of reach. */
    static double cost(Horizons horizons, List<Aim> aims, double paths) {
        double logTotal = Aim.logSum(aims, Aim::logImportance);
        return aims.stream()
                .mapToDouble(aim -> TWIST_OPERATIONS * horizons.walk().places()
                        + (FEWEST_PATHS + (PILOT_PATHS + paths) * Math.exp(aim.logImportance() - logTotal))
                                * horizons.cost(aim))
                .sum();
    }

    /** Refuses aims of which the likeliest is left out, or would get too few paths to tell anything. */
    static void requireWithinReach(Horizons horizons, List<Aim> aims, double allowed) {
        aims.stream()
                .max(Comparator.comparingDouble(Aim::logImportance))
                .filter(best -> PILOT_PATHS / 2.0 * horizons.cost(best) > allowed)
                .ifPresent(best -> {
                    throw horizons.walk()
                            .tooLong(horizons.moves(best) / horizons.walk().moveRate());
                });
    }

    /** Whether a bound is so far within the error allowed that no path need be drawn. */
    static boolean isNegligible(double bound, DoubleUnaryOperator allowed) {
        return bound <= allowed.applyAsDouble(0) / 100;
    }

    /**
     * The first outputs, with as many paths as it takes.
     *
     * @param logBounds says for each how much of it an aim could hold
     */
    List<Measured> refined(IntFunction<ToDoubleFunction<Aim>> logBounds, Allowance allowed) {
        while (true) {
            List<Measured> found = IntStream.range(0, judged)
                    .mapToObj(output -> measured(output, logBounds.apply(output)))
                    .toList();
            double excess = IntStream.range(0, judged)
                    .mapToDouble(at ->
                            found.get(at).excess(allowed.error(at, found.get(at).value())))
                    .max()
                    .orElseThrow();
            if (!(excess > 1 && grow(Math.max(1.1, Math.min(4, Math.pow(excess, 1.6)))))) {
                return found;
            }
        }
    }

    /** Multiplies the paths by a factor, as far as that is allowed. A pilot first gives way to better shares. */
    boolean grow(double factor) {
        double affordable = budget.left() / Vectors.dot(mixture.shares(), costs);
        if (aims.isEmpty() || affordable < Math.max(size / 20, aims.size())) {
            return false;
        }
        if (pilot && budget.left() > 2 * operations()) {
            pilot = false;
            double[] paths = Vectors.of(byAim, scores -> scores.paths);
            mixture = mixture.tuned(
                    byAim.stream().flatMap(scores -> scores.hits.stream()).toList(), judged, paths, costs);
            salt++;
            restart(Math.min(size * Math.min(2, factor), budget.left() / Vectors.dot(mixture.shares(), costs)));
        } else {
            pilot = false;
            drawUpTo(size + Math.min(Math.max(1, size * (factor - 1)), affordable));
        }
        return true;
    }

    /** The work that the present paths took. */
    double operations() {
        return byAim.stream().mapToDouble(scores -> scores.operations).sum();
    }

    /** An output's mean, with no error. */
    double mean(int output) {
        return Math.exp(logScale)
                * byAim.stream()
                        .mapToDouble(scores -> scores.sums[output] / scores.paths)
                        .sum();
    }

    /** An output's mean. {@code logBound} says how much of it each aim could hold. */
    Measured measured(int output, ToDoubleFunction<Aim> logBound) {
        return measured(output, 0, logBound);
    }

    /** The same for an output plus a multiple of the first. */
    Measured measured(int output, double ofFirst, ToDoubleFunction<Aim> logBound) {
        double variance = 0;
        double heaviest = 0;
        for (int at = 0; at < aims.size(); at++) {
            Scores scores = byAim.get(at);
            double sum = scores.sums[output] + ofFirst * scores.sums[0];
            double squares =
                    scores.squares[output] + ofFirst * (2 * scores.products[output] + ofFirst * scores.squares[0]);
            variance += Math.max(0, squares - sum * sum / scores.paths) / (scores.paths * (scores.paths - 1.0));
            double bound = Math.exp(logBound.applyAsDouble(aims.get(at)) - logScale);
            heaviest = Math.max(heaviest, bound * scores.meanOwnPart() / scores.paths);
        }
        return new Measured(
                mean(output) + ofFirst * mean(0),
                Math.exp(logScale) * Math.hypot(Math.sqrt(variance), UNSEEN_PATHS * heaviest),
                bound(omitted, logBound));
    }

    /** A bound on what some aims hold. */
    static double bound(List<Aim> aims, ToDoubleFunction<Aim> logBound) {
        return BOUND_MARGIN * Math.exp(Aim.logSum(aims, logBound));
    }

    /**
     * Gives the aims their first shares, and adds the likeliest twist once more, kept up to the last horizon. Under a
     * heavy load that one passes the level on every path, with a weight that hardly varies.
     */
    private double[] withLongTwist(Horizons horizons) {
        if (aims.isEmpty()) {
            return new double[0];
        }
        Aim best = aims.stream()
                .max(Comparator.comparingDouble(Aim::logImportance))
                .orElseThrow();
        double longest = aims.stream().mapToDouble(Aim::span).max().orElseThrow();
        double[] shares = Vectors.of(
                aims,
                aim -> Math.exp(0.8 * (aim.logImportance() - best.logImportance()))
                        * Math.pow(horizons.cost(aim), -0.3));
        if (longest > best.span() && Double.isFinite(longest)) {
            aims.add(best.prolonged(longest));
            shares = Arrays.copyOf(shares, aims.size());
            shares[aims.size() - 1] = Vectors.sum(shares) * best.span() / longest / 4;
        }
        return Mixture.normalize(shares);
    }

    private void restart(double paths) {
        byAim = IntStream.range(0, aims.size()).mapToObj(this::noScores).toList();
        drawUpTo(paths);
    }

    private record Task(int aim, long first, long end) {}

    private void drawUpTo(double paths) {
        size = paths;
        long[] wanted = new long[aims.size()];
        Arrays.setAll(wanted, at -> Math.max(FEWEST_PATHS, (long) Math.ceil(paths * mixture.shares()[at])));
        double total = IntStream.range(0, wanted.length)
                .mapToDouble(at -> (wanted[at] - byAim.get(at).paths) * costs[at])
                .sum();
        List<Task> tasks = new ArrayList<>();
        for (int at = 0; at < wanted.length; at++) {
            long each = (long) Math.ceil(Math.max(TASK_OPERATIONS, total / MOST_TASKS) / costs[at]);
            for (long first = byAim.get(at).paths; first < wanted[at]; first += each) {
                tasks.add(new Task(at, first, Math.min(wanted[at], first + each)));
            }
        }
        Work.spend(1 + total);
        List<Scores> drawn = Work.briefly(() -> {
            Work.reserve(40.0 * outputs * (tasks.size() + aims.size()));
            return Parallel.map(tasks.size(), 1 + (int) (total / TASK_OPERATIONS), at -> draw(tasks.get(at)));
        });
        for (int at = 0; at < tasks.size(); at++) {
            byAim.get(tasks.get(at).aim).addAll(drawn.get(at));
            budget.spend(drawn.get(at).operations, drawn.get(at).paths);
        }
        Arrays.setAll(costs, at -> byAim.get(at).operations / byAim.get(at).paths);
    }

    private Scores draw(Task task) {
        Aim aim = aims.get(task.aim);
        long seed = mix(salt) + Double.doubleToLongBits(aim.from());
        seed = mix(mix(mix(seed) + Double.doubleToLongBits(aim.span())) + aim.twist());
        for (Visits visits : aim.stratum()) {
            seed = mix(seed + Objects.hash(visits.top(), visits.atLeast(), visits.exactly()));
        }

        Scores scores = noScores(task.aim);
        Path path = new Path(walk, mixture.twists().get(task.aim));
        for (long number = task.first; number < task.end; number++) {
            if ((number - task.first) % 64 == 0) {
                Work.spend(1);
            }
            scores.draw(path, mix(seed + number), scoring);
        }
        return scores;
    }

    private Scores noScores(int aim) {
        return new Scores(mixture, aim, outputs, logScale, pilot ? judged : 0);
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
