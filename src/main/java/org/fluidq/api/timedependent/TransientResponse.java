package org.fluidq.api.timedependent;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.CacheResponse;
import org.fluidq.api.JointResponse;
import org.fluidq.api.PrecisionResponse;
import org.fluidq.api.Rows;
import org.fluidq.api.UnitsResponse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.timedependent.TransientQuery;
import org.fluidq.solver.timedependent.TransientResult;
import org.jspecify.annotations.Nullable;

@Schema(description = "The buffer level Q at given times. Rows are in the order of the request.")
record TransientResponse(
        @Schema(description = "One row for each time and level, with levels varying fastest.")
        List<Point> points,

        @Schema(description = "One row for each time.") List<Moment> timeline,

        @Schema(description = "One row for each time and each of `tailProbabilities`, which vary fastest.") @Nullable
        List<Quantile> quantiles,

        PrecisionResponse precision,
        CacheResponse cache,

        List<String> warnings,
        @Nullable UnitsResponse units) {

    @Schema(name = "TransientPoint", description = "The distribution at one time and level.")
    record Point(
            @Schema(description = "The time since the start.")
            double time,

            @Schema(description = "The buffer level.") double level,
            @Schema(description = "Pr{Q(time) <= level}.") double cdf,
            @Schema(description = "Pr{Q(time) > level}.") double tail,

            double error,

            @Schema(description = "One row for each of `states`.") @Nullable
            List<JointResponse> joint) {

        private static Point of(TransientResult.Point point) {
            return new Point(
                    point.time(),
                    point.level(),
                    point.cdf(),
                    point.tail().value(),
                    point.tail().error(),
                    JointResponse.of(point.joint()));
        }
    }

    @Schema(description = "The buffer as a whole at one time.")
    record Moment(
            @Schema(description = "The time since the start.")
            double time,

            @Schema(description = "The mean of Q(time).") double meanLevel,

            double meanLevelError,

            @Schema(description = "Pr{Q(time) = 0}.") double emptyProbability,

            double emptyProbabilityError,

            @Schema(description = "For a finite buffer: the expected amount of fluid lost by then.") @Nullable
            Double lostFluid,

            @Nullable Double lostFluidError,

            @Schema(description = "The method that answered for this time; never `auto`.")
            TransientQuery.Method method) {

        private static Moment of(TransientResult.Moment moment) {
            Estimate lost = moment.lostFluid();
            return new Moment(
                    moment.time(),
                    moment.meanLevel(),
                    moment.meanLevelError(),
                    moment.emptyProbability().value(),
                    moment.emptyProbability().error(),
                    lost == null ? null : lost.value(),
                    lost == null ? null : lost.error(),
                    moment.method());
        }
    }

    @Schema(name = "TransientQuantile", description = "The level for one time and tail.")
    record Quantile(
            @Schema(description = "The time since the start.")
            double time,

            @Schema(description = "The tail that was asked for.")
            double tail,

            @Schema(description = "The smallest level whose tail is then at most that.")
            double level) {}

    static TransientResponse of(TransientResult result, Report report, @Nullable UnitsResponse units) {
        return new TransientResponse(
                Rows.of(result.points(), Point::of),
                Rows.of(result.timeline(), Moment::of),
                Rows.orAbsent(result.quantiles(), row -> new Quantile(row.time(), row.tail(), row.level())),
                PrecisionResponse.of(report.precision()),
                CacheResponse.of(report.cache()),
                report.warnings(),
                units);
    }
}
