package org.fluidq.solver.stationary.thresholds;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.List;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.level.ErrorModel;

/**
 * Adds up the {@link ErrorModel}s of the bands.
 *
 * <p>A band that pushes the level up, above one that pushes it down, makes a barrier with a likely place on each side.
 * A tail then hides exponents that cancel, though their errors do not, and whatever is misplaced across the barrier
 * stays there for as much longer as the barrier is high.
 */
final class ThresholdErrors {

    /** For a buffer that has no band. */
    private static final double LEAST_ROUNDING = 32 * ROUNDOFF;

    private final List<Band> bands;
    private final double rounding;
    private final double barrier;
    private final double absolute;

    /** {@code floor} is the absolute error of the law apart from the bands. */
    ThresholdErrors(List<Band> bands, int phases, double floor) {
        double downward = 0;
        double hidden = 0;
        double misplaced = floor;
        double largest = LEAST_ROUNDING + phases * ROUNDOFF;
        for (Band band : bands) {
            downward += Math.max(0, -band.tilt());
            hidden += Math.min(downward, Math.max(0, band.tilt()));
            misplaced += band.errors().absolute();
            largest = Math.max(largest, band.errors().rounding());
        }
        this.bands = bands;
        this.rounding = largest;
        this.barrier = hidden;
        this.absolute = Math.min(1, Math.exp(Math.log(misplaced) + hidden));
    }

    Estimate of(double probability) {
        return Estimate.probability(probability, probability * relative(probability, 0) + absolute);
    }

    /** The relative error of a moment of some order, over a part of the law that has the given probability. */
    double relative(double probability, int order) {
        double exponent = -Math.log(Math.max(Math.min(1, probability), Double.MIN_VALUE)) + 2 * (barrier + order);
        double relative = rounding * (1 + bands.size() + exponent);
        for (Band band : bands) {
            relative += band.errors().conditioning() * (2 + order + Math.min(exponent, Math.abs(band.tilt())));
        }
        return Math.expm1(Math.min(relative, 1));
    }

    double absolute() {
        return absolute;
    }
}
