package org.fluidq.solver.twobuffer;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.Phase;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.BnRecursion;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.level.UnlimitedBuffer;
import org.fluidq.solver.twobuffer.TwoBufferLaw.Curve;
import org.fluidq.walk.Ascent;
import org.fluidq.walk.FirstReturn;
import org.fluidq.walk.LevelWalk;

/**
 * The long-run law of the level when each moment counts e^{-sA}, where A is the time since the buffer was last empty.
 *
 * <p>That is the law given that a clock of rate s has not rung since then. Looking back, it is the same ascent as for
 * the plain level, in a walk conditioned on the clock's silence, so the same series and squaring solve it. It is for a
 * stable, unlimited buffer with one draining phase and no still one, and is safe to share between threads.
 */
final class DiscountedLevel {

    /** Odds are kept above this, so that they can be divided by. Such phases add nothing that a double can show. */
    private static final double LEAST_ODDS = 1e-300;

    private final LevelWalk walk;
    private final UnlimitedBuffer buffer;

    /**
     * @param discountRate s
     * @param returnTransform Ψ(s): for each phase of the chain, E e^{-sT} of the time T until the level comes back
     */
    DiscountedLevel(ModelWork work, double discountRate, double[] returnTransform) {
        LevelWalk plain = work.walk();
        double[] odds = silenceUntilDraining(plain, discountRate);

        this.walk = plain.given(odds);
        Ascent ascent = new Ascent(walk, silentReturn(plain, plain.onFillingPhases(returnTransform), odds));
        this.buffer = new UnlimitedBuffer(ascent, ascent.inverse(), work.limits());
    }

    /**
     * The discounted law, scaled to a total of 1. Its returns are rounded twice, in Ψ and in its mirror image, which
     * doubles the usual error.
     */
    Curve curve(List<Double> levels, TwoBufferQuery query) {
        TermCount terms = new TermCount(BnRecursion.METHOD);
        List<Tails> tails = buffer.at(Vectors.of(levels), query.states(), 0, query.tolerance(), false, terms).stream()
                .map(found -> new Tails(
                        Estimate.probability(
                                found.tail().value(), 2 * found.tail().error()),
                        found.joint()))
                .toList();
        return new Curve(
                levels,
                tails,
                buffer.averages().mean().value(),
                buffer.averages().variance().value(),
                terms.method(),
                terms.cacheUse());
    }

    long bytes() {
        return walk.bytes() + buffer.bytes();
    }

    /** From each phase, the chance that the walk reaches the draining one, the last, before the clock rings. */
    private static double[] silenceUntilDraining(LevelWalk walk, double discountRate) {
        int draining = walk.filling();
        int[] order = Arrays.copyOf(Graphs.farthestFirst(walk.rates(), draining), draining);
        double[] speeds = walk.onFillingPhases(walk.chain().phases().each(Phase::netRate));
        double[] arriving = walk.rates().select(order, new int[] {draining}).rowSums();
        double[] exits = Vectors.of(draining, at -> arriving[at] + discountRate / speeds[order[at]]);
        double[] silence =
                StateReduction.of(walk.rates().select(order, order), exits).solve(arriving);
        double[] odds = Vectors.filled(walk.size(), 1);
        for (int at = 0; at < draining; at++) {
            odds[order[at]] = Math.max(silence[at], LEAST_ODDS);
        }
        return odds;
    }

    /** A return counts if the clock stays silent on the way to it, and from there until the walk next drains. */
    private static FirstReturn silentReturn(LevelWalk walk, double[] returnTransform, double[] odds) {
        DMatrixRMaj outcomes = FirstReturn.byBalance(walk).outcomes();
        for (int phase = 0; phase < walk.filling(); phase++) {
            double silent = Math.min(1, returnTransform[phase] * odds[phase]);
            outcomes.add(0, walk.filling(), outcomes.get(0, phase) * (1 - silent));
            outcomes.set(0, phase, outcomes.get(0, phase) * silent);
        }
        Matrices.normalizeRows(outcomes);
        return new FirstReturn(outcomes, 0, 1);
    }
}
