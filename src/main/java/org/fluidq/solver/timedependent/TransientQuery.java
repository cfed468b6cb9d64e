package org.fluidq.solver.timedependent;

import java.util.List;
import org.fluidq.model.Checks;
import org.fluidq.model.Initial;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Tolerance;

/**
 * What to compute about the buffer at some times.
 *
 * @param levels where to give the distribution; with none, the timeline alone is computed
 * @param states states of the source with which to give each level's joint probabilities
 * @param tolerance absolute, or relative to each tail
 * @param tailProbabilities tails for which to give the level at each time
 * @param samplingTolerance what a simulation aims for. Where it is not {@code tolerance}, a model is sampled only if no
 *     exact method can take it.
 */
@PublicApi
public record TransientQuery(
        List<Double> times,
        List<Double> levels,
        Initial initial,
        List<Integer> states,
        Tolerance tolerance,
        Method method,
        List<Double> tailProbabilities,
        Tolerance samplingTolerance) {

    public static final Tolerance DEFAULT_TOLERANCE = Tolerance.absolute(1e-8).asDefault();

    /** Which method to use. */
    public enum Method {
        /** For each time, the cheaper exact method that meets the tolerance; a simulation where both are too dear. */
        AUTO,
        /** Ahn and Ramaswami's Laplace transform in time, inverted numerically. */
        TRANSFORM,
        /** Sericola's series, for as long as the level can reach no boundary but one at which it starts. */
        UNIFORMIZATION,
        /** Importance sampling, for finite sources that start in their stationary law. */
        SIMULATION
    }

    public TransientQuery {
        times = Checks.nonNegative("times", times);
        levels = Checks.positions("levels", levels);
        states = List.copyOf(states);
        tailProbabilities = Checks.tails(tailProbabilities);
    }

    public TransientQuery(
            List<Double> times,
            List<Double> levels,
            Initial initial,
            List<Integer> states,
            Tolerance tolerance,
            Method method) {
        this(times, levels, initial, states, tolerance, method, List.of(), tolerance.ifGivenElse(Tolerance.SAMPLED));
    }

    /** The distribution at some times and levels, by the default tolerance and method. */
    public static TransientQuery of(List<Double> times, List<Double> levels, Initial initial) {
        return new TransientQuery(times, levels, initial, List.of(), DEFAULT_TOLERANCE, Method.AUTO);
    }

    public TransientQuery withMethod(Method newMethod) {
        return new TransientQuery(
                times, levels, initial, states, tolerance, newMethod, tailProbabilities, samplingTolerance);
    }
}
