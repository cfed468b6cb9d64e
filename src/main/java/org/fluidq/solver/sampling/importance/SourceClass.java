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
 * Independent copies of one Markov-modulated source.
 *
 * @param sign 1 if its rate adds to the walk, and -1 if it takes from it
 * @param late whether it only starts after the walk's lead-in
 * @param palm whether it starts in the Palm law π_i r_i / πr, in which a bit of its own fluid finds it
 */
public record SourceClass(Chain chain, int count, int sign, boolean late, boolean palm) {

    public static List<SourceClass> of(Source source, int sign, PhaseLimits limits) {
        return Copies.of(source).stream()
                .map(each -> new SourceClass(Chain.whole(each.unit(), limits), each.count(), sign, false, false))
                .toList();
    }

    public SourceClass late(int copies, boolean isPalm) {
        return new SourceClass(chain, copies, sign, true, isPalm);
    }

    /** What one source adds to the walk's rate on average. */
    public double meanRate() {
        return sign * chain.drift();
    }

    double[] rates() {
        return chain.phases().each(phase -> sign * phase.netRate());
    }

    double[] startLaw() {
        double[] law = chain.law();
        if (palm) {
            double mean = chain.mean(Phase::inputRate);
            Arrays.setAll(law, phase -> law[phase] * chain.phases().get(phase).inputRate() / mean);
        }
        return law;
    }

    double rateVariance() {
        double mean = chain.drift();
        return chain.mean(phase -> Math.pow(phase.netRate() - mean, 2));
    }

    double jumpRate() {
        return Vectors.dot(chain.law(), chain.phases().rates().rowSums());
    }
}
