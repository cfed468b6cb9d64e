package org.fluidq.solver.timedependent;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.chain.started.Stages;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Contour;
import org.fluidq.solver.Memo;
import org.fluidq.walk.discounted.ReturnKernels;

/** A chain's contour for one horizon, and what has been solved at its points. Requests share it. */
final class KernelTable<K> {

    private static final long MOST_KEPT_BYTES = 48 << 20;
    private static final int BYTES_PER_SLOT = 200;

    /** The discount, times the horizon, at which the conditioning is measured: no more than any contour's. */
    private static final double PROBE = 1;

    private final int phases;
    private final double conditioning;
    private final Contour contour;
    private final Ringing ringing;
    private final Function<Complex, K> solve;
    private final long bytesEach;
    private final Map<Integer, Memo<K>> kept = new ConcurrentHashMap<>();

    /**
     * Chooses the contour.
     *
     * @param stages the model's {@link Stages}
     * @param solve what to compute at a point
     * @param bytesEach about how much memory that takes to keep
     */
    KernelTable(
            SparseMatrix rates,
            double[] netRates,
            int stages,
            double horizon,
            double tolerance,
            Function<Complex, K> solve,
            long bytesEach) {
        ReturnKernels probe = new ReturnKernels(rates, netRates, Complex.ofCartesian(PROBE / horizon, 0));
        this.phases = netRates.length;
        this.conditioning = Math.max(1, probe.crossings().norm());
        this.contour = Contour.of(horizon, tolerance, conditioning);
        this.ringing = new Ringing(rates, netRates, stages);
        this.solve = solve;
        this.bytesEach = BYTES_PER_SLOT + bytesEach;
    }

    /** About how many nanoseconds one point takes on one core, from its kernels to a few levels. */
    static double pointCost(int phases) {
        return 40_000 + (double) phases * phases * (900 + 4.0 * phases);
    }

    /** About how much memory a thread needs to solve one point. */
    static double workingBytes(int phases) {
        return 40 * 16.0 * phases * phases;
    }

    int phases() {
        return phases;
    }

    Contour contour() {
        return contour;
    }

    /** The part of the error that more terms cannot lower. */
    double floor(double time, int terms) {
        return contour.aliasing() + conditioning * contour.rounding(time, terms);
    }

    /** The oscillations that so many terms may miss. Their average passes the lower half of the frequencies. */
    double unseen(double time, int terms) {
        return ringing.above(contour.frequency(terms / 2.0), time);
    }

    Ringing ringing() {
        return ringing;
    }

    K at(int term, Tally tally) {
        Memo<K> memo =
                term < MOST_KEPT_BYTES / bytesEach ? kept.computeIfAbsent(term, absent -> new Memo<>()) : new Memo<>();
        boolean[] fresh = {false};
        K found = memo.get(() -> {
            fresh[0] = true;
            Work.spend(pointCost(phases));
            return solve.apply(contour.point(term));
        });
        tally.countTerms(1, fresh[0]);
        return found;
    }

    /** The memory that the table takes once it has so many terms. */
    long bytes(int terms) {
        return Math.min(MOST_KEPT_BYTES, terms * bytesEach);
    }

    long bytes() {
        return bytes(kept.size());
    }
}
