package org.fluidq.solver.sampling.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.chain.FlowChain;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Copies;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.numerics.Vectors;

/**
 * Independent copies of one Markov-modulated source.
 *
 * @param sign 1 if its rate adds to the walk, and -1 if it takes from it
 * @param late whether it only starts after the walk's lead-in
 * @param palm whether it starts in the Palm law π_i r_i / πr, in which a bit of its own fluid finds it
 * @param ofFlows whether the sources stand in for flows; see {@link FlowChain#asCopies}
 */
public record SourceClass(Chain chain, int count, int sign, boolean late, boolean palm, boolean ofFlows) {

    /** Arbitrary: flows are taken to pass their mean number by no more than so many deviations, and as many flows. */
    private static final double CROWDED = 10;

    public SourceClass(Chain chain, int count, int sign, boolean late, boolean palm) {
        this(chain, count, sign, late, palm, false);
    }

    /** A source without an end is cut where it is negligible. */
    public static List<SourceClass> of(Source source, int sign, PhaseLimits limits) {
        List<SourceClass> classes = new ArrayList<>();
        for (Copies given : Copies.of(source)) {
            Copies part = FlowChain.asCopies(given);
            Chain chain = part.unit().isFinite() ? Chain.whole(part.unit(), limits) : Chain.of(part.unit(), limits);
            classes.add(new SourceClass(chain, part.count(), sign, false, false, !part.equals(given)));
        }
        return classes;
    }

    public SourceClass late(int copies, boolean isPalm) {
        return new SourceClass(chain, copies, sign, true, isPalm, ofFlows && !isPalm);
    }

    /** The share of the sources that may be on at once: all, unless they stand in for flows. */
    double activeShare() {
        double present = count * chain.stateProbability(1);
        return ofFlows ? Math.min(1, (present + CROWDED * (Math.sqrt(present) + 1)) / count) : 1;
    }

    /** About the variance of one source's volume in a unit of time: 2σ²τ, where its rate forgets itself in a time τ. */
    double diffusion() {
        return 2 * rateVariance() * (ofFlows ? chain.stateProbability(1) : 1) / Math.max(jumpRate(), Double.MIN_NORMAL);
    }

    /** Refuses flows that are so many that what stands in for them would bias a sampled answer. */
    void requireFaithful() {
        if (ofFlows && chain.stateProbability(1) > FlowChain.SELDOM) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "About " + Refusal.number(Math.rint(count * chain.stateProbability(1)))
                            + " flows are under way at once, past the limit of 130000 for sampling. Describe the slowest"
                            + " flows as a constant source.");
        }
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
