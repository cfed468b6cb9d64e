package org.fluidq.solver.firstpassage;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.engine.Method;
import org.fluidq.solver.firstpassage.FirstPassageResult.Point;
import org.fluidq.solver.firstpassage.FirstPassageResult.Quantile;
import org.fluidq.solver.firstpassage.FirstPassageResult.Summary;
import org.fluidq.solver.sampling.SampledPassage;
import org.fluidq.solver.scenario.FromStart;

/** Answers one query from paths. */
final class PassageByPaths implements Method<FromStart<FirstPassageQuery>, FirstPassageResult> {

    @Override
    public boolean isSampled() {
        return true;
    }

    @Override
    public boolean isNamedBy(FromStart<FirstPassageQuery> task) {
        return task.query().method() == FirstPassageQuery.Method.SIMULATION;
    }

    @Override
    public boolean appliesTo(FromStart<FirstPassageQuery> task) {
        return task.takesPaths();
    }

    @Override
    public double cost(FromStart<FirstPassageQuery> task) {
        FirstPassageQuery query = task.query();
        return task.costOfPaths(() ->
                paths(task).cost(query.times()) * (1 + query.tailProbabilities().size()));
    }

    private static SampledPassage paths(FromStart<FirstPassageQuery> task) {
        Mark mark = task.query().mark();
        return new SampledPassage(
                task.model(),
                task.limits(),
                task.initial().level(),
                mark.level(),
                mark.upward(),
                task.query().samplingTolerance());
    }

    @Override
    public FirstPassageResult solve(FromStart<FirstPassageQuery> task) {
        FirstPassageQuery query = task.query();
        SampledPassage paths = paths(task);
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
