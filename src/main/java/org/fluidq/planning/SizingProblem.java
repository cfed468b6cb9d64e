package org.fluidq.planning;

import static java.util.Objects.requireNonNull;
import static org.fluidq.model.Refusal.number;

import java.util.List;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.planning.search.Search;
import org.fluidq.solver.sampling.Sampling;
import org.fluidq.solver.sampling.TailApproximation;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.walk.Cost;

/** What is known of a long-run target before its search: whether an answer exists, where to start, and by which method. */
final class SizingProblem {

    /** About how many models a search solves once it starts near its answer. */
    private static final int USUAL_SOLVES = 6;

    private final StationarySolver solver;
    private final PhaseLimits limits;
    private final FluidModel model;
    private final Unknown unknown;
    private final Target target;
    private final Accuracy accuracy;
    private final Candidates candidates;
    private boolean tooCostly;

    SizingProblem(
            StationarySolver solver,
            PhaseLimits limits,
            FluidModel model,
            Unknown unknown,
            Target target,
            Accuracy accuracy) {
        this.solver = solver;
        this.limits = limits;
        this.model = model;
        this.unknown = unknown;
        this.target = target;
        this.accuracy = accuracy;
        this.candidates = new Candidates(
                this::solve,
                target.name(),
                target.bound(),
                StationaryQuery.DEFAULT_TOLERANCE,
                unknown.parameter(),
                accuracy,
                new SolveCount());
    }

    /** Loss falls as the buffer grows: to 0, or in an overload to the share that the output cannot carry. */
    Sizing smallestBuffer() {
        MeanRates rates = MeanRates.of(model, limits);
        Candidate none = candidates.at(0);
        if (!(target instanceof Target.Loss)) {
            return candidates.exactly(
                    none,
                    List.of("Without a buffer nothing waits, so a backlog or delay target is met by losing fluid"
                            + " instead. To size the buffer, use a lossRatio target."));
        }
        if (none.meets(target.bound())) {
            return candidates.exactly(none, List.of());
        }
        double overloadLoss = model.thresholds().isEmpty() ? Math.max(0, 1 - rates.output() / rates.input()) : 0;
        if (overloadLoss > 0 && target.bound() <= overloadLoss + RateSearch.ROUNDING) {
            throw candidates.infeasible(
                    "No buffer size",
                    "A mean input rate of " + number(rates.input())
                            + " overloads a mean output rate of " + number(rates.output())
                            + ", so the best that any buffer approaches is " + number(overloadLoss)
                            + ". Raise the output rate above " + number(rates.input() * (1 - target.bound()))
                            + ", or allow more loss.");
        }
        FirstGuess guess =
                nearAnswer(new FirstGuess(0, Burstiness.of(model, limits).volume()), Checks.LARGEST);
        Search search = candidates.search(overloadLoss);
        Candidate first = guess.value() == 0 ? none : candidates.at(guess.value());
        return candidates.conclude(
                search, search.around(first, guess.strideFrom(first, target.bound()), Checks.LARGEST, 0));
    }

    Sizing smallestRate() {
        double meanInput = MeanRates.of(model, limits).input();
        requireSomeValueFails("output rate", meanInput > 0, 0);
        RateSearch search = new RateSearch(candidates, meanInput, ampleRate());
        double headroom = Burstiness.of(model, limits).headroom(room(meanInput), target.bound());
        return search.from(nearAnswer(new FirstGuess(search.fullLoad(), headroom), search.highest()));
    }

    Sizing largestCount() {
        CountSearch search = new CountSearch(model, unknown, limits);
        requireSomeValueFails("number of sources", true, search.outputRate());
        return search.from(nearAnswer(search.atFullLoad(room(search.outputRate()), target.bound()), 1), 1, candidates);
    }

