package org.fluidq.trace;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.jspecify.annotations.Nullable;

/**
 * A short, fine record of traffic, which shows the bursts that a coarse series hides. Only its ups and downs count, so its unit
 * does not matter.
 */
@PublicApi
public final class Capture {

    /** The field that a refusal names when the capture is at fault. */
    public static final String FIELD = "capture";

    private static final String INTERVAL = "captureInterval";

    /** Arbitrary: packets are summed into steps of a fifth of the delay, within these limits. */
    private static final double STEPS_IN_DELAY = 5;

    private static final double FINEST_STEP = 1e-4;
    private static final double COARSEST_STEP = 1e-2;
    private static final double USUAL_STEP = 1e-3;

    /** Arbitrary: a longer gap, in seconds, lies between two captures, and a shorter one is silence. */
    private static final double LONGEST_SILENCE = 10;

    private final Trace fine;

    private final List<String> warnings;

    public Capture(Trace fine) {
        this(fine, fine.warnings());
    }

    private Capture(Trace fine, List<String> warnings) {
        this.fine = fine;
        this.warnings = warnings;
    }

    /**
     * Reads a fine series or a packet list. Rates and volumes differ by a factor alone, so only a counter must be told from them.
     *
     * @param interval the seconds between samples that have no stamps, or those into which packets are summed
     * @param delay that of the target, if it has one, from which the step for packets otherwise follows
     */
    public static Capture of(Supplier<Samples> reader, @Nullable Double interval, @Nullable Double delay) {
        try {
            Samples samples = reader.get();
            SampleKind kind = samples.meaning().kind() != null
                    ? samples.meaning().kind()
                    : Trace.looksLikeCounter(Vectors.of(samples.size(), samples::value))
                            ? SampleKind.COUNTER
                            : SampleKind.VOLUME;
            try {
                return withQuietSteps(Trace.of(samples, kind, interval), kind);
            } catch (Refusal uneven) {
                if (interval != null || samples.stamps() == null || !"interval".equals(uneven.field())) {
                    throw uneven;
                }
                double step = delay == null ? USUAL_STEP : delay / STEPS_IN_DELAY;
                return new Capture(Trace.of(samples, kind, Math.max(FINEST_STEP, Math.min(COARSEST_STEP, step))));
            }
        } catch (Refusal refusal) {
            throw ofCapture(refusal, interval);
        }
    }

    /** Tools leave out the steps in which nothing was sent. To close those up would hide the bursts. */
    private static Capture withQuietSteps(Trace fine, SampleKind kind) {
        long[] places = new long[fine.samples()];
        for (int at = 1; at < places.length; at++) {
            double gap = fine.time(at) - fine.time(at - 1);
            places[at] = places[at - 1] + (gap > LONGEST_SILENCE ? 1 : Math.max(1, Math.round(gap / fine.interval())));
        }
        long quiet = places[places.length - 1] + 1 - places.length;
        if (quiet == 0 || kind == SampleKind.COUNTER) {
            return new Capture(fine);
        }
        double[] rates = new double[Intervals.affordable((double) places.length + quiet)];
        for (int at = 0; at < places.length; at++) {
            rates[(int) places[at]] = fine.rate(at);
        }
        List<String> warnings = Stream.concat(
                        fine.warnings().stream()
                                .filter(warning -> !warning.matches("Found \\d+ (gap|missing value).*")),
                        Stream.of(quiet + " steps have no value, and were taken as silent."))
                .toList();
        return new Capture(fine.withConsecutive(rates), warnings);
    }

    /** The reader speaks of the body and its parameters, which here are those of the coarse series. */
    private static Refusal ofCapture(Refusal refusal, @Nullable Double interval) {
        String field = refusal.field();
        if (field == null) {
            return refusal.reason() == Refusal.Reason.TOO_LARGE
                    ? new Refusal(refusal.reason(), FIELD + ": " + renamed(refusal.detail()))
                    : refusal;
        }
        return switch (field) {
            case "interval" ->
                Refusal.invalid(
                        INTERVAL,
                        interval == null
                                ? "is required, as the capture has no timestamps: give the seconds between its samples, such as captureInterval=0.01"
                                : refusal.detail());
            case "column", "series" ->
                Refusal.invalid(
                        FIELD, "must hold one series: keep its times and one column of traffic, in one direction");
            default -> Refusal.invalid(FIELD, renamed(refusal.detail()));
        };
    }

    private static String renamed(String message) {
        return message.replaceAll("([Gg]ive (a longer )?)interval", "$1" + INTERVAL)
                .replace("The body ", "It ");
    }

    /** In seconds. */
    public double step() {
        return fine.interval();
    }

    /** In seconds. */
    public double length() {
        return fine.samples() * step();
    }

    /** As it was recorded, in its own unit. */
    public Trace trace() {
        return fine;
    }

    /** What was irregular in it. */
    public List<String> warnings() {
        return warnings.stream()
                .map(warning -> "In the capture: " + renamed(warning))
                .toList();
    }

    /**
     * Its ups and downs around a steady rate m, in units of its own mean: x(t) = max(0, m + (c(t) - b) max(m/b, √(m/b))).
     * Here b is its mean over each interval of the coarse series, since slower changes are in that series already. The root
     * stands for fewer flows, and the plain ratio for faster ones; each is the cautious choice on its side.
     */
    public Trace around(double meanRate, double interval) {
        Work.spend(10.0 * fine.samples());
        double[] rates = fine.rates();
        double[] laid = new double[rates.length];
        int windows = (int) Math.max(1, Math.min(rates.length, Math.rint(length() / interval)));
        for (int window = 0; window < windows; window++) {
            int first = (int) ((long) window * rates.length / windows);
            int end = (int) ((window + 1L) * rates.length / windows);
            double own = Vectors.sum(rates, first, end) / (end - first);
            double ratio = meanRate * fine.meanRate() / own;
            double scale = own == 0 ? 0 : Math.max(ratio, Math.sqrt(ratio)) / fine.meanRate();
            for (int at = first; at < end; at++) {
                double rate = meanRate + (rates[at] - own) * scale;
                laid[at] = rate > 0 ? rate : 0;
            }
        }
        return fine.withRates(laid);
    }
}
