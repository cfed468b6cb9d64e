package org.fluidq.planning.links;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fluidq.trace.Trace;
import org.jspecify.annotations.Nullable;

/** Gives a link its verdict. It is ok only where the data show that. */
final class Verdicts {

    /** A link is due if it may run out within this many days of its last sample. */
    private static final int HORIZON = 180;

    /** Arbitrary: a link was full if the first share of its samples are at the second share of its capacity, or above. */
    private static final double OFTEN = 0.01;

    private static final double FULL = 0.95;

    /** Arbitrary: a last day is silent below this share of the quietest one before the last week. */
    private static final double SILENT = 0.05;

    private static final int WEEK = 7;

    /** Arbitrary: the samples must cover this share of their span, or a busy hour may lie in the gaps. */
    private static final double COVERED = 0.75;

    /** A link's headroom, and what the trend makes of it. */
    record Outlook(
            @Nullable Double headroom,
            @Nullable Trend trend,
            @Nullable RunOut runOut) {}

    private Verdicts() {}

    /**
     * @param blind why the rates are only lower bounds, if they are
     * @param margin the share by which the headroom may be too high
     */
    static Verdict of(
            Trace trace, @Nullable Double outputRate, Outlook outlook, @Nullable String blind, double margin) {
        Double headroom = outlook.headroom();
        if (outputRate == null || headroom == null) {
            return Verdict.unknown("Its capacity is not given.");
        }
        if (headroom < 1) {
            return new Verdict(Verdict.Kind.FAILING, "It misses the target today.");
        }
        LocalDate earliest = outlook.runOut() == null ? null : outlook.runOut().earliest();
        if (earliest != null
                && !earliest.isAfter(LocalDate.ofInstant(end(trace).orElseThrow(), ZoneOffset.UTC)
                        .plusDays(HORIZON))) {
            return new Verdict(Verdict.Kind.DUE, "It may run out by " + earliest + ", within " + HORIZON + " days.");
        }
        return Optional.ofNullable(blind)
                .or(() -> faultOfSamples(trace, outputRate))
                .or(() -> headroom < 1 + margin
                        ? Optional.of("Its headroom is less than a capture can be off by.")
                        : Optional.empty())
                .or(() -> faultOfTrend(outlook, headroom))
                .map(Verdict::unknown)
                .orElse(new Verdict(
                        Verdict.Kind.OK,
                        "At today's level it meets the target, and its trend does not end that within " + HORIZON
                                + " days."));
    }

    /** The same links, of which none is ok whose samples end over a day before those of another. */
    static List<LinkPlan> withoutStaleOnes(List<LinkPlan> links) {
        Instant latest = links.stream()
                .flatMap(link -> end(link.trace()).stream())
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
        return links.stream()
                .map(link -> {
                    LinkPlan.Needs needs = link.needs();
                    boolean stale = end(link.trace())
                            .filter(end -> end.plus(Duration.ofDays(1)).isBefore(latest))
                            .isPresent();
                    return stale && needs != null && needs.verdict().kind() == Verdict.Kind.OK
                            ? new LinkPlan(
                                    link.series(),
                                    link.trace(),
                                    needs.with(Verdict.unknown("Its samples end before those of the other links.")),
                                    null)
                            : link;
                })
                .toList();
    }

    private static Optional<String> faultOfSamples(Trace trace, double outputRate) {
        double span = BusyHours.span(trace);
        if (count(trace, sample -> trace.rate(sample) >= FULL * outputRate) >= OFTEN * trace.samples()) {
            return Optional.of("It was often full, and its samples do not show what was offered then.");
        }
        if (trace.samples() * trace.interval() < COVERED * span) {
            return Optional.of("Its samples leave out much of the time.");
        }
        double dayAgo = span - Math.max(BusyHours.DAY, trace.interval());
        return count(trace, sample -> trace.time(sample) >= dayAgo && trace.rate(sample) > 0) == 0
                ? Optional.of("It carried nothing on its last day.")
                : Optional.empty();
    }

    private static Optional<String> faultOfTrend(Outlook outlook, double headroom) {
        Trend trend = outlook.trend();
        if (trend == null) {
            return Optional.of("It meets the target today, but a trend takes 14 days of samples.");
        }
        List<Trend.BusyHour> days = trend.days();
        double last = days.get(days.size() - 1).rate();
        DoubleSummaryStatistics before = days.stream()
                .limit(Math.max(1, days.size() - WEEK))
                .mapToDouble(Trend.BusyHour::rate)
                .summaryStatistics();
        if (last < SILENT * before.getMin()) {
            return Optional.of("It carried next to nothing on its last day.");
        }
        if (last > headroom * before.getMax()) {
            return Optional.of("Its last day rose above the weeks before by more than its headroom.");
        }
        if (trend.growthPerYear() > trend.error()) {
            return outlook.runOut() == null
                    ? Optional.of("It meets the target today and grows, but its samples have no dates.")
                    : Optional.empty();
        }
        return 1 + (trend.growthPerYear() + trend.error()) * HORIZON * BusyHours.DAY / Trend.YEAR > headroom
                ? Optional.of(
                        "It meets the target today, but its trend is too unsure to say so for " + HORIZON + " days.")
                : Optional.empty();
    }

    private static Optional<Instant> end(@Nullable Trace trace) {
        return trace == null
                ? Optional.empty()
                : trace.start().map(start -> start.plusSeconds((long) BusyHours.span(trace)));
    }

    private static long count(Trace trace, IntPredicate samples) {
        return IntStream.range(0, trace.samples()).filter(samples).count();
    }
}
