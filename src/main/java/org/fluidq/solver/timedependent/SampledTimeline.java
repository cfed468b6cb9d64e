package org.fluidq.solver.timedependent;

import java.util.ArrayList;
import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.sampling.SampledTransient;
import org.fluidq.solver.timedependent.TransientResult.Moment;
import org.fluidq.solver.timedependent.TransientResult.Point;
import org.fluidq.solver.timedependent.TransientResult.Quantile;

/** Answers one query from paths. */
final class SampledTimeline {

    private final TransientQuery query;
    private final SampledTransient paths;

    SampledTimeline(FluidModel model, TransientQuery query, PhaseLimits limits) {
        this.query = query;
        this.paths = new SampledTransient(model, limits, query.initial().level(), query.samplingTolerance());
    }

    double cost() {
        return paths.cost(query.times(), query.levels())
                * (1 + query.tailProbabilities().size());
    }

    TransientResult solve() {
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
