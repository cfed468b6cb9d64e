package org.fluidq.model;

import java.util.OptionalLong;
import org.fluidq.numerics.PublicApi;

/** Independent, identical sources that each send at the peak rate while on. The state is the number that are on. */
@PublicApi
public record OnOffSource(int count, double peakRate, PhaseType on, PhaseType off) implements Source {

    public OnOffSource {
        Checks.atLeast("count", count, 1);
        peakRate = Checks.nonNegative("peakRate", peakRate);
    }

    public OnOffSource withCount(int newCount) {
        return new OnOffSource(newCount, peakRate, on, off);
    }

    @Override
    public OptionalLong states() {
        return OptionalLong.of(count + 1L);
    }

    @Override
    public long bytes() {
        return on.bytes() + off.bytes();
    }
}
