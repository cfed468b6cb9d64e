package org.fluidq.planning.links;

import static org.fluidq.model.Refusal.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.fluidq.trace.Trace;
import org.jspecify.annotations.Nullable;

/**
 * What the data cannot show at a target.
 *
 * @param cause why the rates are only lower bounds, as a sentence; null if they are more
 */
record Blindness(WithinSamples.Sight sight, @Nullable String cause, List<String> warnings) {

    /** Measured on public traces: at a delay of this share of the step, averages ask for 0.84 to 1 of the true rate. */
    private static final double RESOLVED = 0.1;

    /** Arbitrary: a trace shows a tail once this many of its samples may lie in it. */
    private static final double FEWEST_IN_TAIL = 10;

    /** An hour, and what its stamps may be off by. */
    private static final double LONGEST_STEADY = 3700;

    /**
     * @param trace holds the samples that are judged
     * @param faults those of the capture, if there is one
     */
    static Blindness of(Trace trace, LinkQuery query, double requiredRate, List<CaptureCheck.Fault> faults) {
        DoubleSummaryStatistics times = query.targets().stream()
                .mapToDouble(target -> target.seconds(requiredRate))
                .summaryStatistics();
        Blindness found;
        if (query.bursts() == null) {
            found = ofSamples(
                    trace,
                    times.getMin(),
                    query.targets().stream()
                            .mapToDouble(LinkTarget::bound)
                            .min()
                            .orElseThrow());
        } else {
            found = new Blindness(
                    query.bursts() instanceof Bursts.Described
                            ? WithinSamples.Sight.DESCRIBED
                            : WithinSamples.Sight.CAPTURED,
                    null,
                    List.of());
            if (times.getMax() >= RESOLVED * trace.interval()) {
                found = found.and(
                        null,
                        "The target's time is long beside a sample, yet outputRateByBursts takes each sample's load to last."
                                + " It may ask for more than the link needs; the samples alone can show such a target.");
            }
        }
        if (trace.interval() > LONGEST_STEADY && (query.bursts() != null || query.period() == Period.BUSY_HOUR)) {
            found = found.and(
                    "Its samples hide the busy hour.",
                    "The samples are too coarse to show a busy hour: each is an average over "
                            + rough(trace.interval() / 3600) + " hours. Export them by the hour or finer.");
        }
        for (CaptureCheck.Fault fault : faults) {
            found = found.and(fault.cause(), fault.warning());
        }
        return found;
    }

    private Blindness and(@Nullable String otherCause, String warning) {
        return new Blindness(
                sight,
                cause == null ? otherCause : cause,
                Stream.concat(warnings.stream(), Stream.of(warning)).distinct().toList());
    }

    private static Blindness ofSamples(Trace trace, double seconds, double bound) {
        List<String> warnings = new ArrayList<>();
        if (trace.samples() * bound < FEWEST_IN_TAIL) {
            warnings.add("The trace is too short to show a tail of " + number(bound) + ": it has "
                    + trace.samples() + " samples, and that takes " + number(Math.ceil(FEWEST_IN_TAIL / bound))
                    + ". Rarer bursts than it holds would need more.");
        }
        boolean unseen = seconds < RESOLVED * trace.interval();
        if (seconds < trace.interval()) {
            warnings.add("The samples are too coarse for a delay of " + rough(seconds) + " s: each is an average over "
                    + number(trace.interval()) + " s, and bursts within it would need more."
                    + (unseen
                            ? " The link may need several times this rate. Give flowRate and flowSize, or a capture."
                            : ""));
        }
        return unseen
                ? new Blindness(
                        WithinSamples.Sight.UNSEEN, "Its samples hide the bursts that decide this target.", warnings)
                : new Blindness(
                        WithinSamples.Sight.RESOLVED,
                        trace.samples() * bound < 1 ? "Its samples are too few for so small a share." : null,
                        warnings);
    }

    /** To three digits. */
    static String rough(double value) {
        return number(BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue());
    }
}
