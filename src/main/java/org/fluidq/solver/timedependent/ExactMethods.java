package org.fluidq.solver.timedependent;

import static org.fluidq.model.Refusal.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Inversion;
import org.fluidq.numerics.inversion.Transform;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.engine.QuantileSearch;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.scenario.FromStart;
import org.fluidq.solver.scenario.Scenario;
import org.fluidq.solver.scenario.Tolerances;
import org.fluidq.solver.timedependent.TransientQuery.Method;
import org.fluidq.solver.timedependent.snapshot.Question;
import org.fluidq.solver.timedependent.snapshot.Snapshot;
import org.fluidq.solver.timedependent.transform.LevelCurves;

/** Chooses between uniformization and the transform for each time of one request, and runs them. */
final class ExactMethods {

    /** A cost that is too small to weigh. */
    private static final double TRIFLING = 1e7;

    /** Uniformization that is asked for may take so many times the effort. */
    private static final double HOPELESS = 12;

    private static final int QUANTILE_ROUNDS = 8;

    /** A snapshot, and the method that found it. */
    record Solved(Snapshot snapshot, Method method) {}

    private final FromStart<?> task;
    private final PhaseLimits limits;
    private final Effort effort;

    /** What it is worth to meet the tolerance by a second method. */
    private final double affordable;

    private final TransientQuery query;
    private final TermCount terms;
    private final Inversion inversion;
    private final Map<Double, Solved> found = new HashMap<>();

    /** The query's times and levels count only for the cost. */
    ExactMethods(FromStart<?> task, TransientQuery query, TermCount terms) {
        this.task = task;
        this.limits = task.limits();
        this.effort = task.effort();
        this.affordable = 2 * effort.modest();
        this.query = query;
        this.terms = terms;
        this.inversion = new Inversion(query.tolerance().value(), effort);
    }

    /** By time, of which each question has its own. The latest is first, as it is the likeliest to be refused. */
    Map<Double, Solved> solve(List<Question> questions) {
        found.clear();
        List<Question> pending = new ArrayList<>(questions);
        pending.sort(Comparator.comparingDouble(Question::time).reversed());
        while (!pending.isEmpty()) {
            double latest = pending.get(0).time();
            Horizon.Key key = key(latest);
            try (Lease<Horizon> lease = task.cache().lease(Horizon.class, key, () -> new Horizon(key, limits))) {
                terms.noteLease(lease.hit());
                if (found.isEmpty() && query.method() == Method.AUTO) {
                    task.requireAffordable(cost(lease.entry(), affordable));
                }
                solve(lease.entry(), pending);
            }
            pending.removeIf(question -> found.containsKey(question.time()));
        }
        return Map.copyOf(found);
    }

    /** About how many operations the query's own times and levels take with an empty cache. Infinite past the limits. */
    double cost() {
        return cost(new Horizon(key(Vectors.max(Vectors.of(query.times()))), limits), effort.modest() / 2);
    }

    /** The kernels are for fewer phases than the chain has. One sample tells how many, if it takes at most {@code look}. */
    private double cost(Horizon latest, double look) {
        double rows = (1.0 + query.levels().size())
                * query.times().size()
                * (1 + query.states().size());
        double series = query.times().stream()
                .collect(Collectors.toMap(Inversion::horizonOf, time -> time, Math::max))
                .values()
                .stream()
                .mapToDouble(time -> latest.uniformization().cost(time, rows))
                .sum();
        series *= query.tailProbabilities().isEmpty() ? 1 : QUANTILE_ROUNDS;
        int phases = latest.scenario().size();
        if (phases > limits.dense()) {
            return series;
        }
        double samples = Inversion.usualSamples(query.times(), Tolerances.isRelative(query.tolerance()))
                + (query.tailProbabilities().isEmpty() ? 0 : QuantileSearch.USUAL_SAMPLES);
        double uncut = Math.min(series, Inversion.duration(phases, samples));
        double probe = Transform.sampleCost(phases);
        return uncut > effort.operations() && latest.scenario().startLevel() == 0 && probe <= look
                ? Math.min(series, probe + Inversion.duration(latest.kernels().order(), samples))
                : uncut;
    }

    private Horizon.Key key(double time) {
        return new Horizon.Key(
                task.model(), query.initial(), Inversion.horizonOf(time), Tolerances.leastError(query.tolerance()));
    }

