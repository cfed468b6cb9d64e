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
import org.fluidq.solver.sampling.importance.Horizons;
import org.fluidq.solver.sampling.importance.Unit;
import org.fluidq.solver.sampling.importance.Walk;
import org.jspecify.annotations.Nullable;

/**
 * The long-run law of the level, sampled for one request. Each question takes a share of the work that is left.
 *
 * <p>In an overloaded buffer the rare events are those of the room that is left, B - Q. That is the level of a stable
 * buffer, whose walk is the negative of this one's, and it is sampled wherever the level is mostly above the mark.
 */
public final class SampledLevel {

    /** A tail is taken from the room if it is at least this. */
    private static final double LEAST_BY_ROOM = 0.3;

    /** The relative error that a variance aims for where nothing judges it, so that it still says something. */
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
    private final Rises level;
    private final @Nullable Rises room;

    /** The model must be one that {@link Sampling#takes}, and stable if its buffer is unlimited and can fill. */
    public SampledLevel(FluidModel model, PhaseLimits limits, Tolerance tolerance) {
        double forever = Double.POSITIVE_INFINITY;
        this.tolerance = tolerance;
        this.budget = new PathBudget(limits.effort(), tolerance);
        this.bufferSize = Objects.requireNonNullElse(model.bufferSize(), forever);
        this.walk = Walk.of(model, limits, 1, true, Unit::new);
        this.level = new Rises(Horizons.forever(walk, bufferSize), 1);
        this.room = walk.drift() > walk.zeroRate() && bufferSize < forever
                ? new Rises(Horizons.forever(Walk.of(model, limits, -1, true, Unit::new), bufferSize), -1)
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
        return level.horizons.canRise();
    }

    /** About the work that the tails at some levels take, in operations of a plain loop. */
    public double cost(double[] levels) {
        return near().cost(near(levels), this::allowed);
    }

