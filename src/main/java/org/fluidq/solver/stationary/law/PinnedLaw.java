package org.fluidq.solver.stationary.law;

import java.util.Collections;
import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.law.LevelLaw.Averages;
import org.fluidq.solver.stationary.law.LevelLaw.Tails;
import org.jspecify.annotations.Nullable;

/** A level that never moves: the buffer never fills, never drains, or has no room. */
final class PinnedLaw implements LevelLaw {

    static final String METHOD = "direct";

    private final Chain chain;
    private final ErrorModel errors;
    private final boolean full;
    private final Averages averages;

    PinnedLaw(Chain chain, @Nullable Double bufferSize) {
        this.chain = chain;
        this.errors = ErrorModel.pinned(chain);
        double lossRate = chain.mean(phase -> Math.max(0, phase.netRate()));
        this.full = bufferSize != null && (lossRate > 0 || bufferSize == 0);
        double level = bufferSize != null && full ? bufferSize : 0;
        this.averages = new Averages(
                level == 0 ? 1 : 0,
                new Estimate(level, errors.absolute() * level),
                new Estimate(0, errors.absolute() * level * level),
                new Estimate(chain.mean(phase -> Math.min(phase.inputRate(), phase.outputRate())), 0),
                bufferSize == null ? null : certain(),
                bufferSize == null ? null : errors.of(lossRate == 0 ? 0 : lossRate / chain.mean(Phase::inputRate)));
    }

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        List<Double> joint = states.stream()
                .map(state -> full ? chain.stateProbability(state) : 0)
                .toList();
        return Collections.nCopies(levels.length, new Tails(certain(), joint));
    }

    @Override
    public Averages averages() {
        return averages;
    }

    private Estimate certain() {
        return new Estimate(full ? 1 : 0, errors.absolute());
    }
}
