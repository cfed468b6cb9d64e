package org.fluidq.trace;

import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.testing.FluidSimulator;
import org.fluidq.testing.Segment;

/** Traffic that is simulated, not measured. */
public final class SyntheticTraces {

    private SyntheticTraces() {}

    /** The mean rate of a source in each of some consecutive intervals, starting in state 0. */
    public static double[] simulate(MarkovSource source, int samples, double interval, long seed) {
        FluidSimulator simulator = new FluidSimulator(FluidModel.of(source, 1).withBufferSize(0.0), seed);
        double[] rates = new double[samples];
        for (int sample = 0; sample < samples; sample++) {
            for (Segment segment : simulator.runFor(interval)) {
                rates[sample] += segment.offered() * (segment.duration() / interval);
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
}
