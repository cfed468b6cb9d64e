package org.fluidq.solver.timedependent;

import java.util.ArrayList;
import java.util.List;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.engine.Method;
import org.fluidq.solver.sampling.SampledTransient;
import org.fluidq.solver.scenario.FromStart;
import org.fluidq.solver.timedependent.TransientResult.Moment;
import org.fluidq.solver.timedependent.TransientResult.Point;
import org.fluidq.solver.timedependent.TransientResult.Quantile;

/** Answers one query from paths. */
final class SampledTimeline implements Method<FromStart<TransientQuery>, TransientResult> {

    @Override
    public boolean isSampled() {
        return true;
    }

    @Override
    public boolean isNamedBy(FromStart<TransientQuery> task) {
        return task.query().method() == TransientQuery.Method.SIMULATION;
    }

    @Override
    public boolean appliesTo(FromStart<TransientQuery> task) {
        return task.takesPaths();
    }

    @Override
    public double cost(FromStart<TransientQuery> task) {
        TransientQuery query = task.query();
        return task.costOfPaths(() -> paths(task).cost(query.times(), query.levels())
                * (1 + query.tailProbabilities().size()));
    }

    private static SampledTransient paths(FromStart<TransientQuery> task) {
        return new SampledTransient(
                task.model(),
                task.limits(),
                task.initial().level(),
                task.query().samplingTolerance());
    }

    @Override
    public TransientResult solve(FromStart<TransientQuery> task) {
        TransientQuery query = task.query();
        SampledTransient paths = paths(task);
        List<SampledTransient.Moment> found =
                paths.at(query.times(), query.levels(), query.tailProbabilities(), query.states());
        List<Point> points = new ArrayList<>();
        List<Moment> timeline = new ArrayList<>();
        List<Quantile> quantiles = new ArrayList<>();
        for (int row = 0; row < found.size(); row++) {
            double time = query.times().get(row);
            SampledTransient.Moment moment = found.get(row);
            for (int at = 0; at < query.levels().size(); at++) {
                points.add(new Point(
                        time,
                        query.levels().get(at),
                        moment.tails().get(at),
                        moment.joint().get(at)));
            }
            for (int at = 0; at < query.tailProbabilities().size(); at++) {
                quantiles.add(new Quantile(
                        time,
                        query.tailProbabilities().get(at),
                        moment.quantiles().get(at)));
            }
            timeline.add(new Moment(
                    time,
                    moment.meanLevel().value(),
                    moment.emptyProbability(),
                    TransientQuery.Method.SIMULATION,
                    moment.meanLevel().error(),
                    moment.lostFluid()));
        }
        List<Estimate> tails = points.stream().map(Point::tail).toList();
        return new TransientResult(points, timeline, quantiles, paths.report(tails, List.of()));
    }
}
