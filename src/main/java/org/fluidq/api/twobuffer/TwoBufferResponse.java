package org.fluidq.api.twobuffer;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.CacheResponse;
import org.fluidq.api.JointResponse;
import org.fluidq.api.PrecisionResponse;
import org.fluidq.api.Rows;
import org.fluidq.api.UnitsResponse;
import org.fluidq.solver.Report;
import org.fluidq.solver.twobuffer.TwoBufferResult;
import org.jspecify.annotations.Nullable;

@Schema(description = "The long run of the data level D and the credit level C.")
record TwoBufferResponse(
        @Schema(description = "One row for each pair of levels. Credit levels vary fastest.")
        List<Point> points,

        @Schema(description = "The data buffer alone.") List<Marginal> data,
        @Schema(description = "The credit buffer alone.") List<Marginal> credit,
        Summary summary,
        PrecisionResponse precision,
        CacheResponse cache,

        List<String> warnings,
        @Nullable UnitsResponse units) {

    @Schema(name = "TwoBufferPoint", description = "The joint distribution at one pair of levels.")
    record Point(
            @Schema(description = "The level of the data buffer.")
            double dataLevel,

            @Schema(description = "The level of the credit buffer.")
            double creditLevel,

            @Schema(description = "Pr{D <= dataLevel, C <= creditLevel}.")
            double cdf,

            @Schema(description = "Pr{D > dataLevel, C > creditLevel}.")
            double tail,

            double error,

            double cdfError,

            @Schema(description = "One row for each of `states`.") @Nullable
            List<JointResponse> joint) {

        private static Point of(TwoBufferResult.Point point) {
            return new Point(
                    point.dataLevel(),
                    point.creditLevel(),
                    point.cdf(),
                    point.tail().value(),
                    point.tail().error(),
                    point.cdfError(),
                    JointResponse.of(point.joint()));
        }
    }

    @Schema(name = "MarginalPoint", description = "The distribution of one buffer at one level.")
    record Marginal(
            @Schema(description = "The level.") double level,

            @Schema(description = "The probability that the buffer holds at most this.")
            double cdf,

            @Schema(description = "The probability that it holds more.")
            double tail,

            double error) {

        private static Marginal of(TwoBufferResult.Marginal row) {
            return new Marginal(
                    row.level(),
                    1 - row.tail().value(),
                    row.tail().value(),
                    row.tail().error());
        }
    }

    @Schema(name = "TwoBufferSummary", description = "Long-run averages of the two buffers.")
    record Summary(
            @Schema(description = "Pr{D = 0}.") double dataEmptyProbability,

            @Schema(description = "Pr{C = 0}. The two buffers are never empty together.")
            double creditEmptyProbability,

            @Schema(description = "The mean of D.") double meanData,
            @Schema(description = "The mean of C.") double meanCredit,

            @Schema(description = "The correlation of D and C.")
            double correlation,

            @Schema(description = "Far out, Pr{C > y} falls as exp(-creditDecayRate x y).")
            double creditDecayRate) {

        private static Summary of(TwoBufferResult.Summary summary) {
            return new Summary(
                    summary.dataEmptyProbability(),
                    summary.creditEmptyProbability(),
                    summary.meanData(),
                    summary.meanCredit(),
                    summary.correlation(),
                    summary.creditDecayRate());
        }
    }

    static TwoBufferResponse of(TwoBufferResult result, Report report, @Nullable UnitsResponse units) {
        return new TwoBufferResponse(
                Rows.of(result.points(), Point::of),
                Rows.of(result.data(), Marginal::of),
                Rows.of(result.credit(), Marginal::of),
                Summary.of(result.summary()),
                PrecisionResponse.of(report.precision()),
                CacheResponse.of(report.cache()),
                report.warnings(),
                units);
    }
}
