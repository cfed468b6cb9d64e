package org.fluidq.solver.stationary;

import org.fluidq.solver.Tolerance;
import org.fluidq.solver.delay.VaryingOutput;
import org.fluidq.solver.engine.Method;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.ModelWork;

/** One way to the long-run distribution of the level, from which {@link Measures} then reads the answer. */
abstract class StationaryMethod implements Method<Problem, StationaryResult> {

    private final String name;

    /** By this name a query asks for it, and an answer speaks of it. */
    StationaryMethod(String name) {
        this.name = name;
    }

    /** Whether it solves the model, told from its description or from its chain's size. */
    abstract boolean takes(Problem problem);

    /** See {@link Method#cost}. */
    abstract double costOfLevel(Problem problem);

    /** Finds the distribution, and notes its work. */
    abstract Solution find(Problem problem, TermCount terms);

    String name() {
        return name;
    }

    @Override
    public boolean isNamedBy(Problem problem) {
        return name.equals(problem.query().method().label());
    }

    /** Thresholds need a method of their own. */
    @Override
    public boolean appliesTo(Problem problem) {
        return problem.model().thresholds().isEmpty() && takes(problem);
    }

    /** Behind an output that varies, exact delays take a solve of their own. */
    @Override
    public double cost(Problem problem) {
        ModelWork work = problem.work();
        boolean waitsApart =
                !isSampled() && problem.query().asksDelays() && !work.model().hasConstantOutput() && work.moves();
        return costOfLevel(problem) + (waitsApart ? VaryingOutput.cost(work.size(), work.limits()) : 0);
    }

    @Override
    public StationaryResult solve(Problem problem) {
        TermCount terms = new TermCount(name);
        terms.noteLease(problem.cacheHit());
        StationaryQuery query = problem.query();
        Tolerance tolerance = isSampled() ? query.samplingTolerance() : query.tolerance();
        return new Measures(problem, tolerance, find(problem, terms), terms).result();
    }
}
