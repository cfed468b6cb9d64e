package org.fluidq.solver.delay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.GthFactors;

/**
 * The half of a Sylvester equation that depends on the level ahead alone, by alternating directions (ADI).
 *
 * <p>For stable A and D and any p > 0, the integral of e^{Ax} a (e^{Dx} b)ᵀ over x is 2p y zᵀ, with y = (p - A)^-1 a and
 * z = (p - D)^-1 b, and then the same integral for 2p y - a and 2p z - b. With A = U + θ and a = 1, shifts that span the
 * rates of A wear a down to nothing, whatever D is. So one set of terms 2p y serves every point of a transform.
 *
 * @param shifts the values of p, which are taken in turn
 * @param terms a row for each
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LevelExpansion(double[] shifts, DMatrixRMaj terms) {

    /** Each shift costs an inverse at every point, and wider steps cost more terms. */
    private static final double SHIFT_RATIO = 8;

    private static final double NEGLIGIBLE = 0x1p-56;
    private static final int MOST_TERMS = 50_000;

    /** With θ as {@code levelDecay}. */
    static LevelExpansion of(FluidAhead ahead, double levelDecay) {
        double slowest = ahead.decayRate() - levelDecay;
        double[] shifts = DoubleStream.iterate(
                        2 * slowest,
                        shift -> shift <= 2 * slowest || shift < 3 * ahead.fastestRate(),
                        shift -> shift * SHIFT_RATIO)
                .toArray();
        Work.reserve((shifts.length + 2.0) * Double.BYTES * ahead.size() * ahead.size());
        List<GthFactors> resolvents = Arrays.stream(shifts)
                .mapToObj(shift -> ahead.resolvent(shift - levelDecay))
                .toList();
        List<double[]> terms = new ArrayList<>();
        double[] left = Vectors.filled(ahead.size(), 1);
        while (Arrays.stream(left).anyMatch(entry -> Math.abs(entry) > NEGLIGIBLE)) {
            if (terms.size() == MOST_TERMS) {
                throw new Refusal(
                        Refusal.Reason.TOO_LARGE, "The periods are too nearly constant. Use an scv nearer to 1.");
            }
            int turn = terms.size() % shifts.length;
            Work.reserve(2.0 * Double.BYTES * left.length);
            double[] term = resolvents.get(turn).solve(left);
            for (int phase = 0; phase < term.length; phase++) {
                term[phase] *= 2 * shifts[turn];
                left[phase] = term[phase] - left[phase];
            }
            terms.add(term);
        }
        return new LevelExpansion(shifts, new DMatrixRMaj(terms.toArray(double[][]::new)));
    }
}
