package org.fluidq.solver.stationary.thresholds;

import java.util.function.Function;
import org.fluidq.chain.Phase;
import org.fluidq.numerics.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A level at which the regime changes or the buffer ends. The regime below applies there.
 *
 * @param below at level 0, the model's own
 * @param above null for the full buffer
 */
record Boundary(double level, Regime below, @Nullable Regime above) {

    /** Whether the level stays here in a phase. Otherwise it enters the band that the regime below points to. */
    boolean holds(int phase) {
        double netRate = below.phases().get(phase).netRate();
        return netRate > 0 ? above == null || above.phases().get(phase).netRate() <= 0 : netRate == 0 || level == 0;
    }

    /** A rate in each phase that {@link #holds}. Between a regime that fills and one that does not, it is their mix. */
    double[] rates(Function<Regime, double[]> rate) {
        double[] rates = rate.apply(below).clone();
        if (above != null) {
            double[] other = rate.apply(above);
            for (int phase = 0; phase < rates.length; phase++) {
                double rise = below.phases().get(phase).netRate();
                double fall = -above.phases().get(phase).netRate();
                if (rise > 0 && fall >= 0) {
                    rates[phase] = (fall * rates[phase] + rise * other[phase]) / (rise + fall);
                }
            }
        }
        return rates;
    }

    /** What leaves the buffer in each phase that holds: an empty one passes its input on, and a full one its output. */
    double[] served() {
        double[] input = rates(regime -> regime.phases().each(Phase::inputRate));
        double[] output = rates(regime -> regime.phases().each(Phase::outputRate));
        return Vectors.of(input.length, phase -> Math.min(input[phase], output[phase]));
    }

    /** What is turned away in each phase that holds, or spills from the full buffer. */
    double[] lost() {
        double[] lost = rates(Regime::refused);
        for (int phase = 0; above == null && phase < lost.length; phase++) {
            lost[phase] += Math.max(0, below.phases().get(phase).netRate());
        }
        return lost;
    }
}
