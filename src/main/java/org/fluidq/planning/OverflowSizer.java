package org.fluidq.planning;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.firstpassage.FirstPassageSolver;
import org.fluidq.solver.stationary.StationaryQuery.Method;

/** Finds the smallest buffer or output rate, or the largest number of sources, that rides out a stretch of time. */
@PublicApi
public final class OverflowSizer {

    /** From a start, the buffer is full at some moment up to a time with at most the chance {@code bound}. */
    public record Overflow(double within, double bound) implements Requirement {

        public Overflow {
            Checks.positive("within", within);
            Checks.bound("overflow", bound);
        }
    }

    private final FirstPassageSolver solver;
    private final PhaseLimits limits;

    public OverflowSizer(FirstPassageSolver solver, PhaseLimits limits) {
        this.solver = solver;
        this.limits = limits;
    }

    /** Sizes a model. Whatever value it has for the unknown is ignored. */
    public Sizing size(FluidModel model, Unknown unknown, Overflow target, Initial initial, Accuracy accuracy) {
        Candidates candidates = new Candidates(
                measure(model, unknown, target, initial, accuracy), unknown.parameter(), accuracy, solver.effort());
        return SizingSearch.find(candidates, model, unknown, limits);
    }

    /** Refuses what a chance of overflow cannot be sized for. */
    Measure measure(FluidModel model, Unknown unknown, Overflow target, Initial initial, Accuracy accuracy) {
        unknown.requireIn(model);
        model.requireNoThresholds("a chance of overflow");
        if (accuracy.method() != Method.AUTO && accuracy.method() != Method.SIMULATION) {
            throw Refusal.invalid("method", "must be auto or simulation for a target of overflow");
        }
        if (unknown.parameter() != Parameter.BUFFER_SIZE && unknown.bufferTime() == null) {
            requireRoom(model, initial);
        }
        return new OverflowMeasure(solver, limits, model, unknown, target, initial);
    }

    private static void requireRoom(FluidModel model, Initial initial) {
        Double size = model.bufferSize();
        if (size == null) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    SizingSearch.NO_LIMIT + ", as an unlimited buffer never overflows. Give model.bufferSize.");
        }
        if (initial.level() > 0 && initial.level() >= size) {
            throw Refusal.invalid(
                    "initial.level",
                    "must be below the bufferSize of " + Refusal.number(size) + ", or the buffer is full at the start");
        }
    }
}
