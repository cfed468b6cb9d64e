package org.fluidq.api.priority;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.api.CacheResponse;
import org.fluidq.api.DelayQuantileResponse;
import org.fluidq.api.PrecisionResponse;
import org.fluidq.api.Rows;
import org.fluidq.api.UnitsResponse;
import org.fluidq.api.model.ClassRequest;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.priority.ClassResult;
import org.fluidq.solver.priority.PriorityResult;
import org.jspecify.annotations.Nullable;

@Schema(description = "The long run of each class. `precision` meets its tolerance if that of every class does.")
record PriorityResponse(
        @Schema(description = "One row for each class, in the order of the request.")
        List<Row> classes,

        PrecisionResponse precision,
        CacheResponse cache,

        List<String> warnings,
        @Nullable UnitsResponse units) {

    @Schema(name = "ClassAnswer", description = "The outcome for one class.")
    record Row(
            @Schema(description = "Its name in the request.") @Nullable
            String name,

            @Schema(
                    description = "`ok`, or the code of an error, such as `unstable`. With `unsupported`, only the"
                            + " `points` may be missing.")
            String status,

            @Schema(description = "Unless `ok`: what is wrong.") @Nullable
            String detail,

            @Schema(description = "One row for each level.") List<Point> points,

            @Schema(description = "One row for each of `delays`.")
            List<Delay> delays,

            @Schema(description = "One row for each of `delayProbabilities`.") @Nullable
            List<DelayQuantileResponse> delayQuantiles,

            @Nullable Summary summary,
            @Nullable PrecisionResponse precision) {

        private static Row of(@Nullable String name, PriorityResult.Outcome outcome) {
            if (outcome instanceof PriorityResult.Refused refused) {
                return new Row(name, refused.reason().code(), refused.detail(), List.of(), List.of(), null, null, null);
            }
            ClassResult solved = (ClassResult) outcome;
            ClassResult.Summary summary = solved.summary();
            return new Row(
                    name,
                    solved.withoutLevels() == null ? "ok" : Refusal.Reason.UNSUPPORTED.code(),
                    solved.withoutLevels(),
                    Rows.of(
                            solved.points(),
                            row -> new Point(
                                    row.level(),
                                    row.cdf(),
                                    row.tail().value(),
                                    row.tail().error())),
                    Rows.of(
                            solved.delays(),
                            row -> new Delay(
                                    row.delay(), row.tail().value(), row.tail().error())),
                    DelayQuantileResponse.of(solved.delayQuantiles()),
                    summary == null ? null : Summary.of(summary),
                    PrecisionResponse.of(solved.report().precision()));
        }
    }

    @Schema(name = "ClassPoint", description = "The distribution of a class's own backlog at one level.")
    record Point(
            @Schema(description = "The level.") double level,
            @Schema(description = "Pr{backlog <= level}.") double cdf,
            @Schema(description = "Pr{backlog > level}.") double tail,

            double error) {}

    @Schema(name = "ClassDelay", description = "The distribution of a class's wait at one delay.")
    record Delay(
            @Schema(description = "The delay.") double delay,

            @Schema(description = "The share of the class's fluid that waits longer.")
            double tail,

            double error) {}

    @Schema(name = "ClassSummary", description = "Long-run averages of one class.")
    record Summary(
            @Schema(description = "Its mean input rate over the link's rate.")
            double load,

            @Schema(description = "Its load and that of the classes above it.")
            double cumulativeLoad,

            @Schema(description = "The mean rate at which it sends.")
            double meanInputRate,

            @Schema(description = "Its mean backlog.") double meanLevel,

            double meanLevelError,

            @Schema(description = "The mean wait of its fluid, if it sends any.") @Nullable
            Double meanDelay,

            @Nullable Double meanDelayError) {

        private static Summary of(ClassResult.Summary summary) {
            Estimate delay = summary.meanDelay();
            return new Summary(
                    summary.load(),
                    summary.cumulativeLoad(),
                    summary.meanInputRate(),
                    summary.meanLevel().value(),
                    summary.meanLevel().error(),
                    delay == null ? null : delay.value(),
                    delay == null ? null : delay.error());
        }
    }

    static PriorityResponse of(
            List<ClassRequest> classes, PriorityResult result, Report report, @Nullable UnitsResponse units) {
        return new PriorityResponse(
                IntStream.range(0, classes.size())
                        .mapToObj(at ->
                                Row.of(classes.get(at).name(), result.classes().get(at)))
                        .toList(),
                PrecisionResponse.of(report.precision()),
                CacheResponse.of(report.cache()),
                report.warnings(),
                units);
    }
}
