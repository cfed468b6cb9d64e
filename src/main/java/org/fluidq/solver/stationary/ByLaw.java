package org.fluidq.solver.stationary;

import org.fluidq.solver.delay.VaryingOutput;
import org.fluidq.solver.engine.Method;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.stationary.law.Problem;
import org.fluidq.solver.stationary.law.StationaryMethod;

/** Answers a query in two steps: a method finds the law of the level, and {@link Measures} reads the answer from it. */
record ByLaw(StationaryMethod method) implements Method<LongRun, StationaryResult> {

    @Override
    public boolean isNamedBy(LongRun task) {
        return method.name().equals(task.query().method().label());
    }

    @Override
    public boolean appliesTo(LongRun task) {
        return method.takesThresholds() != task.work().model().thresholds().isEmpty()
                && method.appliesTo(problem(task));
    }

    /** Behind an output that varies, exact delays take a solve of their own. */
    @Override
    public double cost(LongRun task) {
        ModelWork work = task.work();
        boolean waitsApart = !isSampled()
                && !task.query().delays().isEmpty()
                && !work.model().hasConstantOutput();
        return method.cost(problem(task))
                + (waitsApart && work.moves() ? VaryingOutput.cost(work.size(), work.limits()) : 0);
    }

    @Override
    public StationaryResult solve(LongRun task) {
        Problem problem = problem(task);
        problem.terms().noteLease(task.cacheHit());
        return new Measures(task.query(), problem, method.solve(problem)).result();
    }

    @Override
    public boolean isSampled() {
        return method.isSampled();
    }

    private Problem problem(LongRun task) {
        StationaryQuery query = task.query();
        return new Problem(
                task.work(),
                query.method().label(),
                query.levels(),
                query.tailProbabilities(),
                query.delays(),
                query.states(),
                query.moments(),
                isSampled() ? query.samplingTolerance() : query.tolerance(),
                query.judgesMeans(),
                new TermCount(method.name()));
    }
}
