package org.fluidq.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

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

    /** The parts of a sum come back one by one, within this time of each other. */
    private static final double CATCH_UP_SECONDS = 120;

    /** The increases from first up to next are 0, and those from next to last may make up for them. */
    private record Standstill(int first, int next, int last) {}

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
                double missed = judge.increaseAfter(one);
                IntStream.rangeClosed(one.next(), one.last()).forEach(at -> counter.setIncrease(at, 0));
                counter.spread(missed, one.first(), one.last());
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
                found.add(new Standstill(first, next, endOfCatchUp(first, next)));
            }
        }
        return found;
    }

    /** The last of the high steps after a standstill that only bring a sum back to the course that it was on. */
    private int endOfCatchUp(int first, int next) {
        double usual = rateAt(first - 1);
        boolean sum = counter.timeline().sampling() == Meaning.Sampling.QUERIED_SUM;
        int last = next;
        double received = 0;
        for (int at = next; sum && at < counter.size() && counter.increase(at) > 0; at++) {
            double owed = usual * counter.seconds(first, at - 1) - received;
            if (at > next && (owed <= 0 || counter.seconds(next + 1, at) > CATCH_UP_SECONDS)) {
                break;
            }
            double surplus = counter.increase(at) - usual * counter.seconds(at);
            if (counter.rate(at) > LIKE_ITS_NEIGHBOURS * usual && surplus <= LIKE_ITS_NEIGHBOURS * owed) {
                last = at;
            }
            received += counter.increase(at);
        }
        return last;
    }

    private double increaseAfter(Standstill one) {
        return IntStream.rangeClosed(one.next(), one.last())
                .mapToDouble(counter::increase)
                .sum();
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
        double usual = Math.max(rateAt(one.first() - 1), rateAt(one.last() + 1));
        double seconds = counter.seconds(next, one.last());
        double stretch = counter.seconds(one.first(), one.last()) / seconds;
        double rate = increaseAfter(one) / seconds;
        return rate > usual * Math.sqrt(stretch) && rate < usual * stretch * LIKE_ITS_NEIGHBOURS;
    }

    private double rateAt(int at) {
        return at >= 1 && at < counter.size() && counter.increase(at) > 0 ? counter.rate(at) : 0;
    }
}
