package org.fluidq.solver.sampling;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.LoynesEstimator.Tail;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Walk;
import org.jspecify.annotations.Nullable;

/** The buffer at some times, from a backlog and stationary sources, by a {@link LoynesEstimator}. */
public final class SampledTransient {

    /**
     * The buffer at one time, with a tail for each level and a quantile for each tail probability.
     *
     * @param lostFluid null for an unlimited buffer
     */
    public record Moment(
            List<Estimate> tails,
            List<List<Joint>> joint,
            Estimate meanLevel,
            Estimate emptyProbability,
            @Nullable Estimate lostFluid,
            List<Double> quantiles) {}

    private final PathBudget budget;
    private final FluidModel model;
    private final PhaseLimits limits;
    private final Walk walk;
    private final double backlog;
    private final double bufferSize;
    private final Tolerance tolerance;

    /** The relative error for what the tolerance does not judge. */
    private final double usualError = Tolerance.SAMPLED.value();

    public SampledTransient(FluidModel model, PhaseLimits limits, double backlog, Tolerance tolerance) {
        this.model = model;
        this.limits = limits;
        this.walk = Walk.of(model, limits, 1, true);
        this.backlog = backlog;
        this.bufferSize = model.room();
        this.tolerance = tolerance;
        this.budget = new PathBudget(limits.effort(), tolerance);
    }

    public Report report(List<Estimate> judged, List<String> warnings) {
        return budget.report(tolerance, judged, walk, warnings);
    }

    /** About the work of some times and levels, in operations. A mean counts as two tails, an arbitrary guess. */
    public double cost(List<Double> times, List<Double> levels) {
        double[] inside = inside(levels);
        return groups(rising(times), inside).stream()
                .mapToDouble(group -> group.cost(inside, this::allowed) + 2 * group.cost(new double[1], this::allowed))
                .sum();
    }

    /** One moment for each time, in their order. */
    public List<Moment> at(
            List<Double> times, List<Double> levels, List<Double> tailProbabilities, List<Integer> states) {
        double[] rising = rising(times);
        double[] inside = inside(levels);
        IntToDoubleFunction stateLaw = states.isEmpty() ? state -> 0 : Sampling.stateLaw(model.source(), limits);
        Query query = new Query(levels, tailProbabilities, states, stateLaw);
        List<LoynesEstimator> groups = groups(rising, inside);
        groups.forEach(group -> MixtureEstimator.requireWithinReach(budget, group.bounds(), 0, this::allowed));
        List<Moment> moments = budget.splitFlat(groups, (share, group) -> ofGroup(share, group, inside, query));
        return times.stream()
                .map(time -> time == 0 ? atStart(query) : moments.get(Arrays.binarySearch(rising, time)))
                .toList();
    }

    private record Query(
            List<Double> levels, List<Double> tailProbabilities, List<Integer> states, IntToDoubleFunction stateLaw) {

        List<Joint> joint(double[] tails) {
            return IntStream.range(0, states.size())
                    .mapToObj(at -> Joint.of(states.get(at), stateLaw.applyAsDouble(states.get(at)), tails[at]))
                    .toList();
        }
    }

    private List<Moment> ofGroup(PathBudget share, LoynesEstimator group, double[] inside, Query query) {
        ChernoffBounds bounds = group.bounds();
        int times = bounds.timeCount();
        int quantiles = query.tailProbabilities.size() * times;
        PathBudget forQuantiles = share.share(quantiles / (quantiles + 3.0));
        List<List<Double>> levels = IntStream.range(0, times)
                .mapToObj(at -> quantiles(forQuantiles.share(1.0 / (times - at)), bounds.time(at), query))
                .toList();
        List<Tail> tails = group.tails(share.share(0.6), inside, query.states, this::allowed);
        List<SampleMean> lost = Double.isFinite(bufferSize)
                ? lost(share.share(0.5), group)
                : Collections.nCopies(times, SampleMean.ZERO);
        List<SampleMean> means = Work.briefly(() -> {
            MomentEstimator moments = new MomentEstimator(share, group, 1, usualError);
            return IntStream.range(0, times)
                    .mapToObj(at -> moments.refined(at, value -> usualError * value))
                    .toList();
        });
        Tail none = new Tail(SampleMean.ZERO, new double[query.states.size()]);
        return IntStream.range(0, times)
                .mapToObj(at -> moment(
                        query,
                        level -> level < bufferSize ? tails.get(Arrays.binarySearch(inside, level) * times + at) : none,
                        means.get(at),
                        lost.get(at),
                        levels.get(at)))
                .toList();
    }

