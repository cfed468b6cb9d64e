package org.fluidq.api.planning;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.CacheResponse;
import org.fluidq.api.PrecisionResponse;
import org.fluidq.api.Rows;
import org.fluidq.api.SummaryResponse;
import org.fluidq.api.UnitsResponse;
import org.fluidq.planning.Sweep;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.jspecify.annotations.Nullable;

@Schema(description = "The model at each value. `precision` is that of the worst row.")
record SweepResponse(
        @Schema(description = "One row for each value, in the order of the request.")
        List<Row> rows,

        PrecisionResponse precision,
        CacheResponse cache,

        List<String> warnings,
        @Nullable UnitsResponse units) {

    @Schema(name = "SweepRow", description = "The outcome at one value. The summary's fields come with `ok` alone.")
    record Row(
            @Schema(description = "The value of the parameter.")
            double value,

            @Schema(description = "`ok`, or the code of the error at this value, such as `unstable`.")
            String status,

            @Schema(description = "Unless `ok`: what is wrong at this value.") @Nullable
            String detail,

            @JsonUnwrapped @Nullable SummaryResponse summary,

            @Schema(description = "Pr{Q > level}.") @Nullable
            Double levelTail,

            @Nullable Double levelTailError,

            @Schema(description = "The share of admitted fluid that waits longer than `delay`.") @Nullable
            Double delayTail,

            @Nullable Double delayTailError) {

        private static Row of(Sweep.Row row) {
            if (row instanceof Sweep.Refused refused) {
                return new Row(row.value(), refused.reason().code(), refused.detail(), null, null, null, null, null);
            }
            Sweep.Solved solved = (Sweep.Solved) row;
            Estimate level = solved.levelTail();
            Estimate delay = solved.delayTail();
            return new Row(
                    row.value(),
                    "ok",
                    null,
                    SummaryResponse.of(solved.summary()),
                    level == null ? null : level.value(),
                    level == null ? null : Rows.error(level.error()),
                    delay == null ? null : delay.value(),
                    delay == null ? null : Rows.error(delay.error()));
        }
    }

    static SweepResponse of(Sweep sweep, Report report, @Nullable UnitsResponse units) {
        return new SweepResponse(
                Rows.of(sweep.rows(), Row::of),
                PrecisionResponse.of(report.precision()),
                CacheResponse.of(report.cache()),
                report.warnings(),
                units);
    }
}
