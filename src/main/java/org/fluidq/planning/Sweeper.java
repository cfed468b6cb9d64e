package org.fluidq.planning;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;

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
        varied.requireIn(model);
        probe.requireAnswerable(model);
        requireValues(varied, values);
        SolveSequence solves = new SolveSequence(solver, probe.query(StationaryQuery.DEFAULT_TOLERANCE));
        List<Sweep.Row> rows = new ArrayList<>();
        List<Precision> precisions = new ArrayList<>();
        Set<String> warnings = new LinkedHashSet<>();
        for (double value : values) {
            try {
                StationaryResult result = solves.solve(varied.set(model, value));
                rows.add(solved(value, result));
                precisions.add(result.report().precision());
                warnings.addAll(SolveSequence.warningsOf(result));
            } catch (Refusal refusal) {
                if (STOPS.contains(refusal.reason())) {
                    throw refusal;
                }
                rows.add(new Sweep.Refused(value, refusal.reason(), refusal.detail()));
            }
        }
        return new Sweep(List.copyOf(rows), new Report(worst(precisions), solves.cacheUse(), List.copyOf(warnings)));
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

    /** A precision that holds for every row: the largest error, terms and phases, and a bound only if each is one. */
    private static Precision worst(List<Precision> all) {
        List<String> methods = all.stream().map(Precision::method).distinct().toList();
        return new Precision(
                methods.size() == 1 ? methods.get(0) : methods.isEmpty() ? "none" : "mixed",
                StationaryQuery.DEFAULT_TOLERANCE,
                all.stream().mapToDouble(Precision::worstError).max().orElse(0),
                all.stream().allMatch(one -> one.errorKind() == ErrorKind.BOUND) ? ErrorKind.BOUND : ErrorKind.ESTIMATE,
                all.stream().mapToLong(Precision::terms).max().orElse(0),
                all.stream().mapToInt(Precision::phases).max().orElse(0));
    }
}
