package org.fluidq.solver.sampling.importance;

import java.util.Arrays;
import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Copies;
import org.fluidq.model.Source;
import org.fluidq.numerics.Vectors;

/**
 * A class: independent copies of one source.
 *
 * @param sign 1 if its rate adds to the walk, and -1 if it takes from it
 * @param late whether it only starts after the walk's lead-in
 * @param sending whether it starts as a bit of its fluid finds it, with each phase weighed by its rate
 */
public record Traffic(Chain chain, int count, int sign, boolean late, boolean sending) {

    public static List<Traffic> of(Source source, int sign, PhaseLimits limits) {
        return Copies.of(source).stream()
                .map(copies -> new Traffic(Chain.whole(copies.unit(), limits), copies.count(), sign, false, false))
                .toList();
    }

    public Traffic late(int copies, boolean isSending) {
        return new Traffic(chain, copies, sign, true, isSending);
    }

    /** What one source adds to the walk's rate on average. */
    public double meanRate() {
        return sign * chain.drift();
    }

    /** What one source adds in each phase. */
    double[] rates() {
        return chain.phases().each((Phase phase) -> sign * phase.netRate());
    }

    double[] startLaw() {
        double[] law = chain.law();
        if (sending) {
            double mean = chain.mean(Phase::inputRate);
            Arrays.setAll(law, phase -> law[phase] * chain.phases().get(phase).inputRate() / mean);
        }
        return law;
    }

    double rateVariance() {
        double mean = chain.drift();
        return chain.mean(phase -> Math.pow(phase.netRate() - mean, 2));
    }

    double moveRate() {
        return Vectors.dot(chain.law(), chain.phases().rates().rowSums());
    }
}
