package org.fluidq.api.trace;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.Stream;
import org.fluidq.api.Rows;
import org.fluidq.api.model.MarkovRequest;
import org.fluidq.api.model.SourceRequest;
import org.fluidq.planning.Backtest;
import org.fluidq.planning.links.TraceFitter;
import org.fluidq.trace.Trace;

@Schema(description = "A source fitted to a trace, and how far to trust it. Time is in seconds.")
record TraceResponse(
        @Schema(description = "A `markov` source, ready to paste into a model.")
        SourceRequest source,

        TraceSummary trace,

        @Schema(description = "The rates as they were read, for charting, in at most " + SeriesRow.MOST + " rows.")
        List<SeriesRow> series,

        @Schema(description = "One row for each of `levels`.")
        List<BacktestRow> backtest,

        @Schema(description = "What was irregular in the samples, and where the model differs from the replay.")
        List<String> warnings) {

    @Schema(description = "The output rate that keeps the backlog above `level` for a share `tail` of the time.")
    record BacktestRow(
            @Schema(description = "The buffer level.") double level,
            @Schema(description = "The share of the time.") double tail,

            @Schema(description = "The rate needed when the trace itself is replayed from empty.")
            double outputRateByReplay,

            @Schema(description = "The rate needed by the fitted source in the long run.")
            double outputRateByModel) {}

    static TraceResponse of(Trace trace, TraceFitter.Fit fit, Backtest backtest) {
        return new TraceResponse(
                MarkovRequest.of(fit.source()),
                TraceSummary.of(trace),
                SeriesRow.of(trace),
                Rows.of(
                        backtest.rows(),
                        row -> new BacktestRow(
                                row.level(), row.tail(), row.outputRateByReplay(), row.outputRateByModel())),
                Stream.of(trace.warnings(), fit.warnings(), backtest.warnings())
                        .flatMap(List::stream)
                        .toList());
    }
}
