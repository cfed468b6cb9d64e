package org.fluidq.api.trace;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.fluidq.api.Rows;
import org.fluidq.planning.links.LinkPlan;
import org.fluidq.planning.links.LoadCurve;
import org.fluidq.planning.links.Trend;
import org.fluidq.trace.Stretch;
import org.fluidq.trace.Trace;
import org.jspecify.annotations.Nullable;

@Schema(description = "What a small chart of one link needs. Times are seconds from its first sample, gaps included.")
record LinkChart(
        @Schema(description = "The name of its row.") String series,

        @Schema(description = "When the first sample was taken, if the export has dates.") @Nullable
        Instant start,

        @Schema(description = "The rates, in at most " + MOST_POINTS + " rows; none if they could not be read.")
        List<SeriesRow> points,

        @Schema(description = "With 14 days or more: the days behind the trend.") @Nullable
        List<Day> days,

        @Schema(description = "With bursts described or captured.") @Nullable
        Curve loadCurve) {

    static final int MOST_POINTS = 60;

    @Schema(name = "BusyHour", description = "One day of a link.")
    record Day(
            @Schema(description = "The middle of the day.") double time,

            @Schema(description = "The mean rate of its busiest hour.")
            double busyHourRate,

            @Schema(description = "The trend's value, for a middling day of the week.")
            double trendRate) {}

    @Schema(name = "LoadCurve", description = "The shares that miss the target, against a steady load.")
    record Curve(
            @Schema(description = "The link's capacity, or else its required rate.")
            double outputRate,

            @Schema(description = "Today's usual busy hour, as a share of that. It is one of the points.")
            double busyHourLoad,

            @Schema(description = "In rising order of load.")
            List<Point> points) {

        private static Curve of(LoadCurve curve) {
            return new Curve(
                    curve.outputRate(),
                    curve.busyHourLoad(),
                    Rows.of(curve.points(), point -> new Point(point.load(), point.tail(), point.lossRatio())));
        }
    }

    @Schema(name = "LoadPoint", description = "One steady load.")
    record Point(
            @Schema(description = "The mean rate over the output rate.")
            double load,

            @Schema(description = "With `delay` or `level`: the share past it.") @Nullable
            Double tail,

            @Schema(description = "With a buffer: the share lost.") @Nullable
            Double lossRatio) {}

    static LinkChart of(LinkPlan link) {
        Trace trace = link.trace();
        if (trace == null) {
            return new LinkChart(link.series(), null, List.of(), null, null);
        }
        Trend trend = link.needs() == null ? null : link.needs().trend();
        LoadCurve curve = link.needs() == null ? null : link.needs().bursts().curve();
        return new LinkChart(
                link.series(),
                trace.start().orElse(null),
                Rows.of(
                        Stretch.of(trace, MOST_POINTS),
                        part -> new SeriesRow(
                                trace.time((int) Math.round(part.time() / trace.interval())),
                                part.meanRate(),
                                part.peakRate())),
                trend == null
                        ? null
                        : Rows.of(trend.days(), day -> new Day(day.time(), day.rate(), trend.rateAt(day.time()))),
                curve == null ? null : Curve.of(curve));
    }
}
