package org.fluidq.solver.stationary;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fluidq.chain.Chain;
import org.fluidq.chain.MeanRates;
import org.fluidq.solver.level.DecayRate;
import org.fluidq.solver.level.LevelDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A law of the level, and what an answer says of the source beside it.
 *
 * @param phases those of the chain that was solved, or 0 if none was built
 * @param decayRate for an unlimited buffer and a finite source
 */
record Solution(
        LevelDistribution law,
        MeanRates meanRates,
        IntToDoubleFunction stateProbability,
        int phases,
        @Nullable Double decayRate,
        List<String> warnings) {

    static Solution of(LevelDistribution law, Chain chain, DecayRate decay) {
        return new Solution(
                law, chain.meanRates(), chain::stateProbability, chain.size(), decay.value(), decay.warnings());
    }
}
