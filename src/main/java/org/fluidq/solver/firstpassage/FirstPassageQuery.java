package org.fluidq.solver.firstpassage;

import java.util.List;
import org.fluidq.model.Checks;
import org.fluidq.model.Initial;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Tolerance;

/**
 * What to compute about the time until the level first reaches a mark.
 *
 * @param tailProbabilities chances of not having reached it, whose times are wanted
 * @param tolerance for the smaller of the two chances at each time
 * @param samplingTolerance what a simulation aims for. Where it is not {@code tolerance}, a model is sampled only if the
 *     transform cannot take it.
 * @param summary whether to give the chance of ever reaching the mark, and the mean time
 */
@PublicApi
public record FirstPassageQuery(
        List<Double> times,
        Initial initial,
        Mark mark,
        List<Double> tailProbabilities,
        Tolerance tolerance,
        Method method,
        Tolerance samplingTolerance,
        boolean summary) {

    public static final Tolerance DEFAULT_TOLERANCE =
            Tolerance.relative(1e-6).withFloor(Tolerance.INVERSION_FLOOR).asDefault();

    /** Which method to use. */
    public enum Method {
        /** The transform, unless the model is too large for it or a simulation meets the tolerance at less cost. */
        AUTO,
        /** The Laplace transform in time, inverted numerically. */
        TRANSFORM,
        /** Importance sampling, for finite sources that start in their stationary law. */
        SIMULATION
    }

    public FirstPassageQuery {
        times = Checks.nonNegative("times", times);
        tailProbabilities = Checks.tails(tailProbabilities);
    }

    /** The distribution at some times and the summary, by the default tolerance and method. */
    public static FirstPassageQuery of(List<Double> times, Initial initial, Mark mark) {
        return new FirstPassageQuery(
                times, initial, mark, List.of(), DEFAULT_TOLERANCE, Method.AUTO, Tolerance.SAMPLED, true);
    }
}
