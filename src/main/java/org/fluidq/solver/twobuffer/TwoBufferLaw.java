package org.fluidq.solver.twobuffer;

import java.util.List;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.level.Tails;

/** The joint law of the data level D and the credit level C, as one method finds it. */
sealed interface TwoBufferLaw permits ExponentialCredit, ContourLaw {

    /** A law of the data level, and the work that it took. The first level is 0. */
    record Curve(List<Double> levels, List<Tails> tails, double mean, double variance, String method, CacheUse cache) {}

    /**
     * The law at one credit level y.
     *
     * @param creditTail Pr{C > y}
     * @param whileEmpty Pr{D = 0, C <= y}
     * @param tails Pr{D > x, C > y} at each data level x
     */
    record Slice(Estimate creditTail, Tails whileEmpty, List<Tails> tails) {}

    /** A slice for each credit level, the credit's moments, and the work that they took. */
    record Surface(
            List<Slice> slices, double mean, double variance, double covariance, String method, CacheUse cache) {}

    /** β, the rate at which the far tail of C falls. */
    Estimate creditDecayRate();

    /** The law of D. */
    Curve data(List<Double> levels, TwoBufferQuery query);

    /** The joint law at the levels of {@link #data}. */
    Surface joint(Curve data, List<Double> creditLevels, TwoBufferQuery query);

    ErrorKind errorKind();

    long bytes();
}