    private Moment atStart(Query query) {
        DoubleFunction<Tail> tailAt = level -> {
            double tail = backlog > level ? 1 : 0;
            return new Tail(new SampleMean(tail, 0, 0), Vectors.filled(query.states.size(), tail));
        };
        List<Double> levels = query.tailProbabilities.stream()
                .map(tail -> tail < 1 ? backlog : 0)
                .toList();
        return moment(query, tailAt, new SampleMean(backlog, 0, 0), SampleMean.ZERO, levels);
    }

    private Moment moment(
            Query query, DoubleFunction<Tail> tailAt, SampleMean mean, SampleMean lost, List<Double> quantiles) {
        List<Tail> tails = query.levels.stream().map(tailAt::apply).toList();
        SampleMean busy = tailAt.apply(0).chance();
        return new Moment(
                tails.stream().map(tail -> tail.chance().probability()).toList(),
                tails.stream().map(tail -> query.joint(tail.joint())).toList(),
                mean.withValue(Math.min(bufferSize, mean.value())).estimate(),
                busy.withValue(1 - busy.value()).probability(),
                Double.isFinite(bufferSize) ? lost.estimate() : null,
                quantiles);
    }

    /** The backlog's part is judged against half the rest if it is smaller, an arbitrary share. */
    private List<SampleMean> lost(PathBudget share, LoynesEstimator group) {
        double least =
                Tolerance.RELATIVE_FLOOR * walk.meanOutput() * group.bounds().time(0);
        List<SampleMean> fromEmpty =
                group.lost(share.share(backlog > 0 ? 0.5 : 1), value -> usualError * Math.max(value, least));
        if (backlog == 0) {
            return fromEmpty;
        }
        double floor = Math.max(least, fromEmpty.get(0).value() / 2);
        return SampleMean.sums(fromEmpty, group.lostByBacklog(share, value -> usualError * Math.max(value, floor)));
    }

    private List<Double> quantiles(PathBudget share, double time, Query query) {
        LoynesEstimator level =
                new LoynesEstimator(new ChernoffBounds(walk, new double[] {time}, backlog, bufferSize), 1);
        NoisyQuantileSearch.Tails tails = (part, levels, allowed) -> level.tails(part, levels, List.of(), allowed);
        return share.split(
                query.tailProbabilities,
                (part, tail) -> NoisyQuantileSearch.ofLevel(
                        part, tails, tail, level.levelAbove(tail), bufferSize, allowed(tail)));
    }

    private List<LoynesEstimator> groups(double[] times, double[] inside) {
        double[] telling =
                inside.length == 0 ? inside : new double[] {0, inside[inside.length / 2], inside[inside.length - 1]};
        return LoynesEstimator.groupTimes(walk, times, backlog, bufferSize, telling).stream()
                .map(bounds -> new LoynesEstimator(bounds, 1))
                .toList();
    }

    /** Level 0 and the levels asked for, as far as the buffer can be above them. */
    private double[] inside(List<Double> levels) {
        return DoubleStream.concat(DoubleStream.of(0), levels.stream().mapToDouble(Double::doubleValue))
                .filter(level -> level < bufferSize)
                .sorted()
                .distinct()
                .toArray();
    }

    /** The positive times, each once. */
    private static double[] rising(List<Double> times) {
        return Arrays.stream(Vectors.of(times))
                .filter(time -> time > 0)
                .sorted()
                .distinct()
                .toArray();
    }

    private double allowed(double value) {
        return PathBudget.allowed(tolerance, value);
    }
}
