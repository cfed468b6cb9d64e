package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.Tally.Payoff;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Component;
import org.fluidq.solver.sampling.importance.MarkCounts;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.TwistedLaw;
import org.fluidq.solver.sampling.importance.Walk;

/**
 * Multiple importance sampling: E f ≈ Σ_k mean_k(w_k L_k f), with n_k paths from each component k and the weights of the
 * {@link BalanceHeuristic}. The squared standard error is Σ_k s_k² / n_k + (2 max_k b_k mean(w_k) / n_k)²: the sample
 * variances, and two unseen paths as heavy as a component's Chernoff bound b_k. It starts as a pilot run.
 *
 * <p>A path's seed comes from its stream, component and number, and sums are taken in a fixed order. So the result does
 * not depend on the threads, and models that differ only in their output rate or buffer use common random numbers.
 */
final class MixtureEstimator {

    /** About the paths for a relative error of 1. Arbitrary: 4² times a squared coefficient of variation of 5. */
    static final double PATHS_AT_UNIT_ERROR = 80;

    // Arbitrary: the size of the pilot run, and its most share of the work. More tunes better, but is discarded.
    private static final int PILOT_PATHS = 400;
    private static final double PILOT_SHARE = 0.2;

    /** Derived: a sample variance needs two paths. */
    private static final int FEWEST_PATHS = 2;

    // Arbitrary: the most components, and the share of all bounds that may be dropped. Both trade speed for bias.
    private static final int MOST_COMPONENTS = 240;
    private static final double OMITTED = 1e-6;

    /** Arbitrary: 4 standard errors then cover 8 such paths, of which a sample shows none once in e^8 times. */
    private static final double UNSEEN_PATHS = 2;

    /** A bound is proved at two horizons. Between them it is taken to hold with this factor, which is arbitrary. */
    private static final double BOUND_MARGIN = 2;

    // Arbitrary: the least work of a task, and about the most tasks. They trade overhead against idle cores.
    private static final double TASK_OPERATIONS = 5e6;
    private static final int MOST_TASKS = 32;

    /** The logarithm of a bound, for an output and a component. */
    @FunctionalInterface
    interface LogBounds {
        double of(int output, Component component);
    }

    private final PathBudget budget;
    private final Walk walk;
    private final List<Component> components;
    private final List<Component> omitted;
    private final int outputs;
    private final int judged;
    private final double logScale;
    private final Payoff payoff;
    private final double[] costs;

    private BalanceHeuristic mixture;
    private List<Tally> tallies = List.of();
    private double size;
    private long stream;
    private boolean pilot = true;

    /**
     * @param level one at which the payoffs are of their usual size
     * @param judged how many of the first outputs the paths should suit
     */
    MixtureEstimator(
            PathBudget budget,
            ChernoffBounds bounds,
            List<Component> candidates,
            double level,
            int outputs,
            int judged,
            Payoff payoff) {
        this.budget = budget;
        this.walk = bounds.walk();
        this.outputs = outputs;
        this.judged = judged;
        this.stream = 2 * budget.nextStream(); // One for the pilot run, and one for the sample.
        this.payoff = payoff;
        this.components = affordable(bounds, candidates, budget.left());
        this.omitted =
                candidates.stream().filter(each -> !components.contains(each)).toList();
        this.logScale = components.stream()
                .mapToDouble(each -> each.logBound(level))
                .max()
                .orElse(0);
        double[] shares = initialShares(bounds);
        this.costs = Vectors.of(components, bounds::cost);
        List<TwistedLaw> proposals =
                components.stream().map(each -> new TwistedLaw(walk, each)).toList();
        this.mixture = new BalanceHeuristic(proposals, shares, components.size() * (25.0 + walk.places()));
        proposals.forEach(proposal -> budget.spend(proposal.operations(), 0));
        restart(0);
        // The costs were a guess, so the pilot run measures them as it grows, in an arbitrary three steps.
        double allowed = PILOT_SHARE * budget.left();
        for (double paths = PILOT_PATHS / 16.0; paths <= PILOT_PATHS && !components.isEmpty(); paths *= 4) {
            drawUpTo(Math.max(size, Math.min(paths, allowed / Vectors.dot(shares, costs))));
        }
    }

