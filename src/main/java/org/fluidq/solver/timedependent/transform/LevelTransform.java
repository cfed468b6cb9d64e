package org.fluidq.solver.timedependent.transform;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.ComplexExponential;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Passage;
import org.fluidq.solver.scenario.Scenario;
import org.fluidq.walk.discounted.ReturnKernels;

/**
 * The Laplace transform in time of Pr{Q(t) > x} at one point s: Theorem 13 of Ahn and Ramaswami, for any start and any
 * buffer size.
 *
 * <p>Below the starting level a, the transform is p̂ = p (sI - Q)^-1 plus waves, and above it waves alone. A rising wave
 * is e^{Kx} [I Ψ] times a row, and a falling one is its mirror image. One of each leaves a, to make the tail continuous
 * there. One rises from 0, where a filling phase leaves no mass, and one falls from the top B, where a draining phase
 * leaves none.
 *
 * <p>With W = (I - ΨH)^-1, e^{Kx} = W^-1 e^{Ax} W for the generator A of {@link ReturnKernels#ascent()}. The waves are
 * carried by A, whose row sums are known to full precision however small s is; those of K are not.
 */
final class LevelTransform {

    private final double start;
    private final double top;
    private final Passage fromAbove;
    private final Passage fromBelow;
    private final ComplexExponential ascent;
    private final ComplexExponential descent;

    /** What p̂, and a unit of each wave, add to the sums over phases. */
    private final ComplexMatrix source;

    private final ComplexMatrix risingSums;
    private final ComplexMatrix fallingSums;

    /** The rising wave as it leaves 0 and a, and the falling one as it leaves B and a. */
    private final ComplexMatrix upFromFloor;

    private final ComplexMatrix upFromStart;
    private final ComplexMatrix downFromTop;
    private final ComplexMatrix downFromStart;

    /** The weights have a row for each phase and a column for each sum over the phases, with the sum of all first. */
    LevelTransform(Scenario scenario, LevelKernels.Point kernels, ComplexMatrix weights) {
        ReturnKernels returns = kernels.returns();
        start = scenario.startLevel();
        top = scenario.bufferSize();
        fromAbove = returns.returnFromAbove();
        fromBelow = returns.returnFromBelow();
        ascent = new ComplexExponential(returns.ascent());
        descent = new ComplexExponential(returns.descent());

        int rising = fromAbove.moves().rows();
        int sets = weights.columns();
        ComplexMatrix perFlow = returns.rates().timePerLevel(weights.selectRows(kernels.phases()));
        ComplexMatrix perDrainingFlow = perFlow.block(rising, 0, perFlow.rows() - rising, sets);
        source = kernels.sourceLaw().times(weights);
        risingSums = kernels.crossings()
                .times(perFlow.block(0, 0, rising, sets).plus(fromAbove.moves().times(perDrainingFlow)));
        fallingSums = perDrainingFlow.plus(fromBelow.moves().times(risingSums));

        // From an empty start the draining flow cancels out.
        ComplexMatrix filling = flow(kernels, scenario.netRates(), returns.filling());
        ComplexMatrix draining =
                flow(kernels, scenario.netRates(), returns.draining()).times(start > 0 ? 1 : 0);
        ComplexMatrix up = filling.minus(draining.times(fromBelow.moves()));
        ComplexMatrix down = filling.times(fromAbove.moves()).minus(draining);
        upFromFloor = upFromFloor(up, down);
        upFromStart = up.plus(ascent.advance(upFromFloor, start));
        downFromTop = reflectedAtTop(upFromStart);
        downFromStart = down.plus(fallenFromTop(downFromTop, top - start));
    }

    /** The transform of the probability of each set of phases, as a row. */
    ComplexMatrix source() {
        return source;
    }

    /** A row for each of some levels below the top, in rising order. */
    ComplexMatrix tails(double... levels) {
        ComplexMatrix below = tailsBelowStart(
                Arrays.stream(levels).filter(level -> level < start).toArray());
        ComplexMatrix above = tailsFromStart(Arrays.copyOfRange(levels, below.rows(), levels.length));
        return ComplexMatrix.of(
                levels.length,
                source.columns(),
                (row, sum) -> row < below.rows() ? below.get(row, sum) : above.get(row - below.rows(), sum));
    }

    /** The transform of the probability of a full buffer, as a row: the tail just below the top. */
    ComplexMatrix full() {
        return start == top ? tailsBelowStart(top) : tailsFromStart(top);
    }

    private ComplexMatrix tailsBelowStart(double... levels) {
        ComplexMatrix constant =
                ComplexMatrix.column(levels.length, level -> Complex.ONE).times(source);
        return constant.plus(ascent.advance(upFromFloor, levels).times(risingSums))
                .plus(descent.advance(downFromStart, distances(levels, start)).times(fallingSums));
    }

    private ComplexMatrix tailsFromStart(double... levels) {
        return ascent.advance(upFromStart, distances(levels, start))
                .times(risingSums)
                .plus(fallenFromTop(downFromTop, distances(levels, top)).times(fallingSums));
    }

    /** The transform of the mean level, which is the integral of the tail. */
    Complex mean() {
        ComplexMatrix rising = risingSums.block(0, 0, risingSums.rows(), 1);
        ComplexMatrix falling = fallingSums.block(0, 0, fallingSums.rows(), 1);
        ComplexMatrix sum = upFromStart.times(ascent.integral(rising, top - start));
        if (start > 0) {
            sum = sum.plus(start, source.block(0, 0, 1, 1))
                    .plus(upFromFloor.times(ascent.integral(rising, start)))
                    .plus(downFromStart.times(descent.integral(falling, start)));
        }
        if (isFinite()) {
            sum = sum.plus(downFromTop.times(descent.integral(falling, top - start)));
        }
        return sum.get(0, 0);
    }

    /** All that reaches the floor from the waves that leave the start, after any number of round trips to the top. */
    private ComplexMatrix upFromFloor(ComplexMatrix up, ComplexMatrix down) {
        ComplexMatrix direct = descent.advance(down, start);
        if (!isFinite()) {
            return direct.times(fromBelow.moves()).times(-1);
        }
        ComplexMatrix byTop = descent.advance(reflectedAtTop(up), top);
        Passage roundTrip =
                ascent.across(top).then(fromAbove).then(descent.across(top).then(fromBelow));
        return direct.plus(byTop).times(fromBelow.moves()).times(-1).times(roundTrip.visits());
    }

    /** The falling wave that cancels, at the top, the draining part of a wave that rises from the start. */
    private ComplexMatrix reflectedAtTop(ComplexMatrix up) {
        return isFinite()
                ? ascent.advance(up, top - start).times(fromAbove.moves()).times(-1)
                : ComplexMatrix.zero(1, fromAbove.moves().columns());
    }

    private ComplexMatrix fallenFromTop(ComplexMatrix wave, double... distances) {
        return isFinite() ? descent.advance(wave, distances) : ComplexMatrix.zero(distances.length, wave.columns());
    }

    private boolean isFinite() {
        return Double.isFinite(top);
    }

    private static ComplexMatrix flow(LevelKernels.Point kernels, double[] netRates, int[] places) {
        return ComplexMatrix.of(1, places.length, (row, at) -> {
            int phase = kernels.phases()[places[at]];
            return kernels.sourceLaw().get(0, phase).multiply(Math.abs(netRates[phase]));
        });
    }

    private static double[] distances(double[] levels, double origin) {
        return Vectors.map(levels, level -> Math.abs(level - origin));
    }
}
