package org.fluidq.planning;

import java.util.Collections;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.QbdSource;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;

/** A rate that a source never exceeds. It comes from the description, as a chain may have had its peak cut. */
final class PeakRate {

    private PeakRate() {}

    static double of(Source source) {
        if (source instanceof OnOffSource onOff) {
            return onOff.count() * onOff.peakRate();
        }
        if (source instanceof QueueSource queue) {
            Integer room = queue.maxCustomers();
            return (room == null ? queue.servers() : Math.min(room, queue.servers())) * queue.ratePerServer();
        }
        if (source instanceof MarkovSource markov) {
            return Collections.max(markov.inputRates());
        }
        if (source instanceof QbdSource qbd) {
            return qbd.blocks().stream()
                    .mapToDouble(block -> Collections.max(block.inputRates()))
                    .max()
                    .orElseThrow();
        }
        Superposition sum = (Superposition) source;
        return sum.count() * sum.sources().stream().mapToDouble(PeakRate::of).sum();
    }
}
