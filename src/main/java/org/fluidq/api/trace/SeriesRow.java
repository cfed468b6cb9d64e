package org.fluidq.api.trace;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.Rows;
import org.fluidq.trace.Stretch;
import org.fluidq.trace.Trace;

@Schema(description = "One sample of the trace, or several consecutive ones if the trace is long.")
record SeriesRow(
        @Schema(description = "When it starts, in seconds from the first sample. In a fit, gaps are closed up.")
        double time,

        @Schema(description = "The mean rate of its samples.")
        double meanRate,

        @Schema(description = "The highest rate of its samples.")
        double peakRate) {

    static final int MOST = 500;

    static List<SeriesRow> of(Trace trace) {
        return Rows.of(Stretch.of(trace, MOST), part -> new SeriesRow(part.time(), part.meanRate(), part.peakRate()));
    }
}
