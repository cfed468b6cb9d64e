package org.fluidq.chain.started;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fluidq.chain.Phases;
import org.fluidq.numerics.Vectors;

/**
 * The phases that matter over a stretch of time. A chain reflected at the cut follows the whole one until that one
 * first leaves, so no probability over that time differs between them by more than the chance of leaving.
 *
 * @param kept in rising order
 * @param error at least the probability of a visit to any other phase
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Cut(int[] kept, double error) {

    /**
     * Drops as many phases as an allowance permits. A rare phase that moves far more fluid than others in one stay
     * counts for more, since it can carry the mean level.
     *
     * @param visits for each phase, at least the probability that it is visited
     * @param horizon the longest that a stay can last
     */
    public static Cut of(Phases phases, double[] visits, double horizon, double allowance) {
        double[] leaving = phases.rates().rowSums();
        double[] bursts = Vectors.of(
                visits.length, phase -> Math.abs(phases.get(phase).netRate()) * Math.min(horizon, 1 / leaving[phase]));
        double[] chances = Vectors.map(visits, bound -> Math.min(1, bound));
        double usualBurst = Vectors.dot(chances, bursts) / Vectors.sum(chances);
        double[] weights = Vectors.of(
                visits.length,
                phase -> visits[phase] > 0 && bursts[phase] > usualBurst
                        ? visits[phase] * bursts[phase] / usualBurst
                        : visits[phase]);

        int[] lightestFirst = IntStream.range(0, visits.length)
                .boxed()
                .sorted(Comparator.comparingDouble(phase -> weights[phase]))
                .mapToInt(Integer::intValue)
                .toArray();
        int dropped = 0;
        double spent = 0;
        double error = 0;
        while (spent + weights[lightestFirst[dropped]] <= allowance) {
            spent += weights[lightestFirst[dropped]];
            error += visits[lightestFirst[dropped++]];
        }
        return new Cut(
                Arrays.stream(lightestFirst, dropped, visits.length).sorted().toArray(), error);
    }

    /** A law over all phases, given that the phase is a kept one. */
    public double[] restrict(double[] law) {
        double[] part = Vectors.select(law, kept);
        double mass = Vectors.sum(part);
        return Vectors.map(part, probability -> probability / mass);
    }
}
