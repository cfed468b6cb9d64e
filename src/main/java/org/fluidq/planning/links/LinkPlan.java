package org.fluidq.planning.links;

import java.util.List;
import java.util.Objects;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.trace.Trace;
import org.jspecify.annotations.Nullable;

/**
 * One link, as far as it could be planned.
 *
 * @param trace null if its series could not be read
 * @param needs null exactly if there is a refusal
 */
@PublicApi
public record LinkPlan(
        String series,
        @Nullable Trace trace,
        @Nullable Needs needs,
        @Nullable Refusal refusal) {

    /**
     * What the link needs.
     *
     * @param requiredRateToday for the traffic brought to today's level; null without a clear trend
     * @param headroom null without an output rate
     * @param trend null with under 14 days
     *
     */
    public record Needs(
            double outputRateByReplay,
            double outputRateByModel,
            @Nullable Double requiredRateToday,
            @Nullable Double headroom,
            @Nullable Trend trend,
            @Nullable RunOut runOut,
            List<String> warnings,
            WithinSamples bursts,
            Verdict verdict) {

        /** With nothing known of the bursts. */
        public Needs(
                double outputRateByReplay,
                double outputRateByModel,
                @Nullable Double requiredRateToday,
                @Nullable Double headroom,
                @Nullable Trend trend,
                @Nullable RunOut runOut,
                List<String> warnings) {
            this(
                    outputRateByReplay,
                    outputRateByModel,
                    requiredRateToday,
                    headroom,
                    trend,
                    runOut,
                    warnings,
                    new WithinSamples(WithinSamples.Sight.UNSEEN, true, null, null, null, null),
                    Verdict.unknown("Nothing is known of its bursts."));
        }

        Needs with(Verdict other) {
            return new Needs(
                    outputRateByReplay,
                    outputRateByModel,
                    requiredRateToday,
                    headroom,
                    trend,
                    runOut,
                    warnings,
                    bursts,
                    other);
        }

        /** The largest of the rates by replay, by model and by bursts. */
        public double requiredRate() {
            return Math.max(
                    Math.max(outputRateByReplay, outputRateByModel),
                    Objects.requireNonNullElse(bursts.outputRate(), 0.0));
        }
    }
}
