package org.fluidq.api.trace;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.fluidq.model.Refusal;
import org.fluidq.planning.links.LinkPlan;
import org.fluidq.planning.links.RunOut;
import org.fluidq.planning.links.Trend;
import org.fluidq.planning.links.Verdict;
import org.fluidq.planning.links.WithinSamples;
import org.fluidq.trace.Trace;
import org.jspecify.annotations.Nullable;

@Schema(description = "One link. A row that is not `ok` has its trace's fields only if its series could be read.")
record LinkRow(
        @Schema(description = "Its name, which picks it as the parameter `series`.")
        String series,

        @Schema(description = "`ok`, or the code of the error in this series, such as `invalid-request` or `timeout`.")
        String status,

        @Schema(description = "Unless `ok`: what is wrong with this series.") @Nullable
        String detail,

        @Schema(
                description =
                        "`failing`: the headroom is below 1. `due`: it may run out within 180 days. `unknown`: the"
                                + " data cannot tell. Otherwise `ok`.")
        Verdict.Kind verdict,

        @Schema(description = "Why, in one sentence.") String reason,

        @JsonUnwrapped @Nullable TraceSummary trace,

        @Schema(description = "As carriers bill: the highest sample once the top 5% are dropped.") @Nullable
        Double percentile95,

        @JsonUnwrapped @Nullable Needs needs,

        @Schema(description = "What to know before relying on this row.")
        List<String> warnings) {

    @Schema(name = "LinkNeeds", description = "What a link needs, now and later.")
    record Needs(
            @Schema(description = "The least rate that meets the target when the trace is replayed from empty.")
            double outputRateByReplay,

            @Schema(description = "The least rate that meets it for the fitted source in the long run.")
            double outputRateByModel,

            @Schema(description = "With bursts described or captured: the least rate that meets it with them.")
            @Nullable
            Double outputRateByBursts,

            @Schema(description = "The largest of those.") double requiredRate,

            @Schema(
                    description =
                            "How the bursts within a sample are known. Without a description or a capture, they are"
                                    + " `resolved` where the target's time is a tenth of the interval or more, and `unseen` below that.")
            WithinSamples.Sight bursts,

            @Schema(
                    description =
                            "True if the samples or the capture may hide bursts that decide the target. The rates are then"
                                    + " lower bounds, and the headroom, the safe utilization and the dates upper ones.")
            boolean atLeast,

            @Schema(
                    description =
                            "With `outputRate` and bursts: the highest steady load at which the link meets the target.")
            @Nullable
            Double safeUtilization,

            @Schema(
                    description =
                            "With `outputRate` and no bursts: the fastest flows, of any size, with which the link meets"
                                    + " the target. It is 0 if the link misses it anyway.")
            @Nullable
            Double maxFlowRate,

            @Schema(description = "With a clear trend: the same, for the traffic brought to today's level.") @Nullable
            Double requiredRateToday,

            @Schema(
                    description = "With `outputRate`: the factor by which today's traffic can grow before it misses"
                            + " the target. Below 1, it misses it now.")
            @Nullable
            Double headroom,

            @Schema(
                    description =
                            "With 14 days or more: the trend of the daily busy hour, as a share of its present value.")
            @Nullable
            Double growthPerYear,

            @Schema(description = "Half the width of its 99% confidence interval.") @Nullable
            Double growthPerYearError,

            @Schema(
                    description = "When the trend uses up the headroom. Absent if the growth is not above its error,"
                            + " or the date is later than ten years.")
            @Nullable
            LocalDate runOut,

            @Schema(description = "The earliest such date that the errors allow.") @Nullable
            LocalDate runOutEarliest,

            @Schema(description = "The latest; absent if that is later than ten years.") @Nullable
            LocalDate runOutLatest) {

        private static Needs of(LinkPlan.Needs needs) {
            Trend trend = needs.trend();
            RunOut runOut = needs.runOut() == null ? new RunOut(null, null, null) : needs.runOut();
            return new Needs(
                    needs.outputRateByReplay(),
                    needs.outputRateByModel(),
                    needs.bursts().outputRate(),
                    needs.requiredRate(),
                    needs.bursts().sight(),
                    needs.bursts().atLeast(),
                    needs.bursts().safeUtilization(),
                    needs.bursts().maxFlowRate(),
                    needs.requiredRateToday(),
                    needs.headroom(),
                    trend == null ? null : trend.growthPerYear(),
                    trend == null ? null : trend.error(),
                    runOut.date(),
                    runOut.earliest(),
                    runOut.latest());
        }
    }

    static LinkRow of(LinkPlan link) {
        Trace trace = link.trace();
        LinkPlan.Needs needs = link.needs();
        Refusal refusal = link.refusal();
        List<String> warnings = new ArrayList<>(trace == null ? List.of() : trace.warnings());
        warnings.addAll(needs == null ? List.of() : needs.warnings());
        Verdict verdict = needs == null ? Verdict.unknown("It could not be planned.") : needs.verdict();
        return new LinkRow(
                link.series(),
                refusal == null ? "ok" : refusal.reason().code(),
                refusal == null ? null : refusal.getMessage(),
                verdict.kind(),
                verdict.reason(),
                trace == null ? null : TraceSummary.of(trace),
                trace == null ? null : trace.percentile95(),
                needs == null ? null : Needs.of(needs),
                warnings);
    }
}
