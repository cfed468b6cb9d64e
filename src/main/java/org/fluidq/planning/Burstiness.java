package org.fluidq.planning;

import java.util.List;
import java.util.stream.Stream;
import org.fluidq.chain.Chain;
import org.fluidq.chain.FlowChain;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Copies;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Source;

/**
 * Traffic as a Gaussian process would mimic it. It gives a search its first guess, in the model's own units, and has no
 * part in the answer.
 *
 * @param spread the standard deviation of the net rate, σ
 * @param memory how long the rate takes to forget itself, τ: 2σ² over the mean squared change per unit of time
 */
record Burstiness(double spread, double memory) {

    /** Part by part, so that no joint chain is built. */
    static Burstiness of(List<Source> sources, PhaseLimits limits) {
        double variance = 0;
        double change = 0;
        for (Copies part : sources.stream()
                .flatMap(source -> Copies.of(source).stream())
                .map(FlowChain::asCopies)
                .toList()) {
            Burstiness one = of(Chain.of(part.unit(), limits));
            variance += part.count() * one.spread * one.spread;
            change += part.count() * one.spread * one.spread / one.memory;
        }
        return new Burstiness(Math.sqrt(variance), change > 0 ? variance / change : 1);
    }

    static Burstiness of(FluidModel model, PhaseLimits limits) {
        return of(
                Stream.concat(Stream.of(model.source()), Stream.ofNullable(model.output()))
                        .toList(),
                limits);
    }

    private static Burstiness of(Chain chain) {
        double[] netRates = chain.phases().each(Phase::netRate);
        double mean = chain.drift();
        double variance = chain.mean(phase -> Math.pow(phase.netRate() - mean, 2));
        double[] change = {0};
        chain.phases()
                .rates()
                .forEach((from, to, rate) ->
                        change[0] += chain.probability(from) * rate * Math.pow(netRates[to] - netRates[from], 2));
        return change[0] > 0 ? new Burstiness(Math.sqrt(variance), 2 * variance / change[0]) : new Burstiness(0, 1);
    }

    /** The fluid that a typical burst brings. */
    double volume() {
        return spread * memory;
    }

    /** The spare output rate h at which a level x has a tail p, from -ln p = h²/2σ² + hx/σ²τ. */
    double headroom(double level, double tail) {
        double withoutBuffer = spread * Math.sqrt(-2 * Math.log(tail));
        double relief = level / memory;
        return withoutBuffer == 0 ? 0 : withoutBuffer * withoutBuffer / (Math.hypot(relief, withoutBuffer) + relief);
    }
}
