package org.fluidq.planning.links;

import static org.fluidq.model.Refusal.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.fluidq.trace.Capture;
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

    /** Arbitrary: a record shows a tail once this many of its samples, or spells of the target's time, may lie in it. */
    private static final double FEWEST_IN_TAIL = 10;

    /** {@code trace} holds the samples that are judged. */
    static Blindness of(Trace trace, LinkQuery query, double requiredRate) {
        double seconds = query.targets().stream()
                .mapToDouble(target -> target.seconds(requiredRate))
                .min()
                .orElseThrow();
        double bound =
                query.targets().stream().mapToDouble(LinkTarget::bound).min().orElseThrow();
        if (query.bursts() == null) {
            return ofSamples(trace, seconds, bound);
        }
        List<String> warnings = new ArrayList<>();
        if (query.targets().stream().anyMatch(target -> target.seconds(requiredRate) >= RESOLVED * trace.interval())) {
            warnings.add(
                    "The target's time is long beside a sample, yet outputRateByBursts takes each sample's load to last."
                            + " It may ask for more than the link needs; the samples alone can show such a target.");
        }
        return query.bursts() instanceof Bursts.Captured captured
                ? ofCapture(captured.capture(), query.targets(), requiredRate, seconds, warnings)
                : new Blindness(WithinSamples.Sight.DESCRIBED, null, warnings);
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
                : new Blindness(WithinSamples.Sight.RESOLVED, null, warnings);
    }

    private static Blindness ofCapture(
            Capture capture, List<LinkTarget> targets, double requiredRate, double seconds, List<String> warnings) {
        String cause = null;
        for (LinkTarget target : targets) {
            // A spell of loss is as long as a burst, whatever the buffer, and loses only a part of its traffic.
            double spell = target.kind() == LinkTarget.Kind.LOSS
                    ? capture.step()
                    : Math.max(capture.step(), target.seconds(requiredRate));
            double needed = FEWEST_IN_TAIL * Math.max(spell / target.bound(), target.seconds(requiredRate));
            if (capture.length() < needed) {
                cause = "The capture is too short for this target.";
                warnings.add("The capture is too short to show a share of " + number(target.bound()) + ": it covers "
                        + rough(capture.length()) + " s, and that takes about " + rough(needed)
                        + " s. Rarer bursts than it holds would need more.");
            }
        }
        if (seconds < capture.step()) {
            cause = "The capture is too coarse for this target.";
            warnings.add("The capture is too coarse for a delay of " + rough(seconds) + " s: it has steps of "
                    + rough(capture.step()) + " s, and bursts within them would need more.");
        }
        return new Blindness(WithinSamples.Sight.CAPTURED, cause, warnings);
    }

    private static String rough(double value) {
        return number(BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue());
    }
}
