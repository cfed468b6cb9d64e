package org.fluidq.solver.stationary;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.StationaryLaw;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.Matrices;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/**
 * The first return for a long, sparse chain with few draining phases, such as a busy queue with two servers.
 *
 * <p>Forward in time, let Ψ give the draining phase in which the level comes back down, and V = T-- + T-+ Ψ be the
 * generator of the phase at each new low. Given V, T++ Ψ + Ψ V = -T+- is linear: it is a sparse M-matrix on pairs of a
 * filling and a draining phase. Solving the two in turn converges whatever the load, as every Ψ on the way is
 * stochastic. Then H is Ψ reversed, and the buffer empties in the stationary law of V.
 */
final class FewDrainingPhases {

    /** The work grows with the cube of the number of draining phases, and past this it never pays. */
    static final int MOST = 32;

    /** It usually takes 25 rounds and 4 more for each draining phase. */
    private static final int USUAL_ROUNDS = 25;

    private static final int USUAL_ROUNDS_PER_PHASE = 4;
    private static final int MOST_ROUNDS = 300;
    private static final double OVERHEAD_PER_PAIR = 300;

    /** A round that changes V by this share has converged; one that changes it by the second has only rounding left. */
    private static final double CONVERGED = 0x1p-50;

    private static final double ROUNDING = 0x1p-46;

    /** Reversing the walk divides by the flux. */
    private static final double LEAST_FLUX = 1e-200;

    private final LevelWalk walk;
    private final int draining;
    private final int[] order;
    private final SparseMatrix amongFilling;
    private final SparseMatrix toDraining;
    private final SparseMatrix amongDraining;
    private final DMatrixRMaj toFilling;

    private FewDrainingPhases(LevelWalk walk, double[] flux) {
        SparseMatrix.Builder builder = SparseMatrix.builder(walk.size(), walk.size());
        walk.rates().forEach((from, to, rate) -> builder.add(to, from, rate * (flux[from] / flux[to])));
        SparseMatrix forward = builder.build();
        int[] drainingPhases = IntStream.range(walk.filling(), walk.size()).toArray();
        this.walk = walk;
        this.draining = walk.draining();
        this.order = Arrays.copyOf(Graphs.farthestFirst(forward, drainingPhases), walk.filling());
        this.amongFilling = forward.select(order, order);
        this.toDraining = forward.select(order, drainingPhases);
        this.amongDraining = forward.select(drainingPhases, drainingPhases);
        this.toFilling = forward.select(drainingPhases, order).toDense();
    }

    /** Empty if it would not converge within a {@link Cost}. */
    static Optional<FirstReturn> firstReturn(LevelWalk walk, double budget) {
        double[] flux = walk.flux();
        if (walk.draining() > MOST || Arrays.stream(flux).min().orElseThrow() < LEAST_FLUX * Vectors.max(flux)) {
            return Optional.empty();
        }
        FewDrainingPhases problem = new FewDrainingPhases(walk, flux);
        int rounds = (int) Math.min(MOST_ROUNDS, budget / problem.costPerRound());
        return rounds < USUAL_ROUNDS + USUAL_ROUNDS_PER_PHASE * walk.draining()
                ? Optional.empty()
                : problem.iterate(rounds);
    }

    /** An elimination within a band costs the square of its width for each row. */
    private double costPerRound() {
        double[] reach = new double[order.length];
        amongFilling.forEach((from, to, rate) -> reach[from] = Math.max(reach[from], Math.abs(to - from)));
        return Arrays.stream(reach)
                .map(width -> draining * (OVERHEAD_PER_PAIR + Math.pow(draining * (width + 1), 2)))
                .sum();
    }

    private Optional<FirstReturn> iterate(int rounds) {
        DMatrixRMaj returns = new DMatrixRMaj(order.length, draining);
        returns.fill(1.0 / draining);
        double lastChange = Double.POSITIVE_INFINITY;
        for (int round = 1; round <= rounds; round++) {
            SparseMatrix descent = descent(returns);
            double[] lows = StationaryLaw.probabilities(descent);
            DMatrixRMaj next = Work.briefly(() -> returnsGiven(descent, lows));
            double change = relativeChange(descent.toDense(), descent(next).toDense());
            returns = next;
            if (change <= CONVERGED || (change <= ROUNDING && change >= lastChange)) {
                return Optional.of(reversed(returns, lows, round));
            }
            lastChange = change;
        }
        return Optional.empty();
    }

    /** V, without its diagonal. */
    private SparseMatrix descent(DMatrixRMaj returns) {
        DMatrixRMaj afterRising = Matrices.multiply(toFilling, returns);
        SparseMatrix.Builder rates = SparseMatrix.builder(draining, draining);
        amongDraining.forEach(rates::add);
        for (int at = 0; at < draining * draining; at++) {
            rates.addRate(at / draining, at % draining, afterRising.data[at]);
        }
        return rates.build();
    }

    /** Ψ for a given V. Dividing column k by V's stationary probability makes the pairs a Markov chain. */
    private DMatrixRMaj returnsGiven(SparseMatrix descent, double[] lows) {
        int pairs = order.length * draining;
        SparseMatrix.Builder rates = SparseMatrix.builder(pairs, pairs);
        amongFilling.forEach((from, to, rate) -> {
            for (int k = 0; k < draining; k++) {
                rates.add(from * draining + k, to * draining + k, rate);
            }
        });
        descent.forEach((from, to, rate) -> {
            for (int first = 0; first < pairs; first += draining) {
                rates.add(first + to, first + from, rate * lows[from] / lows[to]);
            }
        });
        double[] ending = toDraining.rowSums();
        double[] exits = IntStream.range(0, pairs)
                .mapToDouble(pair -> ending[pair / draining])
                .toArray();
        double[] endingThere = new double[pairs];
        toDraining.forEach((from, to, rate) -> endingThere[from * draining + to] = rate / lows[to]);

        double[] scaled = StateReduction.of(rates.build(), exits).solve(endingThere);
        Arrays.setAll(scaled, pair -> scaled[pair] * lows[pair % draining]);
        DMatrixRMaj returns = DMatrixRMaj.wrap(order.length, draining, scaled);
        Matrices.normalizeRows(returns);
        return returns;
    }

    /** A regime near a load of 1 by itself would have kept the rounds from converging, so none adds to the error. */
    private FirstReturn reversed(DMatrixRMaj returns, double[] lows, int rounds) {
        double[] flux = walk.flux();
        DMatrixRMaj outcomes = new DMatrixRMaj(draining, order.length + 1);
        for (int k = 0; k < draining; k++) {
            for (int at = 0; at < order.length; at++) {
                outcomes.set(k, order[at], flux[order[at]] * returns.get(at, k));
            }
            outcomes.set(k, order.length, -walk.drift() * lows[k]);
        }
        Matrices.normalizeRows(outcomes);
        return new FirstReturn(outcomes, rounds, 1);
    }

    private static double relativeChange(DMatrixRMaj before, DMatrixRMaj after) {
        return IntStream.range(0, before.data.length)
                .mapToDouble(at -> Math.abs(after.data[at] - before.data[at]) / (after.data[at] + Double.MIN_NORMAL))
                .max()
                .orElseThrow();
    }
}
