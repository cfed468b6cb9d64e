package org.fluidq.trace;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.numerics.PublicApi;

/**
 * Consecutive samples of a trace, condensed so that a long trace can be charted without losing its peaks.
 *
 * @param time when it starts, in seconds from the first sample
 */
@PublicApi
public record Stretch(double time, double meanRate, double peakRate) {

    /** Cuts a trace into at most so many stretches. They have one length, but for a shorter last one. */
    public static List<Stretch> of(Trace trace, int most) {
        double[] rates = trace.rates();
        int length = (rates.length + most - 1) / most;
        return IntStream.iterate(0, start -> start < rates.length, start -> start + length)
                .mapToObj(start -> {
                    DoubleSummaryStatistics part = Arrays.stream(rates, start, Math.min(start + length, rates.length))
                            .summaryStatistics();
                    return new Stretch(start * trace.interval(), part.getAverage(), part.getMax());
                })
                .toList();
    }
}
