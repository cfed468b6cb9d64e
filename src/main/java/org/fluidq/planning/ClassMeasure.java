package org.fluidq.planning;

import java.util.List;
import java.util.stream.Stream;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Source;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Vectors;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.planning.search.Grid;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.priority.ClassResult;
import org.fluidq.solver.priority.PriorityModel;
import org.fluidq.solver.priority.PriorityQuery;
import org.fluidq.solver.priority.PrioritySolver;
import org.fluidq.solver.stationary.StationaryQuery.Method;

/** The tail of the backlog or of the delay of a class that has others above it, as the link's rate varies. */
record ClassMeasure(
        PrioritySolver solver,
        PhaseLimits limits,
        PriorityModel model,
        List<Double> meanRates,
        int position,
        Target target)
        implements Measure {

    /** About how many models a search solves. */
    private static final int USUAL_SOLVES = 10;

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
        return PriorityQuery.DEFAULT_TOLERANCE.withFloor(Tolerance.INVERSION_FLOOR);
    }

    @Override
    public Candidate at(double rate, Accuracy accuracy, Effort effort) {
        Tolerance tolerance =
                accuracy.method() == Method.SIMULATION ? accuracy.samplingTolerance() : accuracy.tolerance();
        ClassResult result = solver.with(effort)
                .solveClass(model.withOutputRate(rate), position, query(tolerance, accuracy.method()));
        Estimate tail = target instanceof Target.Delay
                ? result.delays().get(0).tail()
                : result.points().get(0).tail();
        return new Candidate(rate, tail, result.report(), null);
    }

    /** Paths give no backlog of a class. */
    @Override
    public boolean isSampled(double rate) {
        return target instanceof Target.Delay
                && solver.isSampled(
                        model.withOutputRate(rate), position, query(tolerance(), Method.AUTO), USUAL_SOLVES);
    }

    /** That of the class and all above it. */
    @Override
    public Traffic traffic() {
        List<Source> sources =
                model.shared() ? List.of(model.upTo(position)) : model.classes().subList(0, position + 1);
        return new Traffic(
                new MeanRates(Vectors.sum(Vectors.of(meanRates.subList(0, position + 1))), model.outputRate()),
                Burstiness.of(sources, limits),
                sources.stream().mapToDouble(PeakRate::of).sum());
    }

    /** A delay stands for what the class itself sends in that time. */
    @Override
    public double room(double outputRate) {
        return target instanceof Target.Delay wait
                ? wait.delay() * meanRates.get(position)
                : ((Target.Backlog) target).level();
    }

    @Override
    public FirstGuess firstGuess(FirstGuess rough, double limit, Grid grid) {
        return rough.moved(limit, grid, 0.25);
    }

    private PriorityQuery query(Tolerance tolerance, Method method) {
        Probe probe = Probe.of(target);
        return new PriorityQuery(
                Stream.ofNullable(probe.level()).toList(),
                Stream.ofNullable(probe.delay()).toList(),
                tolerance,
                method,
                false);
    }
}
