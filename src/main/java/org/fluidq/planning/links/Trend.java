package org.fluidq.planning.links;

import java.util.List;
import java.util.Optional;
import org.fluidq.numerics.PublicApi;
import org.fluidq.planning.links.BusyHours.Day;
import org.fluidq.trace.Trace;

/**
 * A straight line through a link's daily busy hours. Times are in seconds from the trace's first sample.
 *
 * @param now the end of the trace
 * @param presentRate the line's value then, on a middling day of the week
 * @param growthPerYear its slope, as a share of that value
 * @param error a slope that is nearer to 0 than this cannot be told from none
 */
@PublicApi
public record Trend(List<BusyHour> days, double now, double presentRate, double growthPerYear, double error) {

    static final double YEAR = 365.25 * BusyHours.DAY;

    /** Two weeks, less the slack for a counter's first reading or a last sample that is missing. */
    private static final double SHORTEST = 13.9 * BusyHours.DAY;

    /** The mean rate of one day's busiest hour. The time is the middle of the day. */
    public record BusyHour(double time, double rate) {}

    /** Empty if the trace has too few days. */
    static Optional<Trend> of(Trace trace) {
        double now = BusyHours.span(trace);
        if (now < SHORTEST) {
            return Optional.empty();
        }
        List<Day> days = BusyHours.of(trace);
        List<BusyHour> hours = days.stream()
                .map(day -> new BusyHour(now - (day.age() + 0.5) * BusyHours.DAY, day.rate()))
                .toList();
        return WeekdayRegression.of(days)
                .map(line -> new Trend(hours, now, line.presentRate(), line.growth(), line.error()));
    }

    public double rateAt(double time) {
        return presentRate * shareAt(time);
    }

    boolean isClear() {
        return Math.abs(growthPerYear) > error;
    }

    /** The line as a share of its present value. Beyond the days that were fitted, it is held level. */
    double shareAt(double time) {
        double within = Math.max(days.get(0).time(), time);
        return 1 + growthPerYear * (within - now) / YEAR;
    }
}
