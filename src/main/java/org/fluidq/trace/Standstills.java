package org.fluidq.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Tells why a counter stood still. If the link was idle, the traffic goes on as before. If the last reading was only
 * repeated, the next one catches up with all that was missed, which must not pass for a burst.
 */
final class Standstills {

    /** For how long Prometheus repeats a sample. */
    static final double LOOKBACK_SECONDS = 300;

    /** Spread out, a catch-up is no more than this many times the traffic around it. */
    private static final double LIKE_ITS_NEIGHBOURS = 2;

    /** A link that stands still no more often than this has not shown that it idles. */
    private static final int FEW = 2;

    /** The increases from first up to next are 0. */
    private record Standstill(int first, int next) {}

    private final Counter counter;
    private final boolean queried;

    private Standstills(Counter counter) {
        this.counter = counter;
        queried = counter.timeline().sampling().isQueried();
    }

    /** One counter's standstills have one cause, so the majority decides. */
    static void mend(Counter counter) {
        Standstills judge = new Standstills(counter);
        List<Standstill> all = judge.find();
        boolean mostlyRepeats = 2 * all.stream().filter(judge::catchesUp).count() > all.size();
        List<Standstill> repeats = all.stream()
                .filter(one -> judge.isWithinLookback(one)
                        ? mostlyRepeats || all.size() <= FEW
                        : mostlyRepeats && judge.catchesUp(one))
                .toList();
        BitSet found = new BitSet();
        for (Standstill one : repeats) {
            found.set(one.first());
            if (one.next() == counter.size()) {
                counter.leaveOut(one.first(), one.next() - 1);
            } else {
                double missed = counter.increase(one.next());
                counter.setIncrease(one.next(), 0);
                counter.spread(missed, one.first(), one.next());
            }
        }
        counter.warn(
                "standstill",
                found,
                "The last reading was taken to have been repeated, and the increase after it is spread over the time"
                        + " that it took.");
    }

    private List<Standstill> find() {
        List<Standstill> found = new ArrayList<>();
        for (int first = 1, next; first < counter.size(); first = next + 1) {
            next = first;
            while (next < counter.size() && counter.increase(next) == 0) {
                next++;
            }
            if (next > first && (first > 1 || next < counter.size())) {
                found.add(new Standstill(first, next));
            }
        }
        return found;
    }

    private boolean isWithinLookback(Standstill one) {
        return queried && counter.seconds(one.first(), one.next() - 1) <= LOOKBACK_SECONDS;
    }

    /** Whether the increase after it is nearer, as a ratio, to what the whole time would bring than to one step's. */
    private boolean catchesUp(Standstill one) {
        int next = one.next();
        if (isWithinLookback(one) && rateAt(next + 1) == 0) {
            return true;
        }
        if (next == counter.size()) {
            return false;
        }
        double usual = Math.max(rateAt(one.first() - 1), rateAt(next + 1));
        double stretch = counter.seconds(one.first(), next) / counter.seconds(next);
        return counter.rate(next) > usual * Math.sqrt(stretch)
                && counter.rate(next) < usual * stretch * LIKE_ITS_NEIGHBOURS;
    }

    private double rateAt(int at) {
        return at >= 1 && at < counter.size() && counter.increase(at) > 0 ? counter.rate(at) : 0;
    }
}
