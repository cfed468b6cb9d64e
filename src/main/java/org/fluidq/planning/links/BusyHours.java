package org.fluidq.planning.links;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.numerics.Work;
import org.fluidq.trace.Trace;

/** Cuts a trace into days, counted back from its end so that the latest is whole, and finds the busy hour of each. */
final class BusyHours {

    static final double DAY = 86_400;

    private static final double HOUR = 3600;

    /** A day with less than this share of the usual samples may have lost its busy hour. */
    private static final double WHOLE = 0.75;

    /**
     * The samples from first up to end.
     *
     * @param age in days before the latest
     * @param hourStart the first sample of the busy hour
     * @param rate the highest mean over an hour, or over one sample if that is longer
     */
    record Day(long age, int first, int end, int hourStart, double rate) {}

    private BusyHours() {}

    /** The seconds from the first sample to the end of the last. */
    static double span(Trace trace) {
        return trace.time(trace.samples() - 1) + trace.interval();
    }

    /** The days that are whole and carry traffic, oldest first. */
    static List<Day> of(Trace trace) {
        Work.spend(20.0 * trace.samples());
        List<Day> days = new ArrayList<>();
        for (int first = 0, end; first < trace.samples(); first = end) {
            end = first + 1;
            while (end < trace.samples() && age(trace, end) == age(trace, first)) {
                end++;
            }
            days.add(day(trace, first, end));
        }
        int usual = days.stream().mapToInt(day -> day.end - day.first).sorted().toArray()[days.size() / 2];
        return days.stream()
                .filter(day -> day.end - day.first >= WHOLE * usual && day.rate > 0)
                .toList();
    }

    /** The busy hours, one after the other. */
    static Trace alone(Trace trace) {
        List<Day> days = of(trace);
        return days.isEmpty()
                ? trace
                : trace.resampled(days.stream()
                        .flatMapToInt(day ->
                                IntStream.range(day.hourStart, day.hourStart + window(trace, day.end - day.first)))
                        .toArray());
    }

    /** The median of the days' busy hours. */
    static double usual(Trace trace) {
        double[] rates = of(trace).stream().mapToDouble(Day::rate).sorted().toArray();
        return rates.length == 0 ? trace.meanRate() : (rates[(rates.length - 1) / 2] + rates[rates.length / 2]) / 2;
    }

    private static long age(Trace trace, int sample) {
        return (long) ((span(trace) - trace.time(sample) - trace.interval() / 2) / DAY);
    }

    private static int window(Trace trace, int samples) {
        return (int) Math.min(samples, Math.max(1, Math.rint(HOUR / trace.interval())));
    }

    private static Day day(Trace trace, int first, int end) {
        int window = window(trace, end - first);
        int hourStart = first;

        double sum = 0;
        double highest = 0;
        for (int sample = first; sample < end; sample++) {
            sum += trace.rate(sample) - (sample - window >= first ? trace.rate(sample - window) : 0);
            if (sum > highest) {
                highest = sum;
                hourStart = Math.max(first, sample + 1 - window);
            }
        }
        return new Day(age(trace, first), first, end, hourStart, highest / window);
    }
}
