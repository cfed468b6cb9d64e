package org.fluidq.api.timedependent;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Objects;
import org.fluidq.api.CacheResponse;
import org.fluidq.api.PrecisionResponse;
import org.fluidq.api.Rows;
import org.fluidq.api.UnitsResponse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.firstpassage.FirstPassageResult;
import org.jspecify.annotations.Nullable;

@Schema(description = "The time until the level first reaches the mark. Rows are in the order of the request.")
record FirstPassageResponse(
        @Schema(description = "One row for each time.") List<Point> points,

        @Schema(description = "One row for each of `tailProbabilities`.") @Nullable
        List<Quantile> quantiles,

        Summary summary,
        PrecisionResponse precision,
        CacheResponse cache,

        List<String> warnings,
        @Nullable UnitsResponse units) {

    @Schema(name = "PassagePoint", description = "Whether the mark has been reached by one time.")
    record Point(
            @Schema(description = "The time since the start.")
            double time,

            @Schema(description = "The probability that the mark has been reached by then.")
            double cdf,

            @Schema(description = "The probability that it has not.")
            double tail,

            @Schema(description = "The most by which the smaller of the two can differ from the truth.")
            double error) {}

    @Schema(name = "PassageQuantile", description = "The time for one tail.")
    record Quantile(
            @Schema(description = "The tail that was asked for.")
            double tail,

            @Schema(description = "The first time whose tail is at most that. Absent if the tail never gets so low.")
            @Nullable
            Double time) {}

    @Schema(name = "PassageSummary", description = "The passage as a whole.")
    record Summary(
            @Schema(description = "The probability that the mark is ever reached.")
            double probability,

            double probabilityError,

            @Schema(description = "The mean time until then, where that probability is 1 and the mean is finite.")
            @Nullable
            Double meanTime,

            @Nullable Double meanTimeError) {

        private static Summary of(FirstPassageResult.Summary summary) {
            Estimate mean = summary.meanTime();
            return new Summary(
                    summary.probability().value(),
                    summary.probability().error(),
                    mean == null ? null : mean.value(),
                    mean == null ? null : mean.error());
        }
    }

    static FirstPassageResponse of(FirstPassageResult result, Report report, @Nullable UnitsResponse units) {
        return new FirstPassageResponse(
                Rows.of(result.points(), row -> new Point(row.time(), row.cdf(), row.tail(), row.error())),
                Rows.orAbsent(
                        result.quantiles(),
                        row -> new Quantile(row.tail(), Double.isFinite(row.time()) ? row.time() : null)),
                Summary.of(Objects.requireNonNull(result.summary())),
                PrecisionResponse.of(report.precision()),
                CacheResponse.of(report.cache()),
                report.warnings(),
                units);
    }
}
