package org.fluidq.solver.firstpassage;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.firstpassage.FirstPassageResult.Point;
import org.fluidq.solver.firstpassage.FirstPassageResult.Quantile;
import org.fluidq.solver.firstpassage.FirstPassageResult.Summary;
import org.fluidq.solver.sampling.SampledPassage;

/** Answers one query from paths. */
final class PassageByPaths {

    private final FirstPassageQuery query;
    private final SampledPassage paths;

    PassageByPaths(FluidModel model, FirstPassageQuery query, PhaseLimits limits) {
        this.query = query;
        Mark mark = query.mark();
        this.paths = new SampledPassage(
                model, limits, query.initial().level(), mark.level(), mark.upward(), query.samplingTolerance());
    }

    double cost() {
        return paths.cost(query.times()) * (1 + query.tailProbabilities().size());
    }

    FirstPassageResult solve() {
        SampledPassage.Passage found = paths.at(query.times(), query.tailProbabilities());
        List<Point> points = IntStream.range(0, query.times().size())
                .mapToObj(at -> {
                    SampledPassage.Point point = found.points().get(at);
                    return new Point(query.times().get(at), point.cdf(), point.tail(), point.error());
                })
                .toList();
        List<Quantile> quantiles = IntStream.range(0, query.tailProbabilities().size())
                .mapToObj(at -> new Quantile(
                        query.tailProbabilities().get(at), found.quantiles().get(at)))
                .toList();
        List<String> warnings = query.summary()
                        && found.meanTime() == null
                        && found.probability().value() == 1
                ? List.of("There is no meanTime: it is infinite, as at a load of 1, or too large to sample.")
                : List.of();
        Summary summary = query.summary() ? new Summary(found.probability(), found.meanTime()) : null;
        List<Estimate> judged = FirstPassageResult.judged(points, summary);
        return new FirstPassageResult(points, quantiles, summary, paths.report(judged, warnings));
    }
}
