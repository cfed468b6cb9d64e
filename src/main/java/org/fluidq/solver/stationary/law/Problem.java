package org.fluidq.solver.stationary.law;

import java.util.List;
import java.util.Objects;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.LevelGrid;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.ModelWork;
import org.jspecify.annotations.Nullable;

/**
 * One request, as a method sees it: the model with the work that is cached for it, and what the law will be asked.
 *
 * @param requested the name of the method that the caller asked for, or {@code auto}
 * @param levels null for a grid that reaches the buffer's size, or a tail of 1e-9
 * @param tolerance the one by which this method's answer is judged
 * @param judgesMeans whether the level's mean and variance must meet it too
 * @param terms where the method notes its name and its work
 */
public record Problem(
        ModelWork work,
        String requested,
        @Nullable List<Double> levels,
        List<Double> tailProbabilities,
        List<Double> delays,
        List<Integer> states,
        int moments,
        Tolerance tolerance,
        boolean judgesMeans,
        TermCount terms) {

    public FluidModel model() {
        return work.model();
    }

    public PhaseLimits limits() {
        return work.limits();
    }

    public Effort effort() {
        return limits().effort();
    }

    /** Infinite for an unlimited buffer. */
    public double bufferSize() {
        return model().room();
    }

    /** About the highest level that the law must reach, if its far tail falls by a factor of e over some length. */
    public double highestLevel(double decayLength) {
        if (model().bufferSize() != null) {
            return bufferSize();
        }
        double leastTail = tailProbabilities.stream().reduce(levels == null ? LevelGrid.TAIL : 1, Math::min);
        double ofDelays = Vectors.max(Vectors.of(delays)) * Objects.requireNonNullElse(model().outputRate(), 0.0);
        double ofLevels = levels == null ? 0 : Vectors.max(Vectors.of(levels));
        return Math.max(-decayLength * Math.log(leastTail), Math.max(ofDelays, ofLevels));
    }
}
