package org.fluidq.planning;

import java.util.Objects;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.planning.search.Grid;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.Sampling;
import org.fluidq.solver.sampling.TailApproximation;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;

/**
 * The loss ratio, or the tail of the backlog or of the delay, in the long run.
 *
 * @param method the one that the caller asked for
 */
record LongRunMeasure(
        StationarySolver solver, PhaseLimits limits, FluidModel model, Unknown unknown, Target target, Method method)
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
        return model.thresholds().isEmpty()
                ? Objects.requireNonNull(model.bufferSize())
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
        return buffer != null && target instanceof Target.Delay wait ? Math.min(rate, buffer / wait.delay()) : rate;
    }

    /**
     * For a large sum of sources, where the large-deviation approximation meets the target. Small models are quicker to
     * solve than that.
     */
    @Override
    public FirstGuess firstGuess(FirstGuess rough, double limit, Grid grid) {
        boolean large = method == Method.SIMULATION
                || solver.exactCost(unknown.set(model, rough.typical(limit)), usualQuery()) > 0;
        if (!large || !Sampling.takes(model)) {
            return rough;
        }
        TailApproximation approximation = new TailApproximation(limits);
        return Refusal.unlessTooLarge(
                () -> rough.refined(
                        value -> logMeasure(approximation, unknown.set(model, value)) - Math.log(target.bound()),
                        limit,
                        grid),
                refusal -> rough);
    }

    /** Refuses a target that is met at any value, as there is then no smallest rate and no largest count. */
    void requireSomeValueFails() {
        boolean ofRate = unknown.parameter() == Parameter.OUTPUT_RATE;
        String name = ofRate ? "output rate" : "number of sources";
        if (MeanRates.of(ofRate ? model : unknown.set(model, 1), limits).input() == 0) {
            throw SizingSearch.silent(name);
        }
        Double buffer = model.bufferSize();
        boolean drops = model.thresholds().stream().anyMatch(threshold -> threshold.admit() != null);
        if (buffer == null && target instanceof Target.Loss && !drops) {
            throw SizingSearch.noLimit(
                    name,
                    "an unlimited buffer loses nothing. Give model.bufferSize, or use a backlog or delay target.");
        }
        // Behind an output that varies, even the least backlog may wait long.
        double leastOutput = ofRate ? 0 : Objects.requireNonNullElse(model.outputRate(), 0.0);
        if (buffer != null && !(target instanceof Target.Loss) && room(leastOutput) >= buffer) {
            throw SizingSearch.noLimit(
                    name,
                    "a bufferSize of " + Refusal.number(buffer) + " cannot hold that much backlog. Use a lower "
                            + (target instanceof Target.Delay ? "delay" : "level") + ", or a lossRatio target.");
        }
    }

    private StationaryQuery usualQuery() {
        return Probe.of(target).query(Accuracy.SWEEP, false);
    }

    private double logMeasure(TailApproximation approximation, FluidModel candidate) {
        if (target instanceof Target.Loss) {
            return approximation.logLossRatio(candidate);
        }
        MeanRates rates = MeanRates.of(candidate, limits);
        double logTail = approximation.logTail(candidate, room(rates.output()));
        return target instanceof Target.Delay ? logTail - Math.log(Math.min(1, rates.load())) : logTail;
    }
}
