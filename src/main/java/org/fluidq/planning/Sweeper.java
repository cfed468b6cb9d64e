package org.fluidq.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Report;
import org.fluidq.solver.engine.Chooser;
import org.fluidq.solver.engine.ReportBuilder;
import org.fluidq.solver.engine.Solves;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;

/** Solves a model at each of some values of one parameter. */
@PublicApi
public final class Sweeper {

    /** These are about the request as a whole; any other refusal is about one value, and becomes its row. */
    private static final Set<Refusal.Reason> STOPS = Set.of(Refusal.Reason.BUSY, Refusal.Reason.TIMEOUT);

    private final StationarySolver solver;

    public Sweeper(StationarySolver solver) {
        this.solver = solver;
    }

    /** Whatever value the model has for the parameter is ignored. */
    public Sweep sweep(FluidModel model, Parameter varied, List<Double> values, Probe probe) {
        return sweep(model, Unknown.of(varied), values, probe, Accuracy.SWEEP);
    }

    /** The same with a choice of class and of method. */
    public Sweep sweep(FluidModel model, Unknown varied, List<Double> values, Probe probe, Accuracy accuracy) {
        varied.requireIn(model);
        requireValues(varied.parameter(), values);
        boolean summaryAlone = probe.level() == null && probe.delay() == null;
        StationaryQuery query = probe.query(accuracy, summaryAlone);
        StationaryQuery sampled = probe.query(accuracy.by(Method.SIMULATION), summaryAlone);
        Set<Double> toSample = switch (accuracy.method()) {
            case AUTO -> toSample(model, varied, values, query);
            case SIMULATION -> Set.copyOf(values);
            default -> Set.of();
        };
        Solves solves = new Solves(solver.effort(), toSample.size());
        ReportBuilder report = new ReportBuilder(accuracy.tolerance());
        List<Sweep.Row> rows = new ArrayList<>();
        List<Report> reports = new ArrayList<>();
        for (double value : values) {
            try {
                boolean samples = toSample.contains(value);
                StationaryResult result = solves.run(
                        samples,
                        effort -> solver.with(effort).solve(varied.set(model, value), samples ? sampled : query));
                rows.add(solved(value, result));
                reports.add(result.report());
                report.warn(result.report().otherWarnings());
            } catch (Refusal refusal) {
                rethrowIfAboutRequest(refusal);
                rows.add(new Sweep.Refused(value, refusal.reason(), refusal.detail()));
            }
        }
        return new Sweep(List.copyOf(rows), report.merge(reports));
    }

    private static void requireValues(Parameter varied, List<Double> values) {
        if (values.isEmpty()) {
            throw Refusal.invalid("values", "must have at least one value");
        }
        for (int i = 0; i < values.size(); i++) {
            varied.requireValue("values[" + i + "]", values.get(i));
        }
    }

    private static Sweep.Row solved(double value, StationaryResult result) {
        return new Sweep.Solved(
                value,
                result.summary(),
                result.points().isEmpty() ? null : result.points().get(0).tail(),
                result.delays().isEmpty() ? null : result.delays().get(0).tail());
    }

    private Set<Double> toSample(FluidModel model, Unknown varied, List<Double> values, StationaryQuery query) {
        Map<Double, Double> costs = new HashMap<>();
        for (double value : values) {
            try {
                costs.computeIfAbsent(value, any -> solver.exactCost(varied.set(model, value), query));
            } catch (Refusal refusal) {
                rethrowIfAboutRequest(refusal);
            }
        }
        return Chooser.toSample(costs, solver.effort());
    }

    private static void rethrowIfAboutRequest(Refusal refusal) {
        if (STOPS.contains(refusal.reason())) {
            throw refusal;
        }
    }
}