    /**
     * Outputs that are paid on passing one level, with as many paths as it takes, or none if their bounds will do. Times
     * vary fastest. {@code logPayoffs} bounds the payoff of a path that passes.
     */
    static List<SampleMean> estimate(
            PathBudget budget,
            ChernoffBounds bounds,
            double level,
            int outputs,
            Payoff payoff,
            LogBounds logPayoffs,
            DoubleUnaryOperator allowed) {
        LogBounds logBounds = (output, each) -> each.logBound(level)
                + each.logIndicator(bounds.time(output % bounds.timeCount()))
                + logPayoffs.of(output, each);
        List<Component> components = bounds.at(level);
        List<SampleMean> unsampled = IntStream.range(0, outputs)
                .mapToObj(output -> SampleMean.bounded(bound(components, each -> logBounds.of(output, each))))
                .toList();
        return unsampled.stream().allMatch(mean -> isNegligible(mean.bias(), allowed))
                ? unsampled
                : Work.briefly(() -> new MixtureEstimator(budget, bounds, components, level, outputs, outputs, payoff)
                        .refined(logBounds, output -> allowed));
    }

    /** The probability of an event that the bounds at level 0 cover. */
    static SampleMean probability(
            PathBudget budget, ChernoffBounds bounds, Predicate<Path> event, DoubleUnaryOperator allowed) {
        Payoff payoff = (path, tally) -> {
            if (event.test(path)) {
                tally.add(path, 0, 1);
            }
        };
        return estimate(budget, bounds, 0, 1, payoff, (output, each) -> 0, allowed)
                .get(0);
    }

    /** The components that matter and are affordable. The margin of 4 on a path's jumps is arbitrary. */
    private static List<Component> affordable(ChernoffBounds bounds, List<Component> candidates, double allowed) {
        double logTotal = Component.logSum(candidates, Component::logScaledBound);
        List<Component> worthFirst = candidates.stream()
                .sorted(Comparator.comparingDouble(each -> Math.log(bounds.cost(each)) - each.logScaledBound()))
                .toList();
        int end = worthFirst.size();
        for (double lost = 0; end > 0; end--) {
            lost += Math.exp(worthFirst.get(end - 1).logScaledBound() - logTotal);
            if (lost > OMITTED) {
                break;
            }
        }
        List<Component> kept = new ArrayList<>();
        double left = PILOT_SHARE * allowed;
        for (Component each : worthFirst.subList(0, end)) {
            double cost = FEWEST_PATHS * bounds.cost(each);
            if (cost <= left && kept.size() < MOST_COMPONENTS && bounds.jumps(each) < Path.MOST_JUMPS / 4.0) {
                left -= cost;
                kept.add(each);
            }
        }
        return kept;
    }

    /** About the work of so many paths, with their pilot run and their proposals' tables. */
    static double cost(ChernoffBounds bounds, List<Component> components, double paths) {
        double logTotal = Component.logSum(components, Component::logScaledBound);
        return components.stream()
                .mapToDouble(each -> 3e4 * bounds.walk().places()
                        + (FEWEST_PATHS + (PILOT_PATHS + paths) * Math.exp(each.logScaledBound() - logTotal))
                                * bounds.cost(each))
                .sum();
    }

    /** Refuses a level that matters, if its dominant component cannot have half a pilot run (arbitrary). */
    static void requireWithinReach(
            PathBudget budget, ChernoffBounds bounds, double level, DoubleUnaryOperator allowed) {
        if (!isNegligible(tailBound(bounds.at(level), level), allowed)) {
            Component best = Component.dominant(bounds.at(level)).orElseThrow();
            if (PILOT_PATHS / 2.0 * bounds.cost(best) > budget.left()) {
                throw bounds.walk().tooLong(bounds.jumps(best) / bounds.walk().jumpRate());
            }
        }
    }

