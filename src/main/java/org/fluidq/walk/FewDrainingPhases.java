package org.fluidq.walk;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.StationaryLaw;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;

/**
 * The first return for a long, sparse chain with few draining phases, such as a busy queue with two servers.
 *
 * <p>Forward in time, let Ψ give the draining phase in which the level comes back down, and V = T-- + T-+ Ψ be the
 * generator of the phase at each new low. Given V, T++ Ψ + Ψ V = -T+- is linear: it is a sparse M-matrix on pairs of a
 * filling and a draining phase. Solving the two in turn converges whatever the load, as every Ψ on the way is
 * stochastic. Then H is Ψ reversed, and the buffer empties in the stationary law of V.
 */
public final class FewDrainingPhases {

    /** The work grows with the cube of the number of draining phases, and past this it never pays. */
    public static final int MOST = 32;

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

    /** Phases with less than this share of the largest flux hardly change V. */
    private static final double SELDOM = 1e-17;

    private final LevelWalk walk;
    private final int draining;
    private final int[] order;
    private final SparseMatrix amongFilling;
    private final SparseMatrix toDraining;
    private final SparseMatrix amongDraining;
    private final DMatrixRMaj toFilling;

    /** V, and the Ψ that it came from, after some rounds. */
    private record Solution(SparseMatrix descent, DMatrixRMaj returns, int rounds) {}

    /** The problem on some of the filling phases, farthest first. */
    private FewDrainingPhases(LevelWalk walk, SparseMatrix forward, int[] order) {
        int[] drainingPhases = IntStream.range(walk.filling(), walk.size()).toArray();
        this.walk = walk;
        this.draining = walk.draining();
        this.order = order;
        this.amongFilling = forward.select(order, order);
        this.toDraining = forward.select(order, drainingPhases);
        this.amongDraining = forward.select(drainingPhases, drainingPhases);
        this.toFilling = forward.select(drainingPhases, order).toDense();
    }

    /** Empty if it would not converge within a {@link Cost}. Most rounds need only the phases that are often visited. */
    public static Optional<FirstReturn> firstReturn(LevelWalk walk, double budget) {
        double[] flux = walk.flux();
        double largest = Vectors.max(flux);
        if (walk.draining() > MOST || Arrays.stream(flux).min().orElseThrow() < LEAST_FLUX * largest) {
            return Optional.empty();
        }
        SparseMatrix.Builder reversal = SparseMatrix.builder(walk.size(), walk.size());
        walk.rates().forEach((from, to, rate) -> reversal.add(to, from, rate * (flux[from] / flux[to])));
        SparseMatrix forward = reversal.build();
        int[] order = Arrays.copyOf(
                Graphs.farthestFirst(
                        forward, IntStream.range(walk.filling(), walk.size()).toArray()),
                walk.filling());
        int[] often = Arrays.stream(order)
                .dropWhile(phase -> flux[phase] < SELDOM * largest)
                .toArray();

        FewDrainingPhases whole = new FewDrainingPhases(walk, forward, order);
        FewDrainingPhases near = often.length == 0 ? whole : new FewDrainingPhases(walk, forward, often);
        int rounds = near.roundsWithin(budget);
        if (rounds < USUAL_ROUNDS + USUAL_ROUNDS_PER_PHASE * walk.draining()) {
            return Optional.empty();
        }
        DMatrixRMaj anywhere = new DMatrixRMaj(order.length, walk.draining());
        anywhere.fill(1.0 / walk.draining());
        return near.iterate(new Solution(whole.descent(anywhere), anywhere, 0), rounds)
                .flatMap(rough -> whole.iterate(rough, whole.roundsWithin(budget)))
                .map(whole::reversed);
    }

    /** An elimination within a band costs the square of its width for each row. */
    private int roundsWithin(double budget) {
        double[] reach = new double[order.length];
        amongFilling.forEach((from, to, rate) -> reach[from] = Math.max(reach[from], Math.abs(to - from)));
        double perRound = Arrays.stream(reach)
                .map(width -> draining * (OVERHEAD_PER_PAIR + Math.pow(draining * (width + 1), 2)))
                .sum();
        return (int) Math.min(MOST_ROUNDS, budget / perRound);
    }

    private Optional<Solution> iterate(Solution start, int rounds) {
        SparseMatrix descent = start.descent;
        double lastChange = Double.POSITIVE_INFINITY;
        for (int round = 1; round <= rounds; round++) {
            SparseMatrix given = descent;
            DMatrixRMaj returns = Work.briefly(() -> returnsGiven(given));
            descent = descent(returns);
            double change = relativeChange(given.toDense(), descent.toDense());
            if (change <= CONVERGED || (change <= ROUNDING && change >= lastChange)) {
                return Optional.of(new Solution(descent, returns, start.rounds + round));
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
    private DMatrixRMaj returnsGiven(SparseMatrix descent) {
        double[] lows = StationaryLaw.probabilities(descent);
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
        double[] exits = Vectors.of(pairs, pair -> ending[pair / draining]);
        double[] endingThere = new double[pairs];
        toDraining.forEach((from, to, rate) -> endingThere[from * draining + to] = rate / lows[to]);

        double[] scaled = StateReduction.of(rates.build(), exits).solve(endingThere);
        Arrays.setAll(scaled, pair -> scaled[pair] * lows[pair % draining]);
        DMatrixRMaj returns = DMatrixRMaj.wrap(order.length, draining, scaled);
        Matrices.normalizeRows(returns);
        return returns;
    }

    /** A regime near a load of 1 by itself would have kept the rounds from converging, so none adds to the error. */
    private FirstReturn reversed(Solution solution) {
        double[] lows = StationaryLaw.probabilities(solution.descent);
        double[] flux = walk.flux();
        DMatrixRMaj outcomes = new DMatrixRMaj(draining, order.length + 1);
        for (int k = 0; k < draining; k++) {
            for (int at = 0; at < order.length; at++) {
                outcomes.set(k, order[at], flux[order[at]] * solution.returns.get(at, k));
            }
            outcomes.set(k, order.length, -walk.drift() * lows[k]);
        }
        Matrices.normalizeRows(outcomes);
        return new FirstReturn(outcomes, solution.rounds, 1);
    }

    private static double relativeChange(DMatrixRMaj before, DMatrixRMaj after) {
        return IntStream.range(0, before.data.length)
                .mapToDouble(at -> Math.abs(after.data[at] - before.data[at]) / (after.data[at] + Double.MIN_NORMAL))
                .max()
                .orElseThrow();
    }
}
