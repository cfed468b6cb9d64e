package org.fluidq.solver.timedependent;

import static org.fluidq.model.Refusal.number;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.chain.started.Stages;
import org.fluidq.chain.started.StartedChain;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Memo;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.timedependent.LevelTransform.Kernels;
import org.fluidq.solver.timedependent.TransientQuery.Method;

/** A model from one start, for the times between half a horizon and the whole: its chain, and both methods on it. */
final class Horizon implements SolverCache.Entry {

    /** The share of the tolerance that cutting phases may take. */
    private static final double CUT_SHARE = 0.1;

    /** Time 0 is answered from a chain for a moment so short, cut so little, that the start comes back as it is. */
    private static final double INSTANT = 1e-100;

    private static final double INSTANT_ALLOWANCE = 1e-18;

    /** Costs of uniformization, in nanoseconds: too small to weigh, worth it for a tolerance, and never finished. */
    private static final double TRIFLING = 1e7;

    private static final double AFFORDABLE = 6e9;
    private static final double HOPELESS = 3e11;

    /** What the work depends on. The horizon is 0 for time 0. */
    record Key(FluidModel model, Initial initial, double horizon, double tolerance) {}

    private final Key key;
    private final PhaseLimits limits;
    private final Scenario scenario;
    private final Uniformization uniformization;
    private final Memo<KernelTable<Kernels>> table = new Memo<>();

    Horizon(Key key, PhaseLimits limits) {
        Double bufferSize = key.model.bufferSize();
        StartedChain chain = key.horizon == 0
                ? StartedChain.of(key.model, key.initial, INSTANT, INSTANT_ALLOWANCE, limits)
                : StartedChain.of(key.model, key.initial, key.horizon, CUT_SHARE * key.tolerance, limits);
        this.key = key;
        this.limits = limits;
        this.scenario =
                new Scenario(chain, key.initial.level(), bufferSize == null ? Double.POSITIVE_INFINITY : bufferSize);
        this.uniformization = new Uniformization(scenario, key.tolerance);
    }

    /** The buffer at each of some times. */
    Map<Double, Snapshot> solve(
            List<Double> times, List<Double> levels, List<Integer> states, Method method, Tally tally) {
        return new Request(levels, states, times.size(), tally)
                .solve(times, key.horizon == 0 ? Method.UNIFORMIZATION : method);
    }

    @Override
    public long bytes() {
        KernelTable<Kernels> kernels = table.peek();
        return key.model.bytes()
                + key.initial.bytes()
                + scenario.bytes()
                + uniformization.bytes()
                + (kernels == null ? 0 : kernels.bytes());
    }

    private KernelTable<Kernels> table() {
        return table.get(() -> new KernelTable<>(
                scenario.rates(),
                scenario.netRates(),
                Stages.of(key.model),
                key.horizon,
                key.tolerance,
                s -> Kernels.of(scenario, s),
                Kernels.bytes(scenario.size())));
    }

    /** One request's choice between the methods. */
    private final class Request {

        private final List<Double> levels;
        private final List<Integer> states;
        private final double rows;
        private final Tally tally;
        private final Map<Double, Snapshot> found = new HashMap<>();

        Request(List<Double> levels, List<Integer> states, int times, Tally tally) {
            this.levels = levels;
            this.states = states;
            this.rows = (double) times * levels.size() * (1 + states.size());
            this.tally = tally;
        }

        Map<Double, Snapshot> solve(List<Double> times, Method method) {
            switch (method) {
                case TRANSFORM -> invert(times, Double.POSITIVE_INFINITY);
                case UNIFORMIZATION -> {
                    times.forEach(this::requireUniformization);
                    uniformize(times);
                }
                case AUTO -> choose(times);
            }
            return found;
        }

        /** Uniformization where it is cheap, then the transform, then uniformization where that fell short. */
        private void choose(List<Double> times) {
            double cheap = Math.min(HOPELESS, Math.max(TRIFLING, 2 * Inversion.usualCost(scenario.size(), rows)));
            uniformize(times.stream().filter(time -> cost(time) <= cheap).toList());
            List<Double> rest = new ArrayList<>(times);
            rest.removeAll(found.keySet());
            double fallback = rest.stream().mapToDouble(this::cost).max().orElse(0);
            invert(rest, fallback <= AFFORDABLE ? fallback : Double.POSITIVE_INFINITY);
            uniformize(rest.stream()
                    .filter(time -> cost(time) <= AFFORDABLE && !isGoodEnough(time))
                    .toList());
        }

        private boolean isGoodEnough(double time) {
            Snapshot snapshot = found.get(time);
            return snapshot != null && snapshot.worstError() + scenario.chain().cutError() <= key.tolerance;
        }

        private double cost(double time) {
            return uniformization.cost(time, rows);
        }

        private void uniformize(List<Double> times) {
            if (!times.isEmpty()) {
                keep(times, uniformization.solve(times, levels, states, tally));
            }
        }

        private void invert(List<Double> times, double worth) {
            if (!times.isEmpty()) {
                limits.requireDense(
                        scenario.size(), "Ask for earlier times, or use fewer sources, servers or customers.");
                tally.reserve(KernelTable.workingBytes(scenario.size())
                        + 64.0 * scenario.size() * (states.size() + levels.size()));
                TransformMethod method =
                        new TransformMethod(scenario, Horizon.this::table, key.horizon, levels, states);
                keep(times, method.solve(times, key.tolerance, worth, tally));
            }
        }

        private void keep(List<Double> times, List<Snapshot> snapshots) {
            for (int at = 0; at < times.size(); at++) {
                found.merge(
                        times.get(at),
                        snapshots.get(at),
                        (one, other) -> one.worstError() <= other.worstError() ? one : other);
            }
        }

        private void requireUniformization(double time) {
            if (time > scenario.timeToBoundary()) {
                throw new Refusal(
                        Refusal.Reason.UNSUPPORTED,
                        "Uniformization holds only until a backlog can run out or a finite buffer can fill, here at"
                                + " time " + number(scenario.timeToBoundary()) + ", but time " + number(time)
                                + " was asked for. The method auto or transform would work.");
            }
            if (cost(time) > HOPELESS) {
                throw new Refusal(
                        Refusal.Reason.TOO_LARGE,
                        "Uniformization to time " + number(time) + " takes about "
                                + number(Math.ceil(scenario.fastestMove() * time)) + " terms on " + scenario.size()
                                + " phases, past its limit of five minutes' work. Use the method auto or transform.");
            }
        }
    }
}
