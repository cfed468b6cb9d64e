package org.fluidq.api.stationary;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.CacheResponse;
import org.fluidq.api.DelayQuantileResponse;
import org.fluidq.api.JointResponse;
import org.fluidq.api.PrecisionResponse;
import org.fluidq.api.Rows;
import org.fluidq.api.SummaryResponse;
import org.fluidq.api.UnitsResponse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.stationary.StationaryResult;
import org.jspecify.annotations.Nullable;

@Schema(description = "The long run of the buffer level Q. Rows are in the order of the request.")
record StationaryResponse(
        @Schema(description = "One row for each level.") List<Point> points,

        @Schema(description = "One row for each of `tailProbabilities`.") @Nullable
        List<Quantile> quantiles,

        @Schema(description = "One row for each of `delays`.") @Nullable
        List<Delay> delays,

        @Schema(description = "One row for each order, up to `moments`.") @Nullable
        List<Moment> moments,

        @Schema(description = "One row for each of `delayProbabilities`.") @Nullable
        List<DelayQuantileResponse> delayQuantiles,

        @Nullable PhaseType phaseType,
        SummaryResponse summary,
        PrecisionResponse precision,
        CacheResponse cache,

        List<String> warnings,
        @Nullable UnitsResponse units) {

    @Schema(name = "StationaryPoint", description = "The distribution at one level.")
    record Point(
            @Schema(description = "The buffer level.") double level,
            @Schema(description = "Pr{Q <= level}.") double cdf,
            @Schema(description = "Pr{Q > level}.") double tail,

            @Nullable Double error,

            @Schema(description = "One row for each of `states`.") @Nullable
            List<JointResponse> joint) {

        private static Point of(StationaryResult.Point point) {
            return new Point(
                    point.level(),
                    point.cdf(),
                    point.tail().value(),
                    Rows.error(point.tail().error()),
                    JointResponse.of(point.joint()));
        }
    }

    @Schema(description = "The level that goes with a tail.")
    record Quantile(
            @Schema(description = "The tail that was asked for.")
            double tail,

            @Schema(description = "The smallest level whose tail is at most that.")
            double level) {}

    @Schema(name = "DelayPoint", description = "The distribution of the wait, first in first out, at one delay.")
    record Delay(
            @Schema(description = "The delay.") double delay,

            @Schema(description = "The share of admitted fluid that waits longer.")
            double tail,

            @Nullable Double error) {}

    @Schema(name = "RawMoment", description = "The raw moments of one order.")
    record Moment(
            @Schema(description = "The order, n.") int order,

            @Schema(description = "The mean of the level to the power n.")
            double level,

            double levelError,

            @Schema(description = "The same mean for the wait of admitted fluid.") @Nullable
            Double delay,

            @Nullable Double delayError) {

        private static Moment of(StationaryResult.Moment moment) {
            Estimate delay = moment.delay();
            return new Moment(
                    moment.order(),
                    moment.level().value(),
                    moment.level().error(),
                    delay == null ? null : delay.value(),
                    delay == null ? null : delay.error());
        }
    }

    @Schema(
            name = "PhaseTypeLevel",
            description = "The level as a phase-type law: Pr{Q > x} = initial exp(generator x) 1.")
    record PhaseType(
            @Schema(description = "The chance of each first phase. What they lack of 1 is the empty buffer.")
            List<Double> initial,

            @Schema(description = "Rates per unit of level, with their diagonal.")
            List<List<Double>> generator) {}

    static StationaryResponse of(StationaryResult result, Report report, @Nullable UnitsResponse units) {
        var form = result.phaseType();
        return new StationaryResponse(
                Rows.of(result.points(), Point::of),
                Rows.orAbsent(result.quantiles(), row -> new Quantile(row.tail(), row.level())),
                Rows.orAbsent(
                        result.delays(),
                        row -> new Delay(
                                row.delay(),
                                row.tail().value(),
                                Rows.error(row.tail().error()))),
                Rows.orAbsent(result.moments(), Moment::of),
                DelayQuantileResponse.of(result.delayQuantiles()),
                form == null ? null : new PhaseType(form.initial(), form.generator()),
                SummaryResponse.of(result.summary()),
                PrecisionResponse.of(report.precision()),
                CacheResponse.of(report.cache()),
                report.warnings(),
                units);
    }
}
