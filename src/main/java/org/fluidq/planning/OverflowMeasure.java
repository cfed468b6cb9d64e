package org.fluidq.planning;

import java.util.List;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.planning.OverflowSizer.Overflow;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.planning.search.Grid;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.firstpassage.FirstPassageQuery;
import org.fluidq.solver.firstpassage.FirstPassageResult;
import org.fluidq.solver.firstpassage.FirstPassageSolver;
import org.fluidq.solver.firstpassage.Mark;
import org.fluidq.solver.stationary.StationaryQuery.Method;

/** The chance that the buffer is full at some moment up to a time. */
record OverflowMeasure(
        FirstPassageSolver solver,
        PhaseLimits limits,
        FluidModel model,
        Unknown unknown,
        Overflow target,
        Initial initial)
        implements Measure {

    /** About how many models a search solves. */
    private static final int USUAL_SOLVES = 12;

    /** A chance that is below this share of the bound needs no digits of its own. */
    private static final double FLOOR_SHARE = 1e-3;

    @Override
    public String name() {
        return "chance of overflow";
    }

    @Override
    public double bound() {
        return target.bound();
    }

    @Override
    public Tolerance tolerance() {
        return FirstPassageQuery.DEFAULT_TOLERANCE.withFloor(FLOOR_SHARE * target.bound());
    }

    /** A buffer of size 0 overflows when the level of an unlimited one would leave 0. */
    @Override
    public Candidate at(double value, Accuracy accuracy, Effort effort) {
        FluidModel candidate = unknown.set(model, value);
        if (initial.level() > 0 && initial.level() >= candidate.room()) {
            return Candidate.swamped(value);
        }
        FirstPassageResult result = solver.with(effort)
                .solve(candidate.room() == 0 ? candidate.withBufferSize(null) : candidate, query(candidate, accuracy));
        FirstPassageResult.Point point = result.points().get(0);
        return new Candidate(value, new Estimate(point.cdf(), point.error()), result.report(), null);
    }

    @Override
    public boolean isSampled(double value) {
        FluidModel candidate = unknown.set(model, value);
        Accuracy usual = new Accuracy(tolerance(), Tolerance.SAMPLED, Method.AUTO);
        return solver.isSampled(candidate, query(candidate, usual), USUAL_SOLVES);
    }

    /** A source that starts in a given state need have no long run. The guess then rests on its peak. */
    @Override
    public Traffic traffic() {
        try {
            return Traffic.of(model, limits);
        } catch (Refusal refusal) {
            if (refusal.reason() != Refusal.Reason.REDUCIBLE && refusal.reason() != Refusal.Reason.UNSTABLE) {
                throw refusal;
            }
            double half = PeakRate.of(model.source()) / 2;
            return new Traffic(new MeanRates(half, half), new Burstiness(half, target.within()), 2 * half);
        }
    }

    @Override
    public double room(double outputRate) {
        Double time = unknown.bufferTime();
        return Math.max(0, (time == null ? model.room() : time * outputRate) - initial.level());
    }

    /** What an overload adds in the time, and one burst. */
    @Override
    public double bufferScale() {
        Traffic traffic = traffic();
        double growth = Math.max(0, traffic.rates().input() - traffic.rates().output()) * target.within();
        double scale =
                growth + traffic.bursts().spread() * Math.min(traffic.bursts().memory(), target.within());
        return scale > 0 ? scale : 1;
    }

    @Override
    public FirstGuess firstGuess(FirstGuess rough, double limit, Grid grid) {
        return rough.moved(limit, grid, unknown.parameter() == Parameter.BUFFER_SIZE ? 1 : 0.5);
    }

    private FirstPassageQuery query(FluidModel candidate, Accuracy accuracy) {
        return new FirstPassageQuery(
                List.of(target.within()),
                initial,
                Mark.above(candidate.room()),
                List.of(),
                accuracy.tolerance(),
                accuracy.method() == Method.SIMULATION
                        ? FirstPassageQuery.Method.SIMULATION
                        : FirstPassageQuery.Method.AUTO,
                accuracy.samplingTolerance(),
                false);
    }
}
