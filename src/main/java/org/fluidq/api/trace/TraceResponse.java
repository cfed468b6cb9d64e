package org.fluidq.api.trace;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.Stream;
import org.fluidq.api.Rows;
import org.fluidq.api.model.MarkovRequest;
import org.fluidq.api.model.SourceRequest;
import org.fluidq.model.MarkovSource;
import org.fluidq.planning.Backtest;
import org.fluidq.trace.Trace;

@Schema(description = "A source fitted to a trace, and how far to trust it. Time is in seconds.")
record TraceResponse(
        @Schema(description = "A `markov` source, ready to paste into a model.")
        SourceRequest source,

        Summary trace,

        @Schema(description = "The rates as they were read, for charting, in at most " + SeriesRow.MOST + " rows.")
        List<SeriesRow> series,

        @Schema(description = "One row each for levels of 0.1, 1 and 10 times the mean volume of an interval.")
        List<BacktestRow> backtest,

        @Schema(description = "What was irregular in the samples, and where the model falls short of the replay.")
        List<String> warnings) {

    @Schema(name = "TraceSummary", description = "The trace as it was read.")
    record Summary(
            @Schema(description = "The number of rates; a counter gives one fewer than it has readings.")
            int samples,

            @Schema(description = "The seconds between samples.")
            double interval,

            @Schema(description = "The mean rate, which the source shares.")
            double meanRate,

            @Schema(description = "The highest rate of any interval.")
            double peakRate) {}

    @Schema(description = "The output rate that keeps the backlog above `level` for a share `tail` of the time.")
    record BacktestRow(
            @Schema(description = "The buffer level.") double level,
            @Schema(description = "The share of the time.") double tail,

            @Schema(description = "The rate needed when the trace itself is replayed from empty.")
            double outputRateByReplay,

            @Schema(description = "The rate needed by the fitted source in the long run.")
            double outputRateByModel) {}

    static TraceResponse of(Trace trace, MarkovSource source, Backtest backtest) {
        return new TraceResponse(
                MarkovRequest.of(source),
                new Summary(trace.samples(), trace.interval(), trace.meanRate(), trace.peakRate()),
                SeriesRow.of(trace),
                Rows.of(
                        backtest.rows(),
                        row -> new BacktestRow(
                                row.level(), row.tail(), row.outputRateByReplay(), row.outputRateByModel())),
                Stream.concat(trace.warnings().stream(), backtest.warnings().stream())
                        .toList());
    }
}
