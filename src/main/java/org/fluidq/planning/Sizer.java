package org.fluidq.planning;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationarySolver;

/** Finds the smallest buffer, the smallest output rate or the largest number of sources that meets a target. */
public final class Sizer {

    public static final Tolerance DEFAULT_TOLERANCE = Tolerance.relative(1e-6);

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
        unknown.requireIn(model);
        Probe.of(target).requireAnswerable(model);
        Candidates trials = new Candidates(solver, model, unknown, target, tolerance);
        SizingProblem problem = new SizingProblem(model, target, trials, limits);
        return switch (unknown) {
            case BUFFER_SIZE -> problem.smallestBuffer();
            case OUTPUT_RATE -> problem.smallestRate();
            case SOURCE_COUNT -> problem.largestCount();
        };
    }
}