    /** Whether a bound needs no path. Arbitrary: a hundredth of the error allowed, so that many such can add up. */
    static boolean isNegligible(double bound, DoubleUnaryOperator allowed) {
        return bound <= allowed.applyAsDouble(0) / 100;
    }

    /**
     * The first outputs, with paths added until each meets its error. To shrink an error by s takes s² times the paths.
     * Steps of s^1.6, kept within 1.1 and 4, are arbitrary: they trade more rounds for less overshoot.
     */
    List<SampleMean> refined(LogBounds logBounds, IntFunction<DoubleUnaryOperator> allowed) {
        while (true) {
            List<SampleMean> found = IntStream.range(0, judged)
                    .mapToObj(output -> estimateOf(output, 0, each -> logBounds.of(output, each)))
                    .toList();
            double excess =
                    Vectors.max(Vectors.of(judged, output -> found.get(output).excess(allowed.apply(output))));
            if (!(excess > 1 && grow(Math.max(1.1, Math.min(4, Math.pow(excess, 1.6)))))) {
                return found;
            }
        }
    }

    /**
     * Multiplies the paths by a factor, if at least 5% more are affordable. The pilot run first tunes the shares and is
     * discarded, so that they do not depend on the sample, if twice its work is left. These numbers are arbitrary.
     */
    boolean grow(double factor) {
        double affordable = budget.left() / Vectors.dot(mixture.shares(), costs);
        if (components.isEmpty() || affordable < Math.max(size / 20, components.size())) {
            return false;
        }
        boolean tunes = pilot && budget.left() > 2 * operations();
        pilot = false;
        if (tunes) {
            double[] paths = Vectors.of(tallies, tally -> tally.paths);
            mixture = mixture.tuned(
                    tallies.stream().flatMap(tally -> tally.hits.stream()).toList(), judged, paths, costs);
            stream++;
            restart(Math.min(size * Math.min(2, factor), budget.left() / Vectors.dot(mixture.shares(), costs)));
        } else {
            drawUpTo(size + Math.min(Math.max(1, size * (factor - 1)), affordable));
        }
        return true;
    }

    /** The work that the present paths took. */
    double operations() {
        return tallies.stream().mapToDouble(tally -> tally.operations).sum();
    }

    /** An output's mean, with no error. */
    double mean(int output) {
        return Math.exp(logScale)
                * tallies.stream()
                        .mapToDouble(tally -> tally.sums[output] / tally.paths)
                        .sum();
    }

    /** The estimate of an output plus a multiple of the first. {@code logBound} is log b_k for that sum. */
    SampleMean estimateOf(int output, double ofFirst, ToDoubleFunction<Component> logBound) {
        double variance = 0;
        double heaviest = 0;
        for (int at = 0; at < components.size(); at++) {
            Tally tally = tallies.get(at);
            double sum = tally.sums[output] + ofFirst * tally.sums[0];
            double squares =
                    tally.squares[output] + ofFirst * (2 * tally.products[output] + ofFirst * tally.squares[0]);
            variance += Math.max(0, squares - sum * sum / tally.paths) / (tally.paths * (tally.paths - 1.0));
            double bound = Math.exp(logBound.applyAsDouble(components.get(at)) - logScale);
            heaviest = Math.max(heaviest, bound * tally.meanWeight() / tally.paths);
        }
        return new SampleMean(
                mean(output) + ofFirst * mean(0),
                Math.exp(logScale) * Math.hypot(Math.sqrt(variance), UNSEEN_PATHS * heaviest),
                bound(omitted, logBound));
    }

    /** A bound on what some components add to an output. */
    static double bound(List<Component> components, ToDoubleFunction<Component> logBound) {
        return BOUND_MARGIN * Math.exp(Component.logSum(components, logBound));
    }

