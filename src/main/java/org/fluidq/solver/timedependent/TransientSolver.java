package org.fluidq.solver.timedependent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.timedependent.TransientQuery.Method;
import org.fluidq.solver.timedependent.TransientResult.Moment;
import org.fluidq.solver.timedependent.TransientResult.Point;

/** The law of the buffer level at given times, from any start and at any load. Safe to share between threads. */
public final class TransientSolver {

    private final SolverCache cache;
    private final PhaseLimits limits;

    public TransientSolver(SolverCache cache, PhaseLimits limits) {
        this.cache = cache;
        this.limits = limits;
    }

    public TransientResult solve(FluidModel model, TransientQuery query) {
        query.initial().requireWithin(model);
        model.source().requireStates(query.states());
        Tally tally = new Tally();
        Map<Double, Snapshot> snapshots = snapshots(model, query, tally);

        List<Point> points = new ArrayList<>();
        List<Moment> timeline = new ArrayList<>();
        int levels = query.levels().size();
        for (double time : query.times()) {
            Snapshot snapshot = Objects.requireNonNull(snapshots.get(time));
            for (int level = 0; level < levels; level++) {
                List<Joint> joint = joint(query.states(), snapshot.tails().get(level), snapshot.source());
                points.add(new Point(time, query.levels().get(level), snapshot.tail(level), joint));
            }
            Estimate busy = snapshot.tail(levels);
            Estimate empty = new Estimate(1 - busy.value(), busy.error());
            timeline.add(new Moment(time, snapshot.meanLevel().value(), empty, snapshot.method()));
        }
        Report report = new Report(
                precision(query, points, snapshots, tally), tally.cacheUse(), timelineWarnings(query, snapshots));
        return new TransientResult(points, timeline, report);
    }

    /** Solves for the query's levels and then for level 0, whose tail gives the empty probability. */
    private Map<Double, Snapshot> snapshots(FluidModel model, TransientQuery query, Tally tally) {
        List<Double> levels =
                Stream.concat(query.levels().stream(), Stream.of(0.0)).toList();

        Map<Double, Snapshot> snapshots = new HashMap<>();
        Horizons.of(query.times()).forEach((horizon, times) -> {
            Horizon.Key key = new Horizon.Key(
                    model, query.initial(), horizon, query.tolerance().value());
            try (Lease<Horizon> lease = cache.lease(Horizon.class, key, () -> new Horizon(key, limits))) {
                tally.noteLease(lease.hit());
                snapshots.putAll(lease.entry().solve(times, levels, query.states(), query.method(), tally));
            }
        });
        return snapshots;
    }

    private static List<Joint> joint(List<Integer> states, Reading tail, Reading source) {
        return IntStream.range(0, states.size())
                .mapToObj(at -> {
                    double inState =
                            Estimate.probability(source.values()[1 + at], 0).value();
                    return Joint.of(states.get(at), inState, tail.values()[1 + at]);
                })
                .toList();
    }

    private static Precision precision(
            TransientQuery query, List<Point> points, Map<Double, Snapshot> snapshots, Tally tally) {
        boolean onlyTimeZero = snapshots.size() == 1;
        String method = snapshots.entrySet().stream()
                .filter(entry -> entry.getKey() > 0 || onlyTimeZero)
                .map(entry -> entry.getValue().method().name().toLowerCase(Locale.ROOT))
                .distinct()
                .sorted()
                .collect(Collectors.joining("+"));
        boolean proved = snapshots.values().stream()
                .allMatch(snapshot -> snapshot.method() == Method.UNIFORMIZATION
                        && snapshot.scenario().chain().proved());
        int phases = snapshots.values().stream()
                .mapToInt(snapshot -> snapshot.scenario().size())
                .max()
                .orElseThrow();
        return Precision.of(
                method,
                query.tolerance(),
                points.stream().map(Point::tail).toList(),
                proved ? ErrorKind.BOUND : ErrorKind.ESTIMATE,
                tally.terms(),
                phases);
    }

    private static List<String> timelineWarnings(TransientQuery query, Map<Double, Snapshot> snapshots) {
        double worst = snapshots.values().stream()
                .mapToDouble(snapshot -> Math.max(
                        snapshot.meanLevel().error(),
                        snapshot.tail(query.levels().size()).error()))
                .max()
                .orElseThrow();
        if (worst <= query.tolerance().value()) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "The timeline misses the tolerance: an emptyProbability may be off by %.1e, or a meanLevel by that"
                        + " share of its size.",
                worst));
    }
}
