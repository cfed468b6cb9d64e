package org.fluidq.solver.stationary;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.ErrorModel;
import org.fluidq.solver.level.LevelDistribution;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.stationary.law.LevelLaw.PhaseTypeForm;
import org.jspecify.annotations.Nullable;

/** A level that never moves: the buffer never fills, never drains, or has no room. */
final class PinnedLaw implements LevelDistribution {

    static final String METHOD = "direct";

    private final Chain chain;
    private final ErrorModel errors;
    private final boolean full;
    private final double level;

    /** How far from that level a visit to the phases that were cut might take it. */
    private final double excursion;

    private final Averages averages;

    PinnedLaw(Chain chain, @Nullable Double bufferSize) {
        this.chain = chain;
        this.errors = ErrorModel.pinned(chain);
        double lossRate = chain.mean(phase -> Math.max(0, phase.netRate()));
        this.full = bufferSize != null && (lossRate > 0 || bufferSize == 0);
        this.level = bufferSize != null && full ? bufferSize : 0;
        this.excursion = Math.min(excursion(chain), bufferSize == null ? Double.POSITIVE_INFINITY : bufferSize);
        this.averages = new Averages(
                level == 0 ? 1 : 0,
                moment(1),
                new Estimate(0, errors.absolute() * excursion * excursion),
                errors.ofRate(chain.mean(phase -> Math.min(phase.inputRate(), phase.outputRate())), chain.peakInput()),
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

    @Override
    public List<Estimate> moments(int highest) {
        return IntStream.rangeClosed(1, highest).mapToObj(this::moment).toList();
    }

    @Override
    public Optional<PhaseTypeForm> phaseType() {
        return Optional.of(new PhaseTypeForm(List.of(), List.of()));
    }

    private Estimate moment(int order) {
        double power = Math.pow(level, order);
        double rounding = order == 1 ? 0 : 2 * Estimate.ROUNDOFF * power;
        return new Estimate(power, rounding + errors.absolute() * Math.pow(Math.max(level, order * excursion), order));
    }

    /** The fastest net rate, for as long as it takes to cross the chain at its slowest. */
    private static double excursion(Chain chain) {
        double slowest = Arrays.stream(chain.phases().rates().rowSums()).min().orElseThrow();
        double fastest = Vectors.max(chain.phases().each(phase -> Math.abs(phase.netRate())));
        return chain.cutMass() == 0 || slowest == 0 ? 0 : chain.size() * fastest / slowest;
    }

    private Estimate certain() {
        return new Estimate(full ? 1 : 0, errors.absolute());
    }
}
