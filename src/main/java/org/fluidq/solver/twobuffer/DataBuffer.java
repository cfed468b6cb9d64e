package org.fluidq.solver.twobuffer;

import static org.fluidq.model.Refusal.number;

import org.fluidq.chain.Chain;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.Phase;
import org.fluidq.model.Credit;
import org.fluidq.model.Refusal;
import org.fluidq.model.Refusal.Reason;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.law.ModelWork;

/**
 * A data buffer that meets the conditions of the two-buffer solution, and the share of time that it is empty.
 *
 * @param drainingPhase the chain's one draining phase
 * @param emptyProbability p_0
 * @param busyProbability 1 - p_0, found without the subtraction
 */
record DataBuffer(Chain chain, int drainingPhase, Estimate emptyProbability, double busyProbability) {

    /** Refuses a model that fails a condition, saying which. */
    static DataBuffer of(ModelWork work) {
        if (work.model().bufferSize() != null) {
            throw new Refusal(
                    Reason.UNSUPPORTED,
                    "Two buffers are solved for an unlimited data buffer only. Leave out bufferSize.");
        }
        Chain chain = work.chain();
        double[] netRates = chain.phases().each(Phase::netRate);
        if (Vectors.max(netRates) == 0) {
            throw new Refusal(
                    Reason.UNSTABLE,
                    "The credit buffer is unstable: the input never, or next to never, exceeds the output, so the data"
                            + " buffer is always empty. An output rate below its usual peaks would let credit drain.");
        }
        chain.meanRates().requireStable("data buffer");
        int draining = onlyDrainingPhase(chain, netRates);
        double fall = -netRates[draining];
        return new DataBuffer(
                chain,
                draining,
                new Estimate(-chain.drift(), 3 * chain.driftError()).times(1 / fall),
                chain.mean(phase -> phase.netRate() > 0 ? 1 + phase.netRate() / fall : 0));
    }

    /** The credit buffer is stable when c+ p_0 < c- (1 - p_0). */
    void requireStable(Credit credit) {
        MeanRates rates =
                new MeanRates(credit.fillRate() * emptyProbability.value(), credit.drainRate() * busyProbability);
        if (!rates.isStable()) {
            throw new Refusal(
                    Reason.UNSTABLE,
                    "The credit buffer is unstable: it fills for a share " + number(emptyProbability.value())
                            + " of the time, which gives it a load of " + number(rates.load()) + ". A drainRate above "
                            + number(credit.drainRate() * rates.load()) + " or a fillRate below "
                            + number(credit.fillRate() / rates.load()) + " would be enough.");
        }
    }

    private static int onlyDrainingPhase(Chain chain, double[] netRates) {
        int[] draining = Vectors.indicesWhere(netRates, rate -> rate < 0);
        if (draining.length != 1) {
            throw new Refusal(
                    Reason.UNSUPPORTED,
                    "Two buffers are solved for a source with exactly one draining phase, but this one has "
                            + draining.length + ". It works when one active source or server exceeds the output and"
                            + " idle periods are exponential.");
        }
        for (int phase = 0; phase < netRates.length; phase++) {
            if (netRates[phase] == 0) {
                throw new Refusal(
                        Reason.UNSUPPORTED,
                        "Two buffers are solved for a source with no phase of zero net rate, but in state "
                                + chain.phases().get(phase).state()
                                + " the input equals the output. A slightly lower output rate would work.");
            }
        }
        return draining[0];
    }
}
