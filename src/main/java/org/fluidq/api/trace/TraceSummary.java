package org.fluidq.api.trace;

import io.swagger.v3.oas.annotations.media.Schema;
import org.fluidq.trace.Trace;
import org.jspecify.annotations.Nullable;

@Schema(description = "The trace as it was read.")
record TraceSummary(
        @Schema(description = "The number of rates: one for each interval.")
        int samples,

        @Schema(description = "The seconds between samples.")
        double interval,

        @Schema(description = "The mean rate, which the source shares.")
        double meanRate,

        @Schema(description = "The highest rate of any interval.")
        double peakRate,

        @Schema(description = "That of the rates, such as `bit/s` or `B/s`, if the export names one.") @Nullable
        String unit) {

    static TraceSummary of(Trace trace) {
        return new TraceSummary(trace.samples(), trace.interval(), trace.meanRate(), trace.peakRate(), trace.unit());
    }
}
