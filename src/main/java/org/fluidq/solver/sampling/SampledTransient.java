package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.importance.Horizons;
import org.fluidq.solver.sampling.importance.Unit;
import org.fluidq.solver.sampling.importance.Walk;
import org.jspecify.annotations.Nullable;

/** The buffer at some times, from a backlog and stationary sources, sampled for one request. */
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
        this.walk = Walk.of(model, limits, 1, true, Unit::new);
        this.backlog = backlog;
        this.bufferSize = model.room();
        this.tolerance = tolerance;
        this.budget = new PathBudget(limits.effort(), tolerance);
    }

    public Report report(List<Estimate> judged, List<String> warnings) {
        return budget.report(tolerance, judged, walk, warnings);
    }

    /** About the work that some times and levels take, in operations of a plain loop. */
    public double cost(List<Double> times, List<Double> levels) {
        double[] inside = inside(levels);
        return runs(rising(times), inside).stream()
                .mapToDouble(run -> run.cost(inside, this::allowed) + 2 * run.cost(new double[1], this::allowed))
                .sum();
    }

    /** One moment for each time, in their order. */
    public List<Moment> at(
            List<Double> times, List<Double> levels, List<Double> tailProbabilities, List<Integer> states) {
        double[] rising = rising(times);
        double[] inside = inside(levels);
        Query query = new Query(
                levels,
                tailProbabilities,
                states,
                states.isEmpty() ? state -> 0 : Sampling.stateLaw(model.source(), limits));
        List<Rises> runs = runs(rising, inside);
        runs.forEach(run -> run.requireWithinReach(budget, 0, this::allowed));
        List<Moment> moments = new ArrayList<>();
        for (int run = 0; run < runs.size(); run++) {
            moments.addAll(ofRun(budget.share(1.0 / (runs.size() - run)), runs.get(run), inside, query));
        }
        return times.stream()
                .map(time -> time == 0 ? atStart(query) : moments.get(Arrays.binarySearch(rising, time)))
                .toList();
    }

    private record Query(
            List<Double> levels, List<Double> tailProbabilities, List<Integer> states, IntToDoubleFunction stateLaw) {

        List<Joint> joint(IntToDoubleFunction tail) {
            return IntStream.range(0, states.size())
                    .mapToObj(at ->
                            Joint.of(states.get(at), stateLaw.applyAsDouble(states.get(at)), tail.applyAsDouble(at)))
                    .toList();
        }
    }

    private List<Moment> ofRun(PathBudget share, Rises run, double[] inside, Query query) {
        int times = run.horizons.timeCount();
        int quantiles = query.tailProbabilities.size() * times;
        PathBudget forQuantiles = share.share(quantiles / (quantiles + 3.0));
        List<List<Double>> levels = IntStream.range(0, times)
                .mapToObj(at -> quantiles(forQuantiles.share(1.0 / (times - at)), run.horizons.time(at), query))
                .toList();
        List<Rises.Tail> tails = run.tails(share.share(0.6), inside, query.states, this::allowed);
        List<Measured> lost = Double.isFinite(bufferSize) ? lost(share.share(0.5), run) : List.of();
        List<Measured> means = Work.briefly(() -> {
            Moments moments = new Moments(share, run, 1, usualError);
            return IntStream.range(0, times)
                    .mapToObj(at -> moments.refined(at, value -> usualError * value))
                    .toList();
        });
        Rises.Tail none = new Rises.Tail(Measured.ZERO, new double[query.states.size()]);
        List<Moment> moments = new ArrayList<>();
        for (int time = 0; time < times; time++) {
            int index = time;
            List<Rises.Tail> found = query.levels.stream()
                    .map(level ->
                            level < bufferSize ? tails.get(Arrays.binarySearch(inside, level) * times + index) : none)
                    .toList();
            Measured busy = bufferSize > 0 ? tails.get(time).chance() : Measured.ZERO;
            moments.add(new Moment(
                    found.stream().map(tail -> tail.chance().probability()).toList(),
                    found.stream()
                            .map(tail -> query.joint(at -> tail.joint()[at]))
                            .toList(),
                    means.get(time)
                            .withValue(Math.min(bufferSize, means.get(time).value()))
                            .estimate(),
                    busy.withValue(1 - busy.value()).probability(),
                    lost.isEmpty() ? null : lost.get(time).estimate(),
                    levels.get(time)));
        }
        return moments;
    }

    private List<Measured> lost(PathBudget share, Rises run) {
        double least = Tolerance.RELATIVE_FLOOR * walk.meanOutput() * run.horizons.time(0);
        List<Measured> plain =
                run.lost(share.share(backlog > 0 ? 0.5 : 1), value -> usualError * Math.max(value, least));
        if (backlog == 0) {
            return plain;
        }
        double floor = Math.max(least, plain.get(0).value() / 2);
        List<Measured> more = run.lostByHeadStart(share, value -> usualError * Math.max(value, floor));
        return IntStream.range(0, plain.size())
                .mapToObj(at -> plain.get(at).plus(more.get(at)))
                .toList();
    }

    private List<Double> quantiles(PathBudget share, double time, Query query) {
        Rises rises = new Rises(new Horizons(walk, new double[] {time}, backlog, bufferSize), 1);
        List<Double> levels = new ArrayList<>();
        for (double tail : query.tailProbabilities) {
            levels.add(Quantile.ofLevel(
                    share.share(1.0 / (query.tailProbabilities.size() - levels.size())),
                    (part, points, allowed) -> rises.tails(part, points, List.of(), allowed),
                    tail,
                    rises.levelAbove(tail),
                    bufferSize,
                    allowed(tail)));
        }
        return levels;
    }

    private Moment atStart(Query query) {
        List<Estimate> tails = query.levels.stream()
                .map(level -> new Estimate(backlog > level ? 1 : 0, 0))
                .toList();
        return new Moment(
                tails,
                tails.stream().map(tail -> query.joint(at -> tail.value())).toList(),
                new Estimate(backlog, 0),
                new Estimate(backlog > 0 ? 0 : 1, 0),
                Double.isFinite(bufferSize) ? Estimate.ZERO : null,
                query.tailProbabilities.stream()
                        .map(tail -> tail < 1 ? backlog : 0)
                        .toList());
    }

    private List<Rises> runs(double[] times, double[] inside) {
        double[] telling =
                inside.length == 0 ? inside : new double[] {0, inside[inside.length / 2], inside[inside.length - 1]};
        return Rises.inRuns(walk, times, backlog, bufferSize, telling).stream()
                .map(horizons -> new Rises(horizons, 1))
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
    static double[] rising(List<Double> times) {
        return times.stream()
                .mapToDouble(Double::doubleValue)
                .filter(time -> time > 0)
                .sorted()
                .distinct()
                .toArray();
    }

    private double allowed(double value) {
        return PathBudget.allowed(tolerance, value);
    }
}
