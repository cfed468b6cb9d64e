package org.fluidq.solver.stationary;

import java.util.List;
import java.util.Objects;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.engine.LevelGrid;
import org.fluidq.solver.engine.Task;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.stationary.StationaryQuery.Method;

/**
 * A query about the long run of a model whose chain is cut at one depth.
 *
 * @param cacheHit whether earlier work on the model was found
 */
record Problem(ModelWork work, StationaryQuery query, boolean cacheHit) implements Task {

    FluidModel model() {
        return work.model();
    }

    PhaseLimits limits() {
        return work.limits();
    }

    /** Infinite for an unlimited buffer. */
    double bufferSize() {
        return model().room();
    }

    /** About the highest level that the answer must reach, if its far tail falls by a factor of e over some length. */
    double highestLevel(double decayLength) {
        if (model().bufferSize() != null) {
            return bufferSize();
        }
        List<Double> levels = query.levels();
        double leastTail = query.soughtTails().stream().reduce(levels == null ? LevelGrid.TAIL : 1, Math::min);
        double ofDelays =
                Vectors.max(Vectors.of(query.delays())) * Objects.requireNonNullElse(model().outputRate(), 0.0);
        double ofLevels = levels == null ? 0 : Vectors.max(Vectors.of(levels));
        return Math.max(-decayLength * Math.log(leastTail), Math.max(ofDelays, ofLevels));
    }

    @Override
    public Effort effort() {
        return work.limits().effort();
    }

    /** Paths give no phase-type form, and high moments only roughly. */
    @Override
    public boolean pathsCompete() {
        return query.method() == Method.AUTO
                && query.samplingTolerance().equals(query.tolerance())
                && query.moments() == 0
                && !query.phaseType();
    }

    @Override
    public boolean insists() {
        return query.method() != Method.AUTO && query.method() != Method.SERIES;
    }

    @Override
    public Refusal unsupported() {
        String scope = switch (query.method()) {
            case CLOSED_FORM ->
                "Method closedForm needs a constant outputRate, no thresholds, and an M/M/1 source (a"
                        + " queue with exponential arrivals and service, one server and no maxCustomers) or onOff sources"
                        + " with exponential periods in an unlimited buffer. Method auto solves this model.";
            case SIMULATION ->
                "Method simulation needs finite sources, flows or a sum, and no thresholds. Delays behind an output that varies also need"
                        + " an unlimited buffer, and output in place of outputRates. Give a queue maxCustomers, or use method auto.";
            case APPROXIMATION ->
                "Method approximation gives tails, quantiles, loss and the summary, and delays behind a constant"
                        + " outputRate. It takes no thresholds, states, moments or phaseType. Leave those out, or use method auto.";
            default -> "No method solves this model.";
        };
        return new Refusal(Refusal.Reason.UNSUPPORTED, scope);
    }
}
