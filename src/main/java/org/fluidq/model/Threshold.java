package org.fluidq.model;

import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * A change to a model that holds while the buffer is above a level. What is null stays as it was below.
 *
 * @param admit the share of the input that is let in; the rest is lost
 * @param outputRate another constant output
 * @param source a source with the same phases and other rates
 */
@PublicApi
public record Threshold(
        double level,
        @Nullable Double admit,
        @Nullable Double outputRate,
        @Nullable Source source) {

    public Threshold {
        level = Checks.nonNegative("level", level);
        if (admit != null) {
            admit = Checks.nonNegative("admit", admit);
            if (admit > 1) {
                throw Refusal.invalid("admit", "must be a share from 0 to 1, but is " + Refusal.number(admit));
            }
        }
        if (outputRate != null) {
            Checks.positive("outputRate", outputRate);
            if (source != null && source.hasOutputRates()) {
                throw Refusal.invalid("outputRate", "must be left out where the source has outputRates");
            }
        }
    }

    /** Refuses a source that does not have the phases of the model's own. */
    void requirePhasesOf(String field, Source own) {
        if (source != null) {
            SamePhases.require(field + ".source", source, own);
        }
    }

    long bytes() {
        return 80 + (source == null ? 0 : source.bytes());
    }
}
