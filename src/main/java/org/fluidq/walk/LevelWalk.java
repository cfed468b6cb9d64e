package org.fluidq.walk;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;

/**
 * The net input, looked at backward in time and clocked by the distance that it travels.
 *
 * <p>By Loynes's construction, Pr{Q > x, phase j} = π_j h_j(x), where h_j(x) is the chance that this walk, started in
 * phase j, rises by x (before it falls by B - x, in a buffer of size B). Phases of zero net rate move the walk nowhere
 * and are censored. The walk's own phases are the filling ones first, then the draining ones.
 */
public final class LevelWalk {

    private final Chain chain;
    private final int filling;
    private final int still;

    /** The chain's phases in the order still, filling, draining. */
    private final int[] order;

    /** π, in that order. */
    private final double[] law;

    private final SparseMatrix afterStill;
    private final SparseMatrix rates;
    private final double[] leavingRates;
    private final double[] flux;
    private final double drift;

    /** The chain must have a filling phase and a draining one. */
    public LevelWalk(Chain chain) {
        this(chain, chain.reversedRates());
    }

    private LevelWalk(Chain chain, SparseMatrix moves) {
        this.chain = chain;
        double[] netRates = chain.phases().each(Phase::netRate);
        int[] fillingPhases = Vectors.indicesWhere(netRates, rate -> rate > 0);
        int[] moving = IntStream.concat(
                        Arrays.stream(fillingPhases), Arrays.stream(Vectors.indicesWhere(netRates, rate -> rate < 0)))
                .toArray();
        this.filling = fillingPhases.length;
        this.still = netRates.length - moving.length;
        this.order = IntStream.concat(
                        Arrays.stream(Vectors.indicesWhere(netRates, rate -> rate == 0)), Arrays.stream(moving))
                .toArray();

        this.law = Vectors.select(chain.law(), order);

        SparseMatrix ordered = moves.select(order, order);
        StateReduction censored = still == 0 ? null : StateReduction.censoring(ordered, still);
        double[] speeds =
                Arrays.stream(moving).mapToDouble(j -> Math.abs(netRates[j])).toArray();
        this.afterStill = censored == null ? SparseMatrix.zero(0, order.length) : censored.nextPhases();
        this.rates = (censored == null ? ordered : censored.remainingRates()).divideRows(speeds);
        this.leavingRates = rates.rowSums();
        this.drift = chain.drift();
        this.flux = new double[moving.length];
        Arrays.setAll(flux, phase -> chain.probability(moving[phase]) * speeds[phase]);
    }

    private LevelWalk(LevelWalk plain, double[] odds) {
        this.chain = plain.chain;
        this.filling = plain.filling;
        this.still = plain.still;
        this.order = plain.order;
        this.afterStill = plain.afterStill;
        this.flux = plain.flux;
        this.drift = plain.drift;
        SparseMatrix.Builder tilted = SparseMatrix.builder(odds.length, odds.length);
        plain.rates.forEach((from, to, rate) -> tilted.add(from, to, rate * (odds[to] / odds[from])));
        this.rates = tilted.build();
        this.leavingRates = rates.rowSums();
        double total = Vectors.dot(plain.law, odds);
        this.law = new double[odds.length];
        Arrays.setAll(law, phase -> plain.law[phase] * odds[phase] / total);
    }

    /** The walk forward in time, whose slabs carry flows of probability. It may lack draining phases, and π may have zeros. */
    public static LevelWalk forward(Chain chain) {
        return new LevelWalk(chain, chain.phases().rates());
    }

    /**
     * This walk given an event whose probability, from each phase, is in proportion to {@code odds} (Doob's transform).
     * Its rates and weights change; its flux and drift stay those of the chain. The chain must have no still phase.
     */
    public LevelWalk given(double[] odds) {
        return new LevelWalk(this, odds);
    }

    public Chain chain() {
        return chain;
    }

    public int size() {
        return rates.rows();
    }

    public int filling() {
        return filling;
    }

    public int draining() {
        return size() - filling;
    }

    /** T without its diagonal: changes of phase per unit of distance. */
    public SparseMatrix rates() {
        return rates;
    }

    /** |T_jj|. */
    public double leavingRate(int phase) {
        return leavingRates[phase];
    }

    /** The largest leaving rate among the first {@code count} phases. */
    public double fastestRate(int count) {
        return Vectors.max(Arrays.copyOf(leavingRates, count));
    }

    double fastestDrainingRate() {
        return Vectors.max(Arrays.copyOfRange(leavingRates, filling, size()));
    }

    /** π_j |d_j|. */
    double[] flux() {
        return flux.clone();
    }

    /** π_j |d_j| on the filling phases: the fluid that each adds per unit of time. */
    public double[] fillingFlux() {
        return Arrays.copyOf(flux, filling);
    }

    /** π_j |d_j| on the draining phases. */
    public double[] drainingFlux() {
        return Arrays.copyOfRange(flux, filling, size());
    }

    /** The mean net rate. */
    public double drift() {
        return drift;
    }

    /** Weights w on the walk's phases such that w·h(x) = Pr{Q > x}. */
    public double[] weights() {
        return throughStillPhases(law.clone());
    }

    /** Weights w such that w·h(x) = Pr{Q > x, state}. */
    public double[] weights(int state) {
        return weights(phase -> phase.state() == state ? 1 : 0);
    }

    /** Weights w such that w·h(x) is the mean of a measure of the phase, counted while Q > x. */
    public double[] weights(ToDoubleFunction<Phase> measure) {
        double[] each = Vectors.of(
                order.length,
                at -> law[at] * measure.applyAsDouble(chain.phases().get(order[at])));
        return throughStillPhases(each);
    }

    /** The entries of the filling phases, from values in the chain's own order. */
    public double[] onFillingPhases(double[] values) {
        return Vectors.select(values, Arrays.copyOfRange(order, still, still + filling));
    }

    public long bytes() {
        return rates.bytes() + afterStill.bytes() + 28L * order.length;
    }

    /** A walk that starts in a still phase starts, in effect, in the first moving phase that it reaches. */
    private double[] throughStillPhases(double[] weights) {
        afterStill.forEach((from, to, probability) -> weights[to] += weights[from] * probability);
        return Arrays.copyOfRange(weights, still, weights.length);
    }
}