    /** Refuses the model at once if the paths for any of these levels would be too long. */
    public void requireWithinReach(double[] levels) {
        double[] near = near(levels);
        for (int at : new int[] {0, near.length / 2, near.length - 1}) {
            near().requireWithinReach(budget.share(0.25), near[at], this::allowed);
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
        List<Rises.Tail> found = tails(budget.share(share), rising, states, stateProbability, this::allowed);
        return Arrays.stream(levels)
                .mapToObj(one -> found.get(Arrays.binarySearch(rising, one)))
                .map(tail -> new Tail(
                        tail.chance().probability(),
                        Arrays.stream(tail.joint()).boxed().toList()))
                .toList();
    }

    /** The smallest level whose tail is at most the given one. */
    public double quantile(double tail, double share) {
        return Quantile.ofLevel(
                budget.share(share),
                (part, levels, allowed) -> tails(part, levels, List.of(), state -> 0, allowed),
                tail,
                room == null ? level.levelAbove(tail) : bufferSize,
                bufferSize,
                allowed(tail));
    }

    /** About the level at which the tail is a given one, or has fallen by that factor if it starts below it. */
    public double farLevel(double tail) {
        double logFactor = TailApproximation.logFactor(level.horizons);
        double logStart = level.horizons.logPeak(0) + logFactor;
        return level.levelWhere(Math.log(tail) - logFactor + (logStart > Math.log(tail) ? 0 : logStart));
    }

    /** Pr{Q = 0}, roughly: a summary gives it no error. */
    public double emptyProbability(double share) {
        return 1
                - level.tail(budget.modestShare(share), 0, SampledLevel::allowedBothWays)
                        .get(0)
                        .probability()
                        .value();
    }

    /** For a finite buffer. {@code inputRate} is the mean against which the loss is judged. */
    public Ends ends(double inputRate, double share) {
        PathBudget part = budget.share(share);
        DoubleUnaryOperator allowedRate = rate -> inputRate * allowed(rate / inputRate);
        if (bufferSize == 0) {
            return new Ends(new Estimate(1, 0), 1, lossRate(part, allowedRate));
        }
        Estimate full = tails(part.share(0.35), new double[] {bufferSize}, List.of(), state -> 0, this::allowed)
                .get(0)
                .chance()
                .probability();
        Estimate lossRate = lossRate(part.share(0.7), allowedRate);
        double empty = room == null
                ? emptyProbability(share * 0.2)
                : room.tail(part, bufferSize, SampledLevel::allowedBothWays)
                        .get(0)
                        .probability()
                        .value();
        return new Ends(full, empty, lossRate);
    }

    /**
     * The moments up to an order of 2 or more.
     *
     * @param judged how many of them must meet the relative error, with the variance from 2; with none, the mean gets modest work
     */
    public Spread spread(int highest, int judged, double error, double share) {
        PathBudget part = judged == 0 ? budget.modestShare(share) : budget.share(share);
        return Work.briefly(() -> {
            if (room != null && highest == 2) {
                Moments ofRoom = new Moments(part, room, 2, error);
                if (ofRoom.moment(0).value() < bufferSize / 2) {
                    return fromRoom(ofRoom, judged, error);
                }
            }
            Moments moments = new Moments(part, level, highest, error);
            IntStream.range(0, Math.max(1, judged)).forEach(output -> moments.refined(output, value -> error * value));
            moments.refineVariance(varianceError(judged, error));
            return new Spread(
                    IntStream.range(0, highest)
                            .mapToObj(output -> moments.moment(output).estimate())
                            .toList(),
                    moments.variance().estimate());
        });
    }

    private static double varianceError(int judged, double error) {
        return judged >= 2 ? error : ROUGH_VARIANCE;
    }

    private Spread fromRoom(Moments ofRoom, int judged, double error) {
        ofRoom.refined(0, value -> error / 2 * (bufferSize - value));
        ofRoom.refineVariance(varianceError(judged, error));
        Estimate mean = new Estimate(
                bufferSize - ofRoom.moment(0).value(), ofRoom.moment(0).error() + Math.ulp(bufferSize));
        Estimate variance = ofRoom.variance().estimate();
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
        // The throughput is the output less this, and must keep its digits too.
        double output = walk.meanOutput();
        Measured idle = room.lost(
                        part,
                        rate -> Math.min(
                                allowed.applyAsDouble(walk.drift() + rate),
                                tolerance.value() / 4 * Math.abs(output - rate)))
                .get(0);
        return new Estimate(walk.drift() + idle.value(), idle.error() + walk.zeroRate());
    }

    private List<Rises.Tail> tails(
            PathBudget part,
            double[] levels,
            List<Integer> states,
            IntToDoubleFunction stateProbability,
            DoubleUnaryOperator allowed) {
        if (room == null) {
            return level.tails(part, levels, states, allowed);
        }
        double[] rooms = near(levels);
        List<Rises.Tail> ofRoom = room.tails(
                part.share(0.6), rooms, states, value -> allowed.applyAsDouble(Math.max(1 - value, LEAST_BY_ROOM)));
        List<Rises.Tail> tails = new ArrayList<>();
        for (double one : levels) {
            Rises.Tail below = ofRoom.get(Arrays.binarySearch(rooms, bufferSize - one));
            double tail = 1 - below.chance().value();
            if (tail < LEAST_BY_ROOM) {
                break;
            }
            tails.add(new Rises.Tail(
                    below.chance().plus(new Measured(0, 0, Estimate.ROUNDOFF)).withValue(tail),
                    Vectors.of(
                            states.size(), at -> stateProbability.applyAsDouble(states.get(at)) - below.joint()[at])));
        }
        tails.addAll(level.tails(part, Arrays.copyOfRange(levels, tails.size(), levels.length), states, allowed));
        return tails;
    }

    /** The end of the buffer near which the level mostly is. */
    private Rises near() {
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

    private static double allowedBothWays(double chance) {
        return Tolerance.SAMPLED.value() * Math.max(1 - chance, 0.05) * Math.min(1, 3 * Math.max(chance, 1e-30));
    }
}
