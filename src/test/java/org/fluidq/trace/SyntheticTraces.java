package org.fluidq.trace;

import java.util.SplittableRandom;
import org.fluidq.model.MarkovSource;

/** Traffic that is simulated, not measured. */
public final class SyntheticTraces {

    private SyntheticTraces() {}

    /** The mean rate of a source in each of some consecutive intervals, starting in state 0. */
    public static double[] simulate(MarkovSource source, int samples, double interval, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] leaving = source.rates().rowSums();
        double[] rates = new double[samples];
        int state = 0;
        for (int sample = 0; sample < samples; sample++) {
            double left = interval;
            while (left > 0) {
                double stay = Math.min(left, random.nextExponential() / leaving[state]);
                rates[sample] += source.inputRates().get(state) * (stay / interval);
                left -= stay;
                if (left > 0) {
                    state = next(source, state, random.nextDouble() * leaving[state]);
                }
            }
        }
        return rates;
    }

    /** A trace of rates, one a second. */
    public static Trace ofRates(double... rates) {
        return Trace.of(Samples.of(rates), SampleKind.RATE, 1.0);
    }

    public static double[] ratesOf(Trace trace) {
        return trace.rates().clone();
    }

    private static int next(MarkovSource source, int state, double draw) {
        int at = source.rates().start(state);
        double passed = source.rates().valueAt(at);
        while (passed < draw) {
            passed += source.rates().valueAt(++at);
        }
        return source.rates().columnAt(at);
    }
}
