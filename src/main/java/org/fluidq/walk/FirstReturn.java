package org.fluidq.walk;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;

/**
 * Whether, and in which filling phase, a stable walk that sets off downward comes back to its level.
 *
 * @param outcomes a row for each draining phase: H, then in the last column the chance f of never returning
 * @param steps the doublings or rounds that it took; 0 with one draining phase
 * @param crossings see {@link Junction#crossings}
 */
public record FirstReturn(DMatrixRMaj outcomes, int steps, double crossings) {

    /** Doubling ends when no phase rises through the slab with more than this chance... */
    private static final double IMPASSABLE = 1e-16;

    /** ...and the last step changed H by no more than this share, whose square is what the next would change. */
    private static final double SETTLED = 1e-8;

    /** Doubling takes about this many steps. */
    public static final int USUAL_DOUBLINGS = 18;

    public static FirstReturn of(LevelWalk walk, PhaseLimits limits) {
        if (walk.draining() == 1) {
            return byBalance(walk);
        }
        double doubling = USUAL_DOUBLINGS * Cost.ofDoubling(walk.filling(), walk.draining());
        Optional<FirstReturn> sparse = doubling > Cost.SLIGHT || walk.size() > limits.dense()
                ? FewDrainingPhases.firstReturn(
                        walk, Math.min(doubling, limits.effort().operations() / 2))
                : Optional.empty();
        return sparse.orElseGet(() -> {
            limits.requireDense(walk.size());
            return Work.briefly(() -> byDoubling(walk));
        });
    }

    /** H, for one draining phase. */
    public double[] returns(int drainingPhase) {
        return Matrices.block(outcomes, drainingPhase, 0, 1, outcomes.numCols - 1).data;
    }

    /** f. */
    double[] escapes() {
        return Matrices.rowSums(outcomes, outcomes.numCols - 1, outcomes.numCols);
    }

    /** Sericola and Tuffin, Lemma 1 and (4): with one draining phase, the balance of flux alone fixes H and f. */
    public static FirstReturn byBalance(LevelWalk walk) {
        DMatrixRMaj outcomes = new DMatrixRMaj(1, walk.filling() + 1);
        System.arraycopy(walk.fillingFlux(), 0, outcomes.data, 0, walk.filling());
        outcomes.set(0, walk.filling(), -walk.drift());
        Matrices.normalizeRows(outcomes);
        return new FirstReturn(outcomes, 0, 1);
    }

    public static FirstReturn byDoubling(LevelWalk walk) {
        Slab slab = Slab.lopsided(walk);
        int doublings = 0;
        double crossings = 1;
        boolean settled = false;
        while (!settled) {
            Junction junction = new Junction(slab);
            Slab doubled = junction.doubled().balanced(walk);
            crossings = Math.max(crossings, junction.crossings(walk.fillingFlux()));
            settled = isSettled(slab, doubled);
            slab = doubled;
            doublings++;
        }
        return new FirstReturn(outcomes(slab.falling()), doublings, crossings);
    }

    private static boolean isSettled(Slab before, Slab after) {
        double[] earlier = before.falling().backProbabilities();
        double[] later = after.falling().backProbabilities();
        for (int phase = 0; phase < later.length; phase++) {
            if (later[phase] - earlier[phase] > SETTLED * later[phase] + Double.MIN_NORMAL) {
                return false;
            }
        }
        return !(Vectors.max(after.rising().throughProbabilities()) > IMPASSABLE);
    }

    private static DMatrixRMaj outcomes(Slab.Entry falling) {
        int filling = falling.back().numCols;
        DMatrixRMaj outcomes = new DMatrixRMaj(falling.size(), filling + 1);
        Matrices.insert(falling.back(), outcomes, 0, 0);
        Matrices.insert(DMatrixRMaj.wrap(falling.size(), 1, falling.throughProbabilities()), outcomes, 0, filling);
        return outcomes;
    }
}
