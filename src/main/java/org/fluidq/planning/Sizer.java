package org.fluidq.planning;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.TailApproximation;
import org.fluidq.solver.stationary.StationarySolver;

/** Finds the smallest buffer, the smallest output rate or the most sources or flows that meets a target. */
@PublicApi
public final class Sizer {

    public static final Tolerance DEFAULT_TOLERANCE = Accuracy.SIZING.tolerance();

    private final StationarySolver solver;
    private final PhaseLimits limits;

    public Sizer(StationarySolver solver, PhaseLimits limits) {
        this.solver = solver;
        this.limits = limits;
    }

    /**
     * Sizes a model. Whatever value it has for the unknown is ignored.
     *
     * @param tolerance relative, on the value
     */
    public Sizing size(FluidModel model, Parameter unknown, Target target, Tolerance tolerance) {
        Accuracy accuracy = new Accuracy(
                tolerance, tolerance.ifGivenElse(Accuracy.SIZING.samplingTolerance()), Accuracy.SIZING.method());
        return size(model, Unknown.of(unknown), target, accuracy);
    }

    /** The same with a choice of class and of method. */
    public Sizing size(FluidModel model, Unknown unknown, Target target, Accuracy accuracy) {
        Candidates candidates = new Candidates(
                measure(model, unknown, target, accuracy), unknown.parameter(), accuracy, solver.effort());
        if (unknown.parameter() == Parameter.BUFFER_SIZE && !(target instanceof Target.Loss)) {
            return candidates.exactly(
                    candidates.at(0),
                    List.of("Without a buffer nothing waits, so a backlog or delay target is met by losing fluid"
                            + " instead. To size the buffer, use a lossRatio target."));
        }
        return SizingSearch.find(candidates, model, unknown, limits);
    }

    /** Refuses what a target cannot be sized for. */
    Measure measure(FluidModel model, Unknown unknown, Target target, Accuracy accuracy) {
        unknown.requireIn(model);
        LongRunMeasure measure = new LongRunMeasure(
                solver, limits, model, unknown, target, accuracy.method(), new TailApproximation(limits));
        measure.requireSizable();
        return measure;
    }
}
