package org.fluidq.planning;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationarySolver;

/** Finds the smallest buffer, the smallest output rate or the largest number of sources that meets a target. */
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
        Accuracy accuracy = tolerance.equals(DEFAULT_TOLERANCE) ? Accuracy.SIZING : Accuracy.SIZING.within(tolerance);
        return size(model, Unknown.of(unknown), target, accuracy);
    }

    /** The same with a choice of class and of method. */
    public Sizing size(FluidModel model, Unknown unknown, Target target, Accuracy accuracy) {
        unknown.requireIn(model);
        SizingProblem problem = new SizingProblem(solver, limits, model, unknown, target, accuracy);
        return switch (unknown.parameter()) {
            case BUFFER_SIZE -> problem.smallestBuffer();
            case OUTPUT_RATE -> problem.smallestRate();
            case SOURCE_COUNT -> problem.largestCount();
        };
    }
}
