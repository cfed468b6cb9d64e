package org.fluidq.solver.delay;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.numerics.PoissonMixture;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Memo;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.ErrorModel;
import org.fluidq.walk.Cost;
import org.jspecify.annotations.Nullable;

/**
 * The delay in an unlimited buffer whose service never adds to the fluid ahead, as a series of positive terms.
 *
 * <p>Fluid still waits at t if it found more ahead than the output C(t) left for it since. So the flow that does is the sum of the
 * entries of F ∘ G(t), where row j of G is E_j[e^{U C(t)}] 1. As G' = QG + diag(c) G Uᵀ, that is a phase-type tail, and
 * uniformization gives it as a Poisson mixture of terms that do not depend on t.
 */
final class PassageSeries {

    private static final double ROUNDINGS_PER_TERM = 4;

    /** The terms so far, and the G of the next one. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Stored(double[] terms, DMatrixRMaj next) {}

    private final FluidAhead ahead;
    private final DMatrixRMaj shares;
    private final DMatrixRMaj ascentMoves;
    private final Uniformized service;
    private final double[] outputRates;
    private final double levelRate;
    private final double burstiness;
    private final Memo<Stored> memo = new Memo<>();

    PassageSeries(ServedChain queue, FluidAhead ahead) {
        this.ahead = ahead;
        this.shares = ahead.flows(queue);
        CommonOps_DDRM.divide(shares, queue.meanArrivalRate());
        this.ascentMoves = CommonOps_DDRM.transpose(ahead.moves(), null);
        this.service = Uniformized.of(queue.service().rates());
        this.outputRates = queue.service().each(phase -> -phase.netRate());
        this.levelRate = Vectors.max(outputRates) * ahead.fastestRate();
        this.burstiness = queue.burstiness();
    }

    /** What the terms up to a delay cost, whether or not they are there already; see {@link Cost}. */
    double cost(double delay) {
        double perTerm = Cost.ofProduct(shares.numRows, shares.numCols, shares.numCols)
                + shares.numCols * (service.cost() + 4.0 * shares.numRows);
        return PoissonMixture.termsNeeded(rate() * delay) * perTerm;
    }

    /** The relative error that the terms up to a delay pile up. */
    double rounding(double delay) {
        return ROUNDINGS_PER_TERM * ROUNDOFF * PoissonMixture.termsNeeded(rate() * delay);
    }

    Estimate tail(double delay, TermCount terms) {
        int count = (int) PoissonMixture.termsNeeded(rate() * delay);
        Stored stored = memo.get(have -> have.terms.length >= count, have -> extend(have, count, terms));
        terms.read(UnlimitedDelay.SERIES, count);
        double tail = PoissonMixture.of(rate() * delay, stored.terms);
        return ahead.probability(tail, tail * rounding(delay), burstiness);
    }

    long bytes() {
        Stored stored = memo.peek();
        return 2 * Matrices.bytes(shares)
                + Matrices.bytes(ascentMoves)
                + (stored == null ? 0 : (long) Double.BYTES * stored.terms.length);
    }

    private double rate() {
        return service.rate() + levelRate;
    }

    private Stored extend(@Nullable Stored have, int count, TermCount counted) {
        Work.reserve((double) Double.BYTES * count);
        Stored start = have != null
                ? have
                : new Stored(
                        new double[0],
                        DMatrixRMaj.wrap(shares.numRows, shares.numCols, Vectors.filled(shares.data.length, 1)));
        double[] terms = Arrays.copyOf(start.terms, count);
        DMatrixRMaj waiting = start.next;
        for (int term = start.terms.length; term < count; term++) {
            terms[term] = Vectors.dot(shares.data, waiting.data);
            waiting = terms[term] < ErrorModel.UNDERFLOW ? waiting.createLike() : step(waiting);
        }
        counted.computed(count - start.terms.length);
        return new Stored(terms, waiting);
    }

    /** Either the service moves, or the output wears down the level ahead. */
    private DMatrixRMaj step(DMatrixRMaj waiting) {
        Work.spend(500 + 6.0 * waiting.data.length);
        DMatrixRMaj next = service.times(waiting);
        DMatrixRMaj worn = Matrices.multiply(waiting, ascentMoves);
        for (int row = 0, at = 0; row < next.numRows; row++) {
            for (int phase = 0; phase < next.numCols; phase++, at++) {
                double staying = levelRate - outputRates[row] * ahead.leavingRate(phase);
                next.data[at] = (service.rate() * next.data[at]
                                + outputRates[row] * worn.data[at]
                                + staying * waiting.data[at])
                        / rate();
            }
        }
        return next;
    }
}
