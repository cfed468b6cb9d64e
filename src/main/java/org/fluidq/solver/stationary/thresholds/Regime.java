package org.fluidq.solver.stationary.thresholds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.chain.Phases;
import org.fluidq.chain.StationaryLaw;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.model.Threshold;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.Scaled;
import org.fluidq.numerics.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The model as it holds above a level. All the regimes of a model have the same phases, in the same order.
 *
 * @param phases with the input that is admitted
 * @param offered each phase's input before any is turned away
 * @param outputRate null if the output varies
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Regime(
        double level,
        Source source,
        double admit,
        @Nullable Double outputRate,
        Phases phases,
        double[] offered,
        double cutMass) {

    /**
     * The model's own regime and then that of each threshold.
     *
     * @param bySource for each of them, the phases of its source beside the model's output
     */
    public static List<Regime> of(FluidModel model, List<Phases> bySource, double cutMass) {
        Phases first = bySource.get(0);
        List<Regime> regimes = new ArrayList<>(List.of(
                new Regime(0, model.source(), 1, model.outputRate(), first, first.each(Phase::inputRate), cutMass)));
        for (Threshold threshold : model.thresholds()) {
            regimes.add(regimes.get(regimes.size() - 1).changed(threshold, bySource.get(regimes.size())));
        }
        return regimes;
    }

    double[] netRates() {
        return phases.each(Phase::netRate);
    }

    /** The rate in each phase of the input that is turned away. */
    double[] refused() {
        return Vectors.map(offered, rate -> (1 - admit) * rate);
    }

    boolean moves() {
        return Arrays.stream(netRates()).anyMatch(rate -> rate != 0);
    }

    /**
     * The regime as a chain of its own. It need not be irreducible by itself, so the law may have zeros. A regime is
     * refused if the level cannot leave it, or cannot come down from it where it has no top.
     */
    Chain asChain(boolean endless) {
        List<Chain> closedChains =
                Graphs.closedClasses(phases.rates()).stream().map(this::chainOn).toList();
        for (Chain chain : closedChains) {
            double[] netRates = Vectors.select(netRates(), Vectors.indicesWhere(chain.law(), share -> share > 0));
            if (Arrays.stream(netRates).allMatch(rate -> rate == 0)) {
                throw new Refusal(
                        Refusal.Reason.REDUCIBLE,
                        "Above the level " + Refusal.number(level) + " the source can stay for ever in states whose"
                                + " input equals the output, so the long run depends on where it starts. Add a"
                                + " transition out of them.");
            }
            if (endless) {
                chain.meanRates().requireStable("buffer above its last threshold");
            }
        }
        return closedChains.get(0);
    }

    private Chain chainOn(int[] members) {
        List<Scaled> within = StationaryLaw.ofIrreducible(phases.rates().select(members, members));
        List<Scaled> law = new ArrayList<>(Collections.nCopies(phases.size(), Scaled.ZERO));
        for (int at = 0; at < members.length; at++) {
            law.set(members[at], within.get(at));
        }
        return new Chain(phases, law, cutMass);
    }

    private Regime changed(Threshold threshold, Phases sending) {
        double share = threshold.admit() == null ? admit : threshold.admit();
        Double newRate = threshold.outputRate();
        boolean ownOutputs = threshold.source() != null && threshold.source().hasOutputRates();
        List<Phase> admitted = IntStream.range(0, phases.size())
                .mapToObj(at -> new Phase(
                        sending.get(at).state(),
                        sending.get(at).input().multiply(share),
                        newRate != null
                                ? DD.of(newRate)
                                : (ownOutputs ? sending : phases).get(at).output()))
                .toList();
        return new Regime(
                threshold.level(),
                threshold.source() == null ? source : threshold.source(),
                share,
                newRate != null || ownOutputs ? newRate : outputRate,
                new Phases(sending.rates(), admitted),
                sending.each(Phase::inputRate),
                cutMass);
    }
}
