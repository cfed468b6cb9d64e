package org.fluidq.api.trace;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.fluidq.api.Rows;
import org.fluidq.planning.links.LinkPlan;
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
        List<Day> days) {

    static final int MOST_POINTS = 60;

    @Schema(name = "BusyHour", description = "One day of a link.")
    record Day(
            @Schema(description = "The middle of the day.") double time,

            @Schema(description = "The mean rate of its busiest hour.")
            double busyHourRate,

            @Schema(description = "The trend's value, for a middling day of the week.")
            double trendRate) {}

    static LinkChart of(LinkPlan link) {
        Trace trace = link.trace();
        if (trace == null) {
            return new LinkChart(link.series(), null, List.of(), null);
        }
        Trend trend = link.needs() == null ? null : link.needs().trend();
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
                        : Rows.of(trend.days(), day -> new Day(day.time(), day.rate(), trend.rateAt(day.time()))));
    }
}
