package org.fluidq.solver.delay;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.chain.Phase;
import org.fluidq.numerics.matrix.Divergence;
import org.fluidq.solver.Memo;
import org.fluidq.solver.delay.PassageTransform.Sample;

/**
 * A passage's transform under the weakest {@link Tilt} that reaches each point.
 *
 * <p>A tilt weighs the level ahead by e^{θ level}, and a point that needs less of it loses that factor in precision. Mostly
 * the factor is small, and the strongest tilt is the only one. Nearly constant periods make it vast, and get weaker ones.
 */
final class TiltLadder {

    /** No weaker tilt follows one whose weight has at most this mean. */
    private static final double HARMLESS_GROWTH = 100;

    private static final double LARGEST_GROWTH = 1e100;

    private record Rung(Tilt tilt, Memo<PassageTransform> transform) {}

    private final ServedChain queue;
    private final FluidAhead ahead;
    private final double[] clockRates;
    private final double unitRate;

    /** The weakest first. */
    private final List<Rung> rungs = new ArrayList<>();

    TiltLadder(ServedChain queue, FluidAhead ahead, double[] clockRates, double unitRate) {
        this.queue = queue;
        this.ahead = ahead;
        this.clockRates = clockRates;
        this.unitRate = unitRate;
        double[] netRates = queue.service().each(Phase::netRate);
        double growth = Double.POSITIVE_INFINITY;
        for (double limit = ahead.decayRate(); !(growth <= HARMLESS_GROWTH); ) {
            Tilt tilt = new Tilt(queue.service().rates(), netRates, clockRates, limit);
            growth = ahead.growth(tilt.levelDecay());
            if (growth <= LARGEST_GROWTH) {
                rungs.add(0, new Rung(tilt, new Memo<>()));
            }
            limit = Tilt.STEP * tilt.levelDecay();
        }
    }

    /** The σ of the strongest tilt, which is close to the rate at which the tail falls in the end. */
    double decay() {
        return rungs.get(rungs.size() - 1).tilt.decay();
    }

    /** The σ of the weakest. */
    double leastDecay() {
        return rungs.get(0).tilt.decay();
    }

    /** I(s). Throws {@link Divergence} left of every tilt. */
    Sample at(Complex s) {
        Rung rung = rungs.stream()
                .filter(one -> s.real() >= -one.tilt.decay())
                .findFirst()
                .orElseThrow(Divergence::new);
        return rung.transform
                .get(() -> new PassageTransform(queue, ahead, rung.tilt, clockRates, unitRate))
                .at(s);
    }

    long bytes() {
        return queue.bytes()
                + rungs.stream()
                        .map(rung -> rung.transform.peek())
                        .filter(Objects::nonNull)
                        .mapToLong(PassageTransform::bytes)
                        .sum();
    }
}
