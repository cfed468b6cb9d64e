package org.fluidq.solver.stationary.thresholds;

import static org.fluidq.testing.Models.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Threshold;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.testing.RandomModels;

/**
 * Small models with up to three thresholds at multiples of a step, 0 included. Inputs, outputs and shares are multiples
 * of 1/4, so that states are often still in one regime and not in the next.
 */
final class RandomThresholds {

    /** The size of a finite buffer. */
    static final int STEPS = 6;

    /** What is hard about the model's sources. */
    enum Kind {
        MILD,
        /** Rates up to a million apart, and some net rates that are tiny. */
        STIFF,
        /** Each source by itself has a mean that is exactly the model's output. */
        ZERO_DRIFT
    }

    private static final double OUTPUT = 1.5;

    private final RandomModels random;
    private final Kind kind;
    private final int states;

    RandomThresholds(long seed, Kind kind) {
        this.random = new RandomModels(seed);
        this.kind = kind;
        this.states = random.between(2, 5);
    }

    /** It has few enough binary digits that its multiples are exact. */
    double step(double least, double most) {
        return (float) random.logUniform(least, most);
    }

    FluidModel model(double step, boolean finite) {
        MarkovSource own = source();
        MarkovSource top = own;
        double admit = 1;
        List<Threshold> thresholds = new ArrayList<>();
        for (int at = random.between(0, 2); at < STEPS; at += random.between(2, 4)) {
            int changes = random.between(1, 7);
            top = (changes & 1) > 0 ? source() : top;
            admit = (changes & 2) > 0 ? random.between(1, 4) / 4.0 : admit;
            thresholds.add(new Threshold(
                    at * step,
                    (changes & 2) > 0 ? admit : null,
                    (changes & 4) > 0 ? random.between(2, 8) / 4.0 : null,
                    (changes & 1) > 0 ? top : null));
        }
        if (!finite) {
            Threshold last = thresholds.remove(thresholds.size() - 1);
            double mean =
                    admit * Chain.whole(top, PhaseLimits.DEFAULT).meanRates().input();
            thresholds.add(new Threshold(last.level(), last.admit(), Math.ceil(4.2 * mean) / 4, last.source()));
        }
        return new FluidModel(own, OUTPUT, null, finite ? STEPS * step : null, thresholds);
    }

    private MarkovSource source() {
        double spread = kind == Kind.STIFF ? random.logUniform(1, 1e3) : 3;
        SparseMatrix.Builder rates = SparseMatrix.builder(states, states);
        double[] inputs = new double[states];
        for (int from = 0; from < states; from++) {
            for (int to = kind == Kind.ZERO_DRIFT ? from + 1 : 0; to < states; to++) {
                if (to == (from + 1) % states || random.between(0, 1) == 0) {
                    double rate = random.logUniform(1 / spread, spread);
                    rates.addRate(from, to, rate);
                    rates.addRate(to, from, kind == Kind.ZERO_DRIFT ? rate : 0);
                }
            }
            boolean tiny = kind == Kind.STIFF && random.between(0, 3) == 0;
            inputs[from] = tiny ? OUTPUT + random.uniform(-1e-7, 1e-7) : random.between(0, 6) / 2.0;
        }
        // The first state drains in every regime, and the second fills in most.
        inputs[0] = 0;
        inputs[1] = random.between(5, 9) / 2.0 + 1 / 64.0;
        if (kind == Kind.ZERO_DRIFT) {
            Arrays.setAll(inputs, state -> state == 1 ? 0 : Math.min(inputs[state], 2));
            inputs[1] = OUTPUT * states - Vectors.sum(inputs);
        }
        return new MarkovSource(rates.build(), list(inputs), null);
    }
}