    private Candidate solve(double value, Accuracy ofMeasure) {
        StationaryQuery query = Probe.of(target).query(tooCostly ? ofMeasure.by(Method.SIMULATION) : ofMeasure, false);
        StationaryResult result = solver.solve(unknown.set(model, value), query);
        return new Candidate(value, target.measure(result), result.report(), result.summary());
    }

    /**
     * For a large sum of sources, moves a guess to where the large-deviation approximation meets the target, and has the
     * search sampled if exact solves there would together pass the deadline. Small models are quicker to solve than that.
     */
    private FirstGuess nearAnswer(FirstGuess guess, double limit) {
        double value = guess.value() > 0 ? guess.value() : Math.min(limit, guess.distance());
        StationaryQuery query = Probe.of(target).query(Accuracy.SWEEP, false);
        if (accuracy.method() != Method.SIMULATION && solver.exactCost(unknown.set(model, value), query) == 0) {
            return guess;
        }
        FirstGuess near = Sampling.takes(model) ? approximated(guess, limit) : guess;
        double cost = solver.exactCost(unknown.set(model, near.value() > 0 ? near.value() : value), query);
        tooCostly = accuracy.method() == Method.AUTO && USUAL_SOLVES * cost > Cost.HIGHEST;
        return near;
    }

    private FirstGuess approximated(FirstGuess guess, double limit) {
        TailApproximation approximation = new TailApproximation(limits);
        return Refusal.unlessTooLarge(
                () -> guess.refined(
                        value -> logMeasure(approximation, unknown.set(model, value)) - Math.log(target.bound()),
                        limit,
                        candidates.grid()),
                refusal -> guess);
    }

    private double logMeasure(TailApproximation approximation, FluidModel candidate) {
        if (target instanceof Target.Loss) {
            return approximation.logLossRatio(candidate);
        }
        MeanRates rates = MeanRates.of(candidate, limits);
        double logTail = approximation.logTail(candidate, room(rates.output()));
        return target instanceof Target.Delay ? logTail - Math.log(Math.min(1, rates.load())) : logTail;
    }

    /**
     * Refuses a target that is met at any value, as there is then no smallest rate and no largest count.
     *
     * @param outputRate 0 where it is the unknown
     */
    private void requireSomeValueFails(String name, boolean sends, double outputRate) {
        Double buffer = model.bufferSize();
        boolean drops = model.thresholds().stream().anyMatch(threshold -> threshold.admit() != null);
        String why;
        if (!sends) {
            why = "the source sends nothing. Give it a rate above 0.";
        } else if (buffer == null && target instanceof Target.Loss && !drops) {
            why = "an unlimited buffer loses nothing. Give model.bufferSize, or use a backlog or delay target.";
        } else if (buffer != null && !(target instanceof Target.Loss) && leastRoom(outputRate) >= buffer) {
            why = "a bufferSize of " + number(buffer) + " cannot hold that much backlog. Use a lower "
                    + (target instanceof Target.Delay ? "delay" : "level") + ", or a lossRatio target.";
        } else {
            return;
        }
        throw new Refusal(Refusal.Reason.UNSUPPORTED, "The target sets no limit on the " + name + ", as " + why);
    }

    /** Behind an output that varies, even the least backlog may wait long. */
    private double leastRoom(double outputRate) {
        return room(model.outputRate() == null ? 0 : outputRate);
    }

    /** The backlog that the target is about, at an output rate. */
    private double room(double outputRate) {
        if (target instanceof Target.Backlog backlog) {
            return backlog.level();
        }
        if (target instanceof Target.Delay wait) {
            return wait.delay() * outputRate;
        }
        return model.thresholds().isEmpty()
                ? requireNonNull(model.bufferSize())
                : model.thresholds().get(0).level();
    }

    /** A rate at which the measure is 0: the peak, or one that drains a full buffer in time. */
    private double ampleRate() {
        double rate = PeakRate.of(model.source());
        Double buffer = model.bufferSize();
        return buffer != null && target instanceof Target.Delay wait ? Math.min(rate, buffer / wait.delay()) : rate;
    }
}
