package org.fluidq.api.timedependent;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.CacheResponse;
import org.fluidq.api.PrecisionResponse;
import org.fluidq.api.Rows;
import org.fluidq.api.UnitsResponse;
import org.fluidq.solver.Report;
import org.fluidq.solver.timedependent.PeriodResult;
import org.jspecify.annotations.Nullable;

@Schema(description = "The length of a period. Rows are in the order of the request.")
record BusyPeriodResponse(
        @Schema(description = "One row for each time.") List<Point> points,
        Summary summary,
        PrecisionResponse precision,
        CacheResponse cache,

        List<String> warnings,
        @Nullable UnitsResponse units) {

    @Schema(name = "PeriodPoint", description = "The distribution of the period's length at one time.")
    record Point(
            @Schema(description = "The length of time.") double time,

            @Schema(description = "The probability that the period lasts no longer.")
            double cdf,

            @Schema(description = "The probability that it lasts longer.")
            double tail,

            double error) {

        private static Point of(PeriodResult.Point point) {
            return new Point(
                    point.time(),
                    point.cdf(),
                    point.tail().value(),
                    point.tail().error());
        }
    }

    @Schema(name = "PeriodSummary", description = "The mean length of each kind of period.")
    record Summary(
            @Schema(description = "From when the buffer starts to fill until it is empty again.")
            double meanBusy,

            @Schema(description = "From then until it next starts to fill.")
            double meanIdle,

            @Schema(description = "The two together.") double meanCycle) {}

    static BusyPeriodResponse of(PeriodResult result, Report report, @Nullable UnitsResponse units) {
        return new BusyPeriodResponse(
                Rows.of(result.points(), Point::of),
                new Summary(result.meanBusy(), result.meanIdle(), result.meanCycle()),
                PrecisionResponse.of(report.precision()),
                CacheResponse.of(report.cache()),
                report.warnings(),
                units);
    }
}
