package org.fluidq.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Report;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.walk.Cost;

/** Solves a model at each of some values of one parameter. */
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
        Set<Double> tooCostly = accuracy.method() == Method.AUTO ? tooCostly(model, varied, values, query) : Set.of();
        SolveCount solves = new SolveCount();
        List<Sweep.Row> rows = new ArrayList<>();
        List<Precision> precisions = new ArrayList<>();
        Set<String> warnings = new LinkedHashSet<>();
        for (double value : values) {
            try {
                StationaryResult result = solves.run(
                        () -> solver.solve(varied.set(model, value), tooCostly.contains(value) ? sampled : query),
                        StationaryResult::report);
                rows.add(solved(value, result));
                precisions.add(result.report().precision());
                warnings.addAll(result.report().otherWarnings());
            } catch (Refusal refusal) {
                rethrowIfAboutRequest(refusal);
                rows.add(new Sweep.Refused(value, refusal.reason(), refusal.detail()));
            }
        }
        return new Sweep(
                List.copyOf(rows),
                new Report(
                        Precision.worst(precisions, accuracy.tolerance()), solves.cacheUse(), List.copyOf(warnings)));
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

    /** The values to sample, so that the exact solves of the others, the cheapest, end within the deadline together. */
    private Set<Double> tooCostly(FluidModel model, Unknown varied, List<Double> values, StationaryQuery query) {
        Map<Double, Double> costs = new HashMap<>();
        for (double value : values) {
            try {
                costs.computeIfAbsent(value, any -> solver.exactCost(varied.set(model, value), query));
            } catch (Refusal refusal) {
                rethrowIfAboutRequest(refusal);
            }
        }
        Set<Double> costly = new HashSet<>();
        double total = 0;
        for (var row : costs.entrySet().stream()
                .sorted(Map.Entry.<Double, Double>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .toList()) {
            total += row.getValue();
            if (total > Cost.HIGHEST) {
                costly.add(row.getKey());
            }
        }
        return costly;
    }

    private static void rethrowIfAboutRequest(Refusal refusal) {
        if (STOPS.contains(refusal.reason())) {
            throw refusal;
        }
    }
}
