package org.fluidq.solver.stationary;

import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.sampling.ApproximateTail;
import org.fluidq.solver.sampling.TailApproximation;

/** Large deviations, for any sum of sources. It is taken only where it is asked for, as it knows no error. */
final class ApproximateMethod extends StationaryMethod {

    ApproximateMethod() {
        super(TailApproximation.METHOD);
    }

    /** A refusal for the size of a model or for time, which names this method if it would answer. */
    static Refusal suggestedIn(Refusal refusal, FluidModel model, StationaryQuery query) {
        boolean forEffort = refusal.reason() == Refusal.Reason.TOO_LARGE || refusal.reason() == Refusal.Reason.TIMEOUT;
        return forEffort
                        && query.method() != StationaryQuery.Method.APPROXIMATION
                        && answers(model, query)
                        && TailApproximation.takes(model)
                ? new Refusal(
                        refusal.reason(),
                        refusal.detail() + " Method approximation would give a rough answer in milliseconds.")
                : refusal;
    }

    @Override
    boolean takes(Problem problem) {
        return isNamedBy(problem) && answers(problem.model(), problem.query());
    }

    @Override
    double costOfLevel(Problem problem) {
        return 0;
    }

    @Override
    Solution find(Problem problem, TermCount terms) {
        FluidModel model = problem.model();
        ApproximateTail law = new TailApproximation(problem.limits()).of(model);
        if (model.bufferSize() == null && law.canFill()) {
            law.rates().requireStable();
        }
        return new Solution(
                new ApproximateLaw(law, model.room()), law.rates(), state -> 0, law.phases(), null, law.warnings());
    }

    private static boolean answers(FluidModel model, StationaryQuery query) {
        return model.thresholds().isEmpty()
                && query.states().isEmpty()
                && query.moments() == 0
                && !query.phaseType()
                && (model.hasConstantOutput() || !query.asksDelays());
    }
}
