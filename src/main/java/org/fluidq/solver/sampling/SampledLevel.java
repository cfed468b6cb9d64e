package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Walk;
import org.jspecify.annotations.Nullable;

/**
 * The long-run law of the level, from a {@link LoynesEstimator}. Each question takes a share of the work left.
 *
 * <p>In an overloaded buffer the rare events are those of the room that is left, B - Q. That is the level of a stable
 * buffer with the walk -W, and it is sampled wherever the tail is large: Pr{Q > x} = 1 - Pr{B - Q ≥ B - x}.
 */
public final class SampledLevel {

    /** A tail is taken from the room if it is at least this. Arbitrary: a smaller one loses digits to 1 - p. */
    private static final double LEAST_BY_ROOM = 0.3;

    /** The relative error of a variance that nothing judges. Arbitrary: below 1, so that it still says something. */
    private static final double ROUGH_VARIANCE = 0.7;

    /** Pr{Q > x}, and the same jointly with each state that was asked for. */
    public record Tail(Estimate chance, List<Double> joint) {}

    /** The chances of a full and of an empty buffer, and the mean rate at which fluid is lost. */
    public record Ends(Estimate full, double empty, Estimate lossRate) {}

    /** The raw moments from order 1, and the variance. */
    public record Spread(List<Estimate> moments, Estimate variance) {}

    private final PathBudget budget;
    private final Tolerance tolerance;
    private final double bufferSize;
    private final Walk walk;
    private final LoynesEstimator level;
    private final @Nullable LoynesEstimator room;

    /** The model must be one that {@link Sampling#takes}, and stable if its buffer is unlimited and can fill. */
    public SampledLevel(FluidModel model, PhaseLimits limits, Tolerance tolerance) {
        this.tolerance = tolerance;
        this.budget = new PathBudget(limits.effort(), tolerance);
        this.bufferSize = model.room();
        this.walk = Walk.of(model, limits, 1, true);
        this.level = new LoynesEstimator(ChernoffBounds.longRun(walk, bufferSize), 1);
        this.room = walk.drift() > walk.zeroRate() && Double.isFinite(bufferSize)
                ? new LoynesEstimator(ChernoffBounds.longRun(Walk.of(model, limits, -1, true), bufferSize), -1)
                : null;
    }

    public long paths() {
        return budget.paths();
    }

    /** The phases of one source of each class, added up. */
    public int phases() {
        return walk.sourcePhases();
    }

    /** Whether any phase of the sources fills the buffer. */
    public boolean canFill() {
        return level.bounds().canRise();
    }

    /** About the work that the tails at some levels take, in operations of a plain loop. */
    public double cost(double[] levels) {
        return near().cost(near(levels), this::allowed);
    }

    /** Refuses the model at once if the paths for any of these levels would be too long. */
    public void requireWithinReach(double[] levels) {
        double[] near = near(levels);
        for (int at : new int[] {0, near.length / 2, near.length - 1}) {
            MixtureEstimator.requireWithinReach(budget.share(0.25), near().bounds(), near[at], this::allowed);
        }
    }

    /** Whether the paths for a level would be short enough. */
    public boolean isWithinReach(double one) {
        return Refusal.unlessTooLarge(
                () -> {
                    requireWithinReach(new double[] {one});
                    return true;
                },
                refusal -> false);
    }

    /**
     * The tails at levels below the buffer's size, in any order.
     *
     * @param share of the work that is left
     */
    public List<Tail> tails(double[] levels, List<Integer> states, IntToDoubleFunction stateProbability, double share) {
        double[] rising = Arrays.stream(levels).sorted().distinct().toArray();
        List<LoynesEstimator.Tail> found = tails(budget.share(share), rising, states, stateProbability, this::allowed);
        return Arrays.stream(levels)
                .mapToObj(one -> found.get(Arrays.binarySearch(rising, one)))
                .map(tail -> new Tail(
                        tail.chance().probability(),
                        Arrays.stream(tail.joint()).boxed().toList()))
                .toList();
    }

    /** The smallest level whose tail is at most the given one. */
    public double quantile(double tail, double share) {
        double highest = room == null ? level.levelAbove(tail) : bufferSize;
        return NoisyQuantileSearch.ofLevel(budget.share(share), this::tails, tail, highest, bufferSize, allowed(tail));
    }

    /** About the level at which the tail is a given one, or has fallen by that factor if it starts below it. */
    public double farLevel(double tail) {
        double logFactor = TailApproximation.logFactor(level.bounds());
        double logStart = level.bounds().logLargest(0) + logFactor;
        return level.levelWhere(Math.log(tail) - logFactor + (logStart > Math.log(tail) ? 0 : logStart));
    }

    /** Pr{Q = 0}, roughly: a summary gives it no error. */
    public double emptyProbability(double share) {
        return 1 - level.tail(budget.modestShare(share), 0, SampledLevel::allowedBothWays);
    }

    /** For a finite buffer. {@code inputRate} is the mean against which the loss is judged. */
    public Ends ends(double inputRate, double share) {
        PathBudget part = budget.share(share);
        DoubleUnaryOperator allowedRate = rate -> inputRate * allowed(rate / inputRate);
        if (bufferSize == 0) {
            return new Ends(new Estimate(1, 0), 1, lossRate(part, allowedRate));
        }
        List<LoynesEstimator.Tail> full = tails(part.share(0.35), new double[] {bufferSize}, this::allowed);
        Estimate lossRate = lossRate(part.share(0.7), allowedRate);
        double empty = room == null
                ? emptyProbability(share * 0.2)
                : room.tail(part, bufferSize, SampledLevel::allowedBothWays);
        return new Ends(full.get(0).chance().probability(), empty, lossRate);
    }

