package org.fluidq.planning;

import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;

/** What a search knows of the traffic before it solves anything. */
record Traffic(MeanRates rates, Burstiness bursts, double peakRate) {

    static Traffic of(FluidModel model, PhaseLimits limits) {
        return new Traffic(MeanRates.of(model, limits), Burstiness.of(model, limits), PeakRate.of(model.source()));
    }
}
