package org.fluidq.planning.links;

import static org.fluidq.model.Refusal.number;
import static org.fluidq.planning.links.Blindness.rough;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.trace.Capture;
import org.fluidq.trace.Trace;
import org.jspecify.annotations.Nullable;

/** Finds the ways in which a capture may hide bursts that a link has. The links of a plan share one. */
final class CaptureCheck {

    /** Arbitrary: a tail must rest on this many separate bursts, and the capture must last this many of the target's times. */
    private static final int FEWEST_BURSTS = 5;

    private static final double FEWEST_TIMES = 10;

    /** A burst that overflows loses about a tenth of what it brings, so a loss rests on this much more of the time. */
    private static final double TIME_PER_LOSS = 10;

    /**
     * A capture is clipped if the second share of its steps, or more, are as high as the first share are, to within the third of
     * their height above the mean. Derived: for a normal rate that would be 0.17%, and for three Poisson flows 0.4%.
     */
    private static final double TOP = 1e-3;

    private static final double CLIPPED = 0.01;
    private static final double NEAR = 0.05;

    /** Arbitrary: a link is unlike the captured one if its busy hour differs by this factor. */
    private static final double UNLIKE = 3;

    /** What is wrong, as a verdict's reason if it makes the rates lower bounds, and as a warning. */
    record Fault(@Nullable String cause, String warning) {}

    private record Question(double share, int window) {}

    private final Capture capture;
    private final double[] rates;
    private final double mean;
    private final double shareAtCeiling;
    private final Map<Question, Integer> bursts = new ConcurrentHashMap<>();

    CaptureCheck(Capture capture) {
        this.capture = capture;
        Trace fine = capture.trace();
        Work.reserve((1 + 2.0 * Parallel.CORES) * Double.BYTES * fine.samples());
        rates = Vectors.of(fine.samples(), fine::rate);
        mean = fine.meanRate();
        double ceiling = topOf(rates, TOP);
        double near = ceiling - NEAR * (ceiling - mean);
        shareAtCeiling =
                (double) Arrays.stream(rates).filter(rate -> rate >= near).count() / rates.length;
    }

    /** For a link that needs a rate, and has a usual busy hour in some unit. */
    List<Fault> faults(List<LinkTarget> targets, double requiredRate, double busyHour, @Nullable String unit) {
        List<Fault> faults = new ArrayList<>();
        if (shareAtCeiling >= CLIPPED) {
            faults.add(new Fault(
                    "The capture was cut off by a full link.",
                    "The capture is too flat at its top: " + rough(100 * shareAtCeiling)
                            + "% of its steps are at one ceiling."
                            + " If a full link cut its bursts off, they need more. Capture before that link's queue."));
        }
        for (LinkTarget target : targets) {
            double seconds = target.seconds(requiredRate);
            if (seconds < capture.step()) {
                faults.add(new Fault(
                        "The capture is too coarse for this target.",
                        "The capture is too coarse for a delay of " + rough(seconds) + " s: it has steps of "
                                + rough(capture.step()) + " s, and bursts within them would need more."));
            }
            double needed = lengthNeeded(target, seconds);
            if (capture.length() < needed) {
                faults.add(new Fault(
                        "The capture is too short for this target.",
                        "The capture is too short to show a share of " + number(target.bound()) + ": it covers "
                                + rough(capture.length()) + " s, and to hold enough of the bursts that decide it takes "
                                + rough(needed) + " s or more. Rarer bursts than it holds would need more."));
            }
        }
        double ratio = busyHour * bitsIn(unit) / (mean * bitsIn(capture.trace().unit()));
        if (ratio > UNLIKE) {
            faults.add(new Fault(
                    null,
                    "The link's busy hour carries " + rough(ratio) + " times the capture's traffic. More"
                            + " flows are smoother, so it probably needs less than this. Capture on a link like it."));
        } else if (ratio < 1 / UNLIKE) {
            faults.add(new Fault(
                    "The capture is of a far busier link.",
                    "The capture is too busy for this link: it carries " + rough(1 / ratio)
                            + " times its busy hour. Fewer"
                            + " flows are burstier, and would need more. Capture on a link like it."));
        }
        return faults;
    }

    private double lengthNeeded(LinkTarget target, double seconds) {
        double share = Math.min(0.25, target.bound() * (target.kind() == LinkTarget.Kind.LOSS ? TIME_PER_LOSS : 1));
        int window = Integer.highestOneBit((int) Math.max(1, Math.min(rates.length, seconds / capture.step())));
        int seen = bursts.computeIfAbsent(new Question(share, window), this::burstsIn);
        return Math.max(
                Math.max(FEWEST_TIMES * seconds, FEWEST_BURSTS * capture.step() / share),
                capture.length() * FEWEST_BURSTS / Math.max(1, seen));
    }

    /** The spells above the mean that reach the top share of the steps, once those are averaged over a window. */
    private int burstsIn(Question question) {
        double[] smooth = new double[rates.length - question.window + 1];
        smooth[0] = Vectors.sum(rates, 0, question.window);
        for (int at = 1; at < smooth.length; at++) {
            smooth[at] = smooth[at - 1] + rates[at + question.window - 1] - rates[at - 1];
        }
        double top = topOf(smooth, question.share);
        int count = 0;
        boolean counted = false;
        for (double sum : smooth) {
            count += sum >= top && !counted ? 1 : 0;
            counted = sum >= top || (counted && sum > mean * question.window);
        }
        return count;
    }

    private static double topOf(double[] values, double share) {
        Work.spend(50.0 * values.length);
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(int) ((1 - share) * (sorted.length - 1))];
    }

    private static double bitsIn(@Nullable String unit) {
        return "bit/s".equals(unit) ? 1 : "B/s".equals(unit) ? Byte.SIZE : Double.NaN;
    }
}