    /** A bound on the chance of passing a level. */
    static double tailBound(List<Component> components, double level) {
        return bound(components, each -> each.logBound(level));
    }

    /**
     * α_k ∝ b_k^0.8 / c_k^0.3 for the cost c_k: Neyman's allocation b_k / √c_k, flattened by arbitrary powers since a
     * bound is only a guide. It also adds the dominant twist once more, up to the last horizon, with about a quarter
     * as much work (arbitrary). Under a heavy load all its paths pass the level, with an L that hardly varies.
     */
    private double[] initialShares(ChernoffBounds bounds) {
        if (components.isEmpty()) {
            return new double[0];
        }
        Component best = Component.dominant(components).orElseThrow();
        double longest =
                components.stream().mapToDouble(Component::horizon).max().orElseThrow();
        double[] shares = Vectors.of(
                components,
                each -> Math.exp(0.8 * (each.logScaledBound() - best.logScaledBound()))
                        * Math.pow(bounds.cost(each), -0.3));
        if (longest > best.horizon() && Double.isFinite(longest)) {
            components.add(best.extendedTo(longest));
            shares = Arrays.copyOf(shares, components.size());
            shares[components.size() - 1] = Vectors.sum(shares) * best.horizon() / longest / 4;
        }
        return BalanceHeuristic.normalize(shares);
    }

    private void restart(double paths) {
        tallies =
                IntStream.range(0, components.size()).mapToObj(this::emptyTally).toList();
        drawUpTo(paths);
    }

    private record Task(int component, long first, long end) {}

    private void drawUpTo(double paths) {
        size = paths;
        long[] wanted = new long[components.size()];
        Arrays.setAll(wanted, at -> Math.max(FEWEST_PATHS, (long) Math.ceil(paths * mixture.shares()[at])));
        double total = IntStream.range(0, wanted.length)
                .mapToDouble(at -> (wanted[at] - tallies.get(at).paths) * costs[at])
                .sum();
        List<Task> tasks = new ArrayList<>();
        for (int at = 0; at < wanted.length; at++) {
            long each = (long) Math.ceil(Math.max(TASK_OPERATIONS, total / MOST_TASKS) / costs[at]);
            for (long first = tallies.get(at).paths; first < wanted[at]; first += each) {
                tasks.add(new Task(at, first, Math.min(wanted[at], first + each)));
            }
        }
        Work.spend(1 + total);
        List<Tally> drawn = Work.briefly(() -> {
            Work.reserve(40.0 * outputs * (tasks.size() + components.size()));
            return Parallel.map(tasks.size(), 1 + (int) (total / TASK_OPERATIONS), at -> draw(tasks.get(at)));
        });
        for (int at = 0; at < tasks.size(); at++) {
            tallies.get(tasks.get(at).component).addAll(drawn.get(at));
            budget.spend(drawn.get(at).operations, drawn.get(at).paths);
        }
        Arrays.setAll(costs, at -> tallies.get(at).operations / tallies.get(at).paths);
    }

    private Tally draw(Task task) {
        Component component = components.get(task.component);
        long seed = mix(stream) + Double.doubleToLongBits(component.from());
        seed = mix(mix(mix(seed) + Double.doubleToLongBits(component.horizon())) + component.thetaIndex());
        for (MarkCounts counts : component.stratum()) {
            seed = mix(seed + Objects.hash(counts.top(), counts.atLeast(), counts.exactly()));
        }

        Tally tally = emptyTally(task.component);
        Path path = new Path(walk, mixture.proposals().get(task.component));
        for (long number = task.first; number < task.end; number++) {
            if ((number - task.first) % 64 == 0) {
                Work.spend(1); // Checks the deadline. The interval is arbitrary.
            }
            tally.draw(path, mix(seed + number), payoff);
        }
        return tally;
    }

    private Tally emptyTally(int component) {
        return new Tally(mixture, component, outputs, logScale, pilot ? judged : 0);
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
