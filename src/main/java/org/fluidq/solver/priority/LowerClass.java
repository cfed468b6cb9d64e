package org.fluidq.solver.priority;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.engine.Solves;
import org.fluidq.solver.engine.Task;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult.Delay;
import org.fluidq.solver.stationary.StationaryResult.DelayQuantile;
import org.fluidq.solver.stationary.StationarySolver;
import org.jspecify.annotations.Nullable;

/**
 * A query about the lowest of several classes.
 *
 * @param meanRates each class's own mean input rate
 * @param solves those of the whole request
 */
record LowerClass(
        PriorityModel model,
        List<Double> meanRates,
        PriorityQuery query,
        SolverCache cache,
        PhaseLimits limits,
        StationarySolver stationary,
        Solves solves)
        implements Task {

    @Override
    public Effort effort() {
        return limits.effort();
    }

    @Override
    public boolean pathsCompete() {
        return query.exactTolerance().given();
    }

    @Override
    public boolean insists() {
        return query.method() != Method.AUTO && query.method() != Method.SERIES;
    }

    @Override
    public Refusal unsupported() {
        return new Refusal(
                Refusal.Reason.UNSUPPORTED,
                query.method() == Method.CLOSED_FORM
                        ? "A class below another has no closed form. Method auto solves this model."
                        : "Method simulation needs independent sources, and no environment. Use method auto.");
    }

    double ownRate() {
        return meanRates.get(model.size() - 1);
    }

    /** Those of this class and all above it. */
    MeanRates merged() {
        return new MeanRates(Vectors.sum(Vectors.of(meanRates)), model.outputRate());
    }

    void requireStable() {
        merged().requireStable("class, with those above it,");
    }

    List<Delay> delayRows(List<Estimate> tails) {
        return IntStream.range(0, tails.size())
                .mapToObj(at -> new Delay(query.delays().get(at), tails.get(at)))
                .toList();
    }

    List<DelayQuantile> quantileRows(List<Double> delays) {
        return IntStream.range(0, delays.size())
                .mapToObj(at -> new DelayQuantile(query.delayProbabilities().get(at), delays.get(at)))
                .toList();
    }

    ClassResult.Summary summary(Estimate meanLevel) {
        double ownRate = ownRate();
        return new ClassResult.Summary(
                ownRate,
                ownRate / model.outputRate(),
                merged().load(),
                meanLevel,
                ownRate > 0 ? meanLevel.times(1 / ownRate) : null);
    }

    /** The warning that levels are left out, unless none were wanted. */
    List<String> levelsLeftOut(String cause) {
        return List.of().equals(query.levels())
                ? List.of()
                : List.of("The tails of this class's backlog are left out: " + cause);
    }

    /** The same as a reason in the answer. A grid that nobody named is only missed in a warning. */
    @Nullable
    String withoutLevels(List<String> warning) {
        return query.levels() == null || warning.isEmpty() ? null : warning.get(0);
    }
}
