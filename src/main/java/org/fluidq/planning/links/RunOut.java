package org.fluidq.planning.links;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.DoubleStream;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/** When a trend uses up a headroom, in UTC. A date later than ten years is null, and none is before the trace. */
@PublicApi
public record RunOut(
        @Nullable LocalDate date,
        @Nullable LocalDate earliest,
        @Nullable LocalDate latest) {

    private static final double MOST_YEARS = 10;

    /**
     * The date follows the line. The range allows for the errors of the growth and of the headroom, and for growth that
     * compounds, which a few weeks cannot tell from a line.
     *
     * @param least the smallest that the true headroom may be, and {@code most} the largest
     */
    static RunOut of(Instant start, Trend trend, double headroom, double least, double most) {
        double slowest = trend.growthPerYear() - trend.error();
        double fastest = trend.growthPerYear() + trend.error();
        double[] years = DoubleStream.of(least, most)
                .flatMap(factor -> DoubleStream.of(slowest, fastest)
                        .flatMap(growth ->
                                DoubleStream.of((factor - 1) / growth, Math.log(factor) / compounding(growth, trend))))
                .sorted()
                .toArray();
        return new RunOut(
                dateIn((headroom - 1) / trend.growthPerYear(), start, trend),
                dateIn(years[0], start, trend),
                dateIn(years[years.length - 1], start, trend));
    }

    /** The compound rate that rises over the trace as much as the line does. */
    private static double compounding(double growth, Trend trend) {
        double span = (trend.now() - trend.days().get(0).time()) / Trend.YEAR;
        return -Math.log(Math.max(0.01, 1 - growth * span)) / span;
    }

    private static @Nullable LocalDate dateIn(double years, Instant start, Trend trend) {
        if (!(years <= MOST_YEARS)) {
            return null;
        }
        long seconds = (long) Math.max(0, trend.now() + years * Trend.YEAR);
        return LocalDate.ofInstant(start.plusSeconds(seconds), ZoneOffset.UTC);
    }
}