    /**
     * The moments up to an order of 2 or more.
     *
     * @param judged how many of them must meet the relative error, with the variance from 2; with none, the mean gets modest work
     */
    public Spread spread(int highest, int judged, double error, double share) {
        PathBudget part = judged == 0 ? budget.modestShare(share) : budget.share(share);
        double varianceError = judged >= 2 ? error : ROUGH_VARIANCE;
        return Work.briefly(() -> {
            if (room != null && highest == 2) {
                MomentEstimator ofRoom = new MomentEstimator(part, room, 2, error);
                if (ofRoom.moment(0).value() < bufferSize / 2) {
                    return fromRoom(ofRoom, error, varianceError);
                }
            }
            MomentEstimator moments = new MomentEstimator(part, level, highest, error);
            IntStream.range(0, Math.max(1, judged)).forEach(output -> moments.refined(output, value -> error * value));
            Estimate variance = moments.refinedVariance(varianceError).estimate();
            List<Estimate> raw = IntStream.range(0, highest)
                    .mapToObj(at -> moments.moment(at).estimate())
                    .toList();
            return new Spread(raw, variance);
        });
    }

    /** E Q = B - E[B - Q], to half the error (arbitrary) so that E Q² meets it. The variance is that of the room. */
    private Spread fromRoom(MomentEstimator ofRoom, double error, double varianceError) {
        ofRoom.refined(0, value -> error / 2 * (bufferSize - value));
        Estimate variance = ofRoom.refinedVariance(varianceError).estimate();
        SampleMean meanRoom = ofRoom.moment(0);
        Estimate mean = new Estimate(bufferSize - meanRoom.value(), meanRoom.error() + Math.ulp(bufferSize));
        Estimate square = new Estimate(
                variance.value() + mean.value() * mean.value(),
                variance.error() + (2 * mean.value() + mean.error()) * mean.error());
        return new Spread(List.of(mean, square), variance);
    }

    /** An overloaded buffer loses its drift, and as much again as its output finds nothing to take. */
    private Estimate lossRate(PathBudget part, DoubleUnaryOperator allowed) {
        if (room == null) {
            return level.lost(part, allowed).get(0).estimate();
        }
        // The throughput is the output less this, and keeps its digits too: to an arbitrary quarter of the tolerance.
        double output = walk.meanOutput();
        DoubleUnaryOperator ofIdle = rate ->
                Math.min(allowed.applyAsDouble(walk.drift() + rate), tolerance.value() / 4 * Math.abs(output - rate));
        SampleMean idle = room.lost(part, ofIdle).get(0);
        return new Estimate(walk.drift() + idle.value(), idle.error() + walk.zeroRate());
    }

    private List<LoynesEstimator.Tail> tails(PathBudget part, double[] levels, DoubleUnaryOperator allowed) {
        return tails(part, levels, List.of(), state -> 0, allowed);
    }

    private List<LoynesEstimator.Tail> tails(
            PathBudget part,
            double[] levels,
            List<Integer> states,
            IntToDoubleFunction stateProbability,
            DoubleUnaryOperator allowed) {
        if (room == null) {
            return level.tails(part, levels, states, allowed);
        }
        double[] rooms = near(levels);
        List<LoynesEstimator.Tail> ofRoom = room.tails(
                part.share(0.6), rooms, states, value -> allowed.applyAsDouble(Math.max(1 - value, LEAST_BY_ROOM)));
        List<LoynesEstimator.Tail> tails = new ArrayList<>();
        for (double one : levels) {
            LoynesEstimator.Tail below = ofRoom.get(Arrays.binarySearch(rooms, bufferSize - one));
            double tail = 1 - below.chance().value();
            if (tail < LEAST_BY_ROOM) {
                break;
            }
            tails.add(new LoynesEstimator.Tail(
                    below.chance().plus(SampleMean.bounded(Estimate.ROUNDOFF)).withValue(tail),
                    Vectors.of(
                            states.size(), at -> stateProbability.applyAsDouble(states.get(at)) - below.joint()[at])));
        }
        tails.addAll(level.tails(part, Arrays.copyOfRange(levels, tails.size(), levels.length), states, allowed));
        return tails;
    }

    /** The end of the buffer near which the level mostly is. */
    private LoynesEstimator near() {
        return Objects.requireNonNullElse(room, level);
    }

    /** Levels as that end sees them, distinct and in rising order. */
    private double[] near(double[] levels) {
        return Arrays.stream(levels)
                .map(one -> Math.min(one, bufferSize))
                .map(one -> room == null ? one : bufferSize - one)
                .sorted()
                .distinct()
                .toArray();
    }

    private double allowed(double value) {
        return PathBudget.allowed(tolerance, value);
    }

    /** Small beside both p and 1 - p. The floors and the 3 are arbitrary, and limit the paths that it can ask for. */
    private static double allowedBothWays(double chance) {
        return Tolerance.SAMPLED.value() * Math.max(1 - chance, 0.05) * Math.min(1, 3 * Math.max(chance, 1e-30));
    }
}
