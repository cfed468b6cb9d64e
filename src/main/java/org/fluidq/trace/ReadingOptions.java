package org.fluidq.trace;

import org.fluidq.model.Checks;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about samples. Whatever is null is told from the export.
 *
 * @param interval the seconds between samples, or those into which uneven samples are gathered
 * @param counterBits the width at which a counter wraps
 * @param inBits whether the rates are wanted in bit/s, whatever the export counts
 * @param bitsPerValue for those: what a value of 1 stands for, where the export does not say
 */
@PublicApi
public record ReadingOptions(
        @Nullable SampleKind kind,
        @Nullable Double interval,
        @Nullable Integer counterBits,
        boolean inBits,
        @Nullable Double bitsPerValue) {

    public ReadingOptions {
        if (interval != null) {
            Checks.positive("interval", interval);
        }
        if (bitsPerValue != null) {
            Checks.positive("unit", bitsPerValue);
        }
        if (counterBits != null && counterBits != Integer.SIZE && counterBits != Long.SIZE) {
            throw Refusal.invalid("counterBits", "must be 32 or 64, but is " + counterBits);
        }
    }

    public ReadingOptions(@Nullable SampleKind kind, @Nullable Double interval, @Nullable Integer counterBits) {
        this(kind, interval, counterBits, false, null);
    }

    public ReadingOptions withBits(@Nullable Double unit) {
        return new ReadingOptions(kind, interval, counterBits, true, unit);
    }
}
