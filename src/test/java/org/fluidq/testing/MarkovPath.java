package org.fluidq.testing;

import java.util.SplittableRandom;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.numerics.SparseMatrix;

/** A random path of a markov source that has its own output rates, one stay in a state at a time. */
public final class MarkovPath {

    private final MarkovSource source;
    private final double[] leavingRates;
    private final SplittableRandom random;
    private int state;

    public MarkovPath(FluidModel model, long seed) {
        source = (MarkovSource) model.source();
        leavingRates = source.rates().rowSums();
        random = new SplittableRandom(seed);
    }

    /** Moves to the next state, and returns how long the source stays in it. */
    public double nextStay() {
        SparseMatrix rates = source.rates();
        int at = rates.start(state);
        for (double left = random.nextDouble() * leavingRates[state] - rates.valueAt(at); left > 0; ) {
            left -= rates.valueAt(++at);
        }
        state = rates.columnAt(at);
        return random.nextExponential() / leavingRates[state];
    }

    public int state() {
        return state;
    }

    public double netRate() {
        return source.inputRates().get(state) - source.outputRates().get(state);
    }
}
