package org.fluidq.planning.links;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fluidq.numerics.PublicApi;
import org.fluidq.trace.Trace;
import org.jspecify.annotations.Nullable;

/**
 * What to do about a link.
 *
 * @param reason one sentence
 */
@PublicApi
public record Verdict(Kind kind, String reason) {

    /** A link is due if it may run out within this many days of its last sample. */
    private static final int HORIZON = 180;

    /** Arbitrary: a link was full if this share of its samples are at this share of its capacity, or above. */
    private static final double OFTEN = 0.01;

    private static final double FULL = 0.95;

    /** The first that applies counts. */
    public enum Kind {
        FAILING,
        DUE,
        UNKNOWN,
        OK
    }

    /** @param blind why the rates are only lower bounds, if they are */
    static Verdict of(Trace trace, @Nullable Double outputRate, Outlook outlook, @Nullable String blind) {
        Double headroom = outlook.headroom();
        Trend trend = outlook.trend();
        if (outputRate == null || headroom == null) {
            return unknown("Its capacity is not given.");
        }
        if (headroom < 1) {
            return new Verdict(Kind.FAILING, "It misses the target today.");
        }
        LocalDate earliest = outlook.runOut() == null ? null : outlook.runOut().earliest();
        if (earliest != null && !earliest.isAfter(lastDay(trace).plusDays(HORIZON))) {
            return new Verdict(Kind.DUE, "It may run out by " + earliest + ", within " + HORIZON + " days.");
        }
        if (blind != null) {
            return unknown(blind);
        }
        if (shareOf(trace, sample -> trace.rate(sample) >= FULL * outputRate) >= OFTEN) {
            return unknown("It was often full, and its samples do not show what was offered then.");
        }
        double dayAgo = BusyHours.span(trace) - Math.max(BusyHours.DAY, trace.interval());
        if (shareOf(trace, sample -> trace.time(sample) >= dayAgo && trace.rate(sample) > 0) == 0) {
            return unknown("It carried nothing on its last day.");
        }
        if (trend == null) {
            return unknown("It meets the target today, but a trend takes 14 days of samples.");
        }
        return trend.growthPerYear() > trend.error() && outlook.runOut() == null
                ? unknown("It meets the target today and grows, but its samples have no dates.")
                : new Verdict(
                        Kind.OK, "It meets the target, and its trend does not end that within " + HORIZON + " days.");
    }

    public static Verdict unknown(String reason) {
        return new Verdict(Kind.UNKNOWN, reason);
    }

    private static LocalDate lastDay(Trace trace) {
        return LocalDate.ofInstant(
                trace.start().orElseThrow().plusSeconds((long) BusyHours.span(trace)), ZoneOffset.UTC);
    }

    private static double shareOf(Trace trace, IntPredicate samples) {
        return (double) IntStream.range(0, trace.samples()).filter(samples).count() / trace.samples();
    }

    /** A link's headroom, and what the trend makes of it. */
    record Outlook(
            @Nullable Double headroom,
            @Nullable Trend trend,
            @Nullable RunOut runOut) {}
}
