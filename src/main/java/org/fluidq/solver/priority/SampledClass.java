package org.fluidq.solver.priority;

import java.util.List;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.Method;
import org.fluidq.solver.sampling.SampledDelay;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationarySummary;

/** Samples the delays and the means of a lower class. */
final class SampledClass implements Method<LowerClass, ClassResult> {

    /** The delays, and the mean level with and without the class. */
    static final int SOLVES = 3;

    /** Measured: a simulation meets a tolerance this loose in about a second, and so in no more than this cost. */
    private static final double LOOSE = 0.05;

    private static final double LOOSE_COST = 3e9;

    /** A mean is sampled to no less than this share of the tolerance, which takes 25 times the paths. */
    private static final double LEAST_SHARE = 0.2;

    @Override
    public boolean isSampled() {
        return true;
    }

    @Override
    public boolean isNamedBy(LowerClass task) {
        return task.query().method() == StationaryQuery.Method.SIMULATION;
    }

    @Override
    public boolean appliesTo(LowerClass task) {
        return !task.model().shared();
    }

    @Override
    public double cost(LowerClass task) {
        return task.query().samplingTolerance().value() >= LOOSE ? LOOSE_COST : Double.POSITIVE_INFINITY;
    }

    @Override
    public ClassResult solve(LowerClass task) {
        task.requireStable();
        PriorityModel model = task.model();
        PriorityQuery query = task.query();
        int last = model.size() - 1;
        record Drawn(SampledDelay paths, List<Estimate> tails, List<Double> quantiles) {}
        Drawn drawn = task.solves().run(true, effort -> {
            SampledDelay paths = new SampledDelay(
                    model.upTo(last - 1),
                    model.classes().get(last),
                    null,
                    model.outputRate(),
                    task.limits().with(effort),
                    query.samplingTolerance());

            List<Double> quantiles = paths.quantiles(query.delayProbabilities());
            return new Drawn(paths, paths.tails(query.delays()), quantiles);
        });
        Estimate mean = query.means() ? mean(task) : null;
        List<String> leftOut = task.levelsLeftOut("it is sampled, which gives only its delays and its means.");
        return new ClassResult(
                List.of(),
                task.delayRows(drawn.tails),
                mean == null ? null : task.summary(mean),
                drawn.paths.report(mean != null && query.judgesMeans() ? List.of(mean) : drawn.tails, leftOut),
                task.withoutLevels(leftOut),
                task.quantileRows(drawn.quantiles));
    }

    /**
     * The merged queue holds this class's fluid and that of the queue above it. Where that one holds a good part, both are
     * sampled again, as closely as their difference needs.
     */
    private static Estimate mean(LowerClass task) {
        Tolerance wanted = task.query().samplingTolerance();
        int size = task.model().size();
        Estimate mean = Estimate.ZERO;
        for (double share = 1; task.ownRate() > 0; ) {
            Tolerance each = Tolerance.relative(share * wanted.value()).withFloor(wanted.floor());
            Estimate with = meanLevel(task, size - 1, StationaryQuery.Method.SIMULATION, each);
            Estimate without = meanLevel(task, size - 2, StationaryQuery.Method.AUTO, each);
            mean = new Estimate(Math.max(0, with.value() - without.value()), with.error() + without.error());
            if (share < 1 || wanted.value() < LOOSE || wanted.measure(mean) <= wanted.value()) {
                break;
            }
            share = Math.max(LEAST_SHARE, 0.9 * mean.value() / (with.value() + without.value() + wanted.floor()));
        }
        return mean;
    }

    private static Estimate meanLevel(
            LowerClass task, int position, StationaryQuery.Method method, Tolerance tolerance) {
        FluidModel merged =
                FluidModel.of(task.model().upTo(position), task.model().outputRate());
        StationaryQuery query = new StationaryQuery(List.of(), List.of(), List.of(), List.of(), tolerance, method);
        StationarySummary summary = task.solves()
                .run(true, effort -> task.stationary().with(effort).solve(merged, query))
                .summary();
        return new Estimate(summary.meanLevel(), summary.meanLevelError());
    }
}
