package org.fluidq.planning;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.planning.search.Grid;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.ReportBuilder;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.sampling.ApproximateTail;
import org.fluidq.solver.sampling.Sampling;
import org.fluidq.solver.sampling.TailApproximation;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.solver.stationary.StationarySummary;

/**
 * The loss ratio, or the tail of the backlog or of the delay, in the long run.
 *
 * @param method the one that the caller asked for
 * @param approximation keeps its tables for the whole search
 */
record LongRunMeasure(
        StationarySolver solver,
        PhaseLimits limits,
        FluidModel model,
        Unknown unknown,
        Target target,
        Method method,
        TailApproximation approximation)
        implements Measure {

    /** About how many models a search solves once it starts near its answer. */
    private static final int USUAL_SOLVES = 6;

    @Override
    public String name() {
        return target.name();
    }

    @Override
    public double bound() {
        return target.bound();
    }

    @Override
    public Tolerance tolerance() {
        return StationaryQuery.DEFAULT_TOLERANCE;
    }

    /** A buffer of size 0 is cheap to solve exactly, even where the rest of the search is sampled. */
    @Override
    public Candidate at(double value, Accuracy accuracy, Effort effort) {
        if (method != Method.APPROXIMATION) {
            return solved(value, accuracy, effort);
        }
        FluidModel candidate = unknown.set(model, value);
        ApproximateTail tail = approximation.of(candidate);
        if (candidate.bufferSize() == null && tail.canFill()) {
            tail.rates().requireStable();
        }
        double chance = target instanceof Target.Delay wait
                ? tail.late(wait.delay())
                : target instanceof Target.Backlog backlog ? tail.above(backlog.level()) : tail.lossRatio();
        Report report = new ReportBuilder(tolerance())
                .build(new TermCount(TailApproximation.METHOD), ErrorKind.APPROXIMATION, tail.phases());
        return new Candidate(value, new Estimate(chance, 0), report, null);
    }

    /** An approximate search goes by the chance alone, as if it were exact. Its answer has a summary, and no error. */
    @Override
    public Candidate completed(Candidate last) {
        return method == Method.APPROXIMATION ? solved(last.value(), Accuracy.SWEEP.by(method), solver.effort()) : last;
    }

    /** What is lost does not wait. */
    @Override
    public List<String> warnings(Candidate candidate) {
        StationarySummary summary = candidate.summary();
        Estimate loss = summary == null ? null : summary.lossRatio();
        if (target instanceof Target.Loss || loss == null || loss.value() <= target.bound()) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "The %s target is met only by dropping traffic: the buffer loses %.3g%% of it, which is more than the"
                        + " target's own share of %.3g%%. Add a lossRatio to targets.",
                target instanceof Target.Delay ? "delay" : "backlog",
                100 * loss.value(),
                100 * target.bound()));
    }

    private Candidate solved(double value, Accuracy accuracy, Effort effort) {
        StationaryQuery query = Probe.of(target).query(value == 0 ? accuracy.by(method) : accuracy, false);
        StationaryResult result = solver.with(effort).solve(unknown.set(model, value), query);
        return new Candidate(value, target.measure(result), result.report(), result.summary());
    }

    @Override
    public boolean isSampled(double value) {
        return solver.isSampled(unknown.set(model, value), usualQuery(), USUAL_SOLVES);
    }

    @Override
    public Traffic traffic() {
        return Traffic.of(model, limits);
    }

    @Override
    public double room(double outputRate) {
        if (target instanceof Target.Backlog backlog) {
            return backlog.level();
        }
        if (target instanceof Target.Delay wait) {
            return wait.delay() * outputRate;
        }
        Double time = unknown.bufferTime();
        return model.thresholds().isEmpty()
                ? time == null ? model.room() : time * outputRate
                : model.thresholds().get(0).level();
    }

    /** In an overload, the share that the output cannot carry. */
    @Override
    public double floor() {
        MeanRates rates = MeanRates.of(model, limits);
        return model.thresholds().isEmpty() && rates.input() > rates.output() ? 1 - rates.output() / rates.input() : 0;
    }

    /** The peak, or a rate that drains a full buffer in time. */
    @Override
    public double ampleRate() {
        double rate = PeakRate.of(model.source());
        Double buffer = model.bufferSize();
        return buffer != null && unknown.bufferTime() == null && target instanceof Target.Delay wait
                ? Math.min(rate, buffer / wait.delay())
                : rate;
    }

    /**
     * For a large sum of sources, where the large-deviation approximation meets the target. Small models are quicker to
     * solve than that.
     */
    @Override
    public FirstGuess firstGuess(FirstGuess rough, double limit, Grid grid) {
        if (method == Method.APPROXIMATION) {
            return rough.moved(limit, grid, 0.25);
        }
        boolean large = method == Method.SIMULATION
                || solver.exactCost(unknown.set(model, rough.typical(limit)), usualQuery()) > 0;
        if (!large || !Sampling.takes(model)) {
            return rough;
        }

        return Refusal.unlessTooLarge(
                () -> rough.refined(
                        value -> logMeasure(unknown.set(model, value)) - Math.log(target.bound()), limit, grid),
                refusal -> rough);
    }

    /** Refuses a model that the method does not take, and a target that is met at any rate or with any traffic. */
    void requireSizable() {
        if (method == Method.APPROXIMATION
                && (!model.thresholds().isEmpty() || (target instanceof Target.Delay && !model.hasConstantOutput()))) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "Method approximation takes no thresholds, and a delay only behind a constant outputRate. Use method auto.");
        }
        if (unknown.parameter() != Parameter.BUFFER_SIZE) {
            requireSomeValueFails();
        }
    }

    private void requireSomeValueFails() {
        boolean ofRate = unknown.parameter() == Parameter.OUTPUT_RATE;
        String name =
                ofRate ? "output rate" : unknown.parameter() == Parameter.MEAN_RATE ? "mean rate" : "number of sources";
        if (MeanRates.of(ofRate ? model : unknown.set(model, 1), limits).input() == 0) {
            throw SizingSearch.silent(name);
        }
        Double buffer = model.bufferSize();
        Double time = unknown.bufferTime();
        boolean drops = model.thresholds().stream().anyMatch(threshold -> threshold.admit() != null);
        if (buffer == null && time == null && target instanceof Target.Loss && !drops) {
            throw SizingSearch.noLimit(
                    name,
                    "an unlimited buffer loses nothing. Give model.bufferSize, or use a backlog or delay target.");
        }
        if (time != null && target instanceof Target.Delay wait && wait.delay() >= time) {
            throw SizingSearch.noLimit(
                    name,
                    "nothing waits that long in a bufferTime of " + Refusal.number(time)
                            + ". Use a lower delay, or a lossRatio target.");
        }
        // Behind an output that varies, even the least backlog may wait long.
        double leastOutput = ofRate ? 0 : Objects.requireNonNullElse(model.outputRate(), 0.0);
        if (buffer != null && time == null && !(target instanceof Target.Loss) && room(leastOutput) >= buffer) {
            throw SizingSearch.noLimit(
                    name,
                    "a bufferSize of " + Refusal.number(buffer) + " cannot hold that much backlog. Use a lower "
                            + (target instanceof Target.Delay ? "delay" : "level") + ", or a lossRatio target.");
        }
    }

    private StationaryQuery usualQuery() {
        return Probe.of(target).query(Accuracy.SWEEP, false);
    }

    private double logMeasure(FluidModel candidate) {
        ApproximateTail tail = approximation.of(candidate);
        if (target instanceof Target.Loss) {
            return tail.logLossRatio();
        }
        double logTail = tail.logAbove(room(tail.rates().output()));
        return target instanceof Target.Delay
                ? logTail - Math.log(Math.min(1, tail.rates().load()))
                : logTail;
    }
}