    private void solve(Horizon horizon, List<Question> pending) {
        List<Question> own = those(pending, question -> horizon.end() == 0 || question.time() > horizon.end() / 2);
        List<Question> earlier =
                those(pending, question -> question.time() > 0 && question.time() <= horizon.end() / 2);
        switch (horizon.end() == 0 ? Method.UNIFORMIZATION : query.method()) {
            case TRANSFORM -> invert(horizon, own, earlier, Double.POSITIVE_INFINITY);
            case UNIFORMIZATION -> {
                requireUniformization(horizon, own);
                uniformize(horizon, own);
            }
            default -> choose(horizon, own, earlier);
        }
    }

    /** Uniformization where it is cheap, and the transform elsewhere. Then each where the other fell short. */
    private void choose(Horizon horizon, List<Question> own, List<Question> earlier) {
        double rows = rows(own);
        ToDoubleFunction<Question> cost = question -> horizon.uniformization().cost(question.time(), rows);
        double inverting = Inversion.usualCost(horizon.scenario().size(), rows);
        double cheap = Math.min(HOPELESS * effort.operations(), Math.max(TRIFLING, inverting));
        uniformize(horizon, those(own, question -> cost.applyAsDouble(question) <= cheap));

        List<Question> untried = those(own, question -> !found.containsKey(question.time()));
        boolean retry = inverting <= affordable && horizon.scenario().size() <= limits.dense();
        double fallback = untried.stream().mapToDouble(cost).max().orElse(Double.POSITIVE_INFINITY);
        invert(
                horizon,
                retry ? those(own, this::fallsShort) : untried,
                those(earlier, question -> cost.applyAsDouble(question) > TRIFLING),
                fallback <= affordable ? fallback : Double.POSITIVE_INFINITY);
        uniformize(
                horizon,
                those(untried, question -> cost.applyAsDouble(question) <= affordable && fallsShort(question)));
    }

    private boolean fallsShort(Question question) {
        Solved solved = found.get(question.time());
        return solved == null || worstError(solved) > query.tolerance().value();
    }

    private void uniformize(Horizon horizon, List<Question> questions) {
        if (!questions.isEmpty()) {
            keep(
                    Work.briefly(() -> horizon.uniformization().solve(questions, query.states(), terms)),
                    Method.UNIFORMIZATION);
        }
    }

    /** The samples for a horizon's own times often answer the earlier ones too. */
    private void invert(Horizon horizon, List<Question> own, List<Question> earlier, double worth) {
        if (own.isEmpty()) {
            return;
        }
        horizon.scenario().requireDense(limits);
        List<Question> all = Stream.concat(own.stream(), earlier.stream()).toList();
        keep(
                new LevelCurves(horizon.kernels(), horizon.end(), all, query.states(), query.tolerance(), terms)
                        .solve(inversion, worth),
                Method.TRANSFORM);
    }

    private void keep(List<Snapshot> snapshots, Method method) {
        for (Snapshot snapshot : snapshots) {
            found.merge(
                    snapshot.question().time(),
                    new Solved(snapshot, method),
                    (one, other) -> worstError(one) <= worstError(other) ? one : other);
        }
    }

    private double worstError(Solved solved) {
        return solved.snapshot.worstError(query.tolerance());
    }

    private double rows(List<Question> questions) {
        return questions.stream()
                        .mapToDouble(question -> question.levels().size())
                        .sum()
                * (1 + query.states().size());
    }

    private void requireUniformization(Horizon horizon, List<Question> own) {
        Scenario scenario = horizon.scenario();
        double time = own.get(0).time();
        if (time > scenario.timeToBoundary()) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "Uniformization holds only until a backlog can run out or a finite buffer can fill, here at"
                            + " time " + number(scenario.timeToBoundary()) + ", but time " + number(time)
                            + " was asked for. The method auto or transform would work.");
        }
        if (horizon.uniformization().cost(time, rows(own)) > HOPELESS * effort.operations()) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "Uniformization to time " + number(time) + " takes about "
                            + number(Math.ceil(scenario.fastestMove() * time)) + " terms on " + scenario.size()
                            + " phases, far more work than is allowed. Use the method auto or transform.");
        }
    }

    private static List<Question> those(List<Question> questions, Predicate<Question> condition) {
        return questions.stream().filter(condition).toList();
    }
}
