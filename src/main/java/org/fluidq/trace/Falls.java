package org.fluidq.trace;

import static org.fluidq.model.Refusal.number;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;
import org.fluidq.model.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Tells why a counter fell. It <i>wraps</i> when it passes its width. It <i>dips</i> when one part of a sum is missing
 * for a while, and then leaps back. Any other fall is a <i>reset</i>.
 */
final class Falls {

    /** A mended increase is believed up to this many times the busiest that needed no mending. */
    private static final double BELIEVABLE = 2;

    /** The end of a dip stands out from the traffic by this factor or more. */
    private static final double STANDS_OUT = 1.5;

    /** One that stands out by this factor is no wrap followed by a burst, so it is mended before the wraps are sought. */
    private static final double UNMISTAKABLE = 4;

    /** A rise this far above all ordinary ones is a part that joins a sum, once a part has been seen to leave. */
    private static final double LEAP_AFTER_LOSS = 30;

    private static final double LEAP = 1000;
    private static final int MOST_OPEN_DIPS = 64;

    private final Counter counter;

    /** The steps that dips cover. */
    private final BitSet bridged = new BitSet();

    /** The smallest part that a sum has been seen to lose. */
    private double smallestPart = Double.POSITIVE_INFINITY;

    private Falls(Counter counter) {
        this.counter = counter;
    }

    /** Leaves no increase below 0. */
    static void mend(Counter counter, @Nullable Integer bits) {
        Falls falls = new Falls(counter);
        BitSet dips = falls.bridgeDips(UNMISTAKABLE);
        falls.unwrap(bits);
        dips.or(falls.bridgeDips(STANDS_OUT));
        counter.warn(
                "dip",
                dips,
                "The counter falls and leaps back, as a sum does while one of its parts is missing. The net increase is"
                        + " spread over the dip. Take the rate of each counter first, and then their sum.");
        falls.leaveOutLeaps();
        falls.restart();
    }

    private IntStream falls() {
        return counter.steps().filter(at -> counter.increase(at) < 0);
    }

    /** The rates of the rises, from the busiest down, and then a 0. */
    private double[] risesByRate() {
        return IntStream.concat(counter.steps().filter(at -> counter.increase(at) > 0), IntStream.of(0))
                .mapToDouble(at -> at == 0 ? 0 : -counter.rate(at))
                .sorted()
                .map(Math::abs)
                .toArray();
    }

    /** Whether the reading could be all that flowed since a restart within its step. */
    private boolean isNearZero(int at, double busiest) {
        return counter.reading(at) <= busiest * counter.seconds(at);
    }

    /** A reading of exactly 0 is a failed poll or a restart: hardly any wrap lands there. */
    private void unwrap(@Nullable Integer bits) {
        double highest = IntStream.range(0, counter.size())
                .mapToDouble(counter::reading)
                .max()
                .orElse(0);
        int width = bits != null ? bits : highest < 0x1p32 ? Integer.SIZE : Long.SIZE;
        double range = Math.scalb(1.0, width);
        if (bits != null && highest > range) {
            throw Refusal.invalid("counterBits", "is " + bits + ", but the counter reaches " + number(highest));
        }
        double busiest = risesByRate()[0];
        BitSet wraps = new BitSet();
        falls().filter(at -> highest <= range
                        && counter.reading(at) > 0
                        && counter.increase(at) + range <= BELIEVABLE * busiest * counter.seconds(at))
                .forEach(wraps::set);
        if (width == Integer.SIZE && (bits != null || !wraps.isEmpty())) {
            falls().filter(at -> !isNearZero(at, busiest)).forEach(wraps::set);
        }
        wraps.stream().forEach(at -> counter.setIncrease(at, counter.increase(at) + range));
        if (bits == null) {
            counter.warn(
                    "counter wrap",
                    wraps,
                    "The values suggest a " + width
                            + "-bit counter. Give counterBits to confirm it or to rule it out.");
        }
        if (!wraps.isEmpty() && counter.steps().anyMatch(at -> counter.increase(at) > range / 2)) {
            counter.timeline()
                    .warn("The counter passes over half its range between two readings. If it ever wraps twice, that"
                            + " traffic is missed: poll more often, or use a 64-bit counter such as ifHCInOctets.");
        }
    }

    /** Pairs each leap with the fall that it undoes. What it has over is the traffic that was missed meanwhile. */
    private BitSet bridgeDips(double standsOut) {
        double[] rises = risesByRate();
        int undoing = (int) Math.min(falls().count(), (rises.length - 1) / 2);
        double busiest = Math.min(rises[undoing], busiestOrdinary(rises, smallestLoss(rises), LEAP_AFTER_LOSS));
        Deque<Integer> open = new ArrayDeque<>();
        BitSet dips = new BitSet();
        for (int at = 1; at < counter.size(); at++) {
            int leap = at;
            if (counter.increase(at) < 0) {
                open.push(at);
                if (open.size() > MOST_OPEN_DIPS) {
                    open.removeLast();
                }
            } else if (counter.rate(at) > standsOut * busiest) {
                open.stream()
                        .filter(fall -> undoes(leap, fall, busiest))
                        .findFirst()
                        .ifPresent(fall -> {
                            open.remove(fall);
                            dips.set(fall);
                            smallestPart = Math.min(smallestPart, lossAt(fall, rises));
                            bridge(fall, leap, busiest);
                        });
            }
        }
        return dips;
    }

    /** A counter that grows again from 0 was reset, and a burst of the size that it lost is a coincidence. */
    private boolean undoes(int leap, int fall, double busiest) {
        double net = counter.increase(leap) + counter.increase(fall);
        boolean regrew = isNearZero(fall, busiest) && counter.reading(leap - 1) > counter.reading(fall);
        return !regrew && net >= 0 && net <= BELIEVABLE * busiest * counter.seconds(fall, leap);
    }

    /**
     * The two ends first get the rate of the parts that stayed, and then all steps share the missing part's. Where dips
     * overlap, a leap may have been paired with another part's fall, so no step is raised past the busiest.
     */
    private void bridge(int fall, int leap, double busiest) {
        double net = counter.increase(leap) + counter.increase(fall);
        boolean tangled = !bridged.get(fall, leap + 1).isEmpty()
                || IntStream.range(fall + 1, leap)
                        .anyMatch(at -> counter.increase(at) < 0 || counter.rate(at) > STANDS_OUT * busiest);
        bridged.set(fall, leap + 1);
        if (!tangled && fillTurns(fall, leap, net, busiest)) {
            return;
        }
        double ends = counter.seconds(fall) + counter.seconds(leap);
        double stayed = leap == fall + 1 ? 0 : Math.max(0, Math.min(counter.rate(fall + 1), counter.rate(leap - 1)));
        double rate = Math.min(Math.min(stayed, net / ends), tangled ? busiest : Double.POSITIVE_INFINITY);
        counter.setIncrease(fall, rate * counter.seconds(fall));
        counter.setIncrease(leap, rate * counter.seconds(leap));
        double missed = Math.max(0, net - rate * ends);
        if (tangled) {
            fillUp(fall, leap, missed, busiest);
        } else {
            counter.spread(missed, fall, leap);
        }
    }

    /** Shares an amount among the steps that did not fall, by the room that each has below the busiest rate. */
    private void fillUp(int first, int last, double amount, double busiest) {
        double[] room = IntStream.rangeClosed(first, last)
                .mapToDouble(at -> counter.increase(at) < 0
                        ? 0
                        : Math.max(0, busiest * counter.seconds(at) - counter.increase(at)))
                .toArray();
        double all = Arrays.stream(room).sum();
        double share = amount < all ? amount / all : 1;
        for (int at = first; at <= last; at++) {
            counter.setIncrease(at, counter.increase(at) + share * room[at - first]);
        }
    }

    /** Steps without a rise were the missing part's turns to be scraped, if what it missed fits into them. */
    private boolean fillTurns(int fall, int leap, double net, double busiest) {
        int[] steps = IntStream.rangeClosed(fall, leap)
                .filter(at -> at == fall || at == leap || counter.increase(at) == 0)
                .toArray();
        double rate = net / Arrays.stream(steps).mapToDouble(counter::seconds).sum();
        boolean fits = steps.length > 2 && rate <= STANDS_OUT * busiest;
        if (fits) {
            Arrays.stream(steps).forEach(at -> counter.setIncrease(at, rate * counter.seconds(at)));
        }
        return fits;
    }

    /** What a sum lost in a fall, or infinity if the fall is a restart or no larger than the traffic. */
    private double lossAt(int fall, double[] rises) {
        double median = rises[(rises.length - 1) / 2];
        boolean part = !isNearZero(fall, LEAP_AFTER_LOSS * median) && -counter.rate(fall) > median;
        return part ? -counter.increase(fall) : Double.POSITIVE_INFINITY;
    }

    private double smallestLoss(double[] rises) {
        return falls().mapToDouble(fall -> lossAt(fall, rises)).reduce(smallestPart, Math::min);
    }

    /**
     * The rate of the busiest rise that is no leap. A leap stands out and is as large as a part that was lost, or else it
     * is above all the rest by a factor. Each fall explains a few at most.
     */
    private double busiestOrdinary(double[] rises, double part, double factor) {
        int most = (int) Math.min(2 * falls().count() + 2, (rises.length - 1) / (Double.isFinite(part) ? 2 : 4));
        double partRate = part / counter.step();
        int leaps = most;
        while (leaps > 0
                && rises[leaps - 1] <= factor * rises[leaps]
                && rises[leaps - 1] <= Math.max(partRate / 2, BELIEVABLE * rises[most])) {
            leaps--;
        }
        return rises[leaps];
    }

    private void leaveOutLeaps() {
        double[] rises = risesByRate();
        double part = smallestLoss(rises);
        boolean partLeft = Double.isFinite(part);
        double ordinary = busiestOrdinary(rises, part, partLeft ? LEAP_AFTER_LOSS : LEAP);
        BitSet found = new BitSet();
        counter.steps().filter(at -> counter.rate(at) > ordinary).forEach(found::set);
        boolean sum = partLeft || counter.timeline().sampling() == Meaning.Sampling.QUERIED_SUM;
        if (sum) {
            found.stream().forEach(at -> counter.leaveOut(at, at));
        }
        counter.warn(
                "leap",
                found,
                "The counter rises far faster there than anywhere else, as a sum does when a part joins it. "
                        + (sum
                                ? "It is left out, so if it was real traffic the sizes are too low."
                                : "It is kept as a burst.")
                        + " Export the rate of each counter to be sure.");
    }

    /** A sum of counters falls only part of the way. To read that as a restart would invent a burst. */
    private void restart() {
        double busiest = risesByRate()[0];
        BitSet resets = new BitSet();
        falls().forEach(resets::set);
        resets.stream()
                .forEach(at -> counter.setIncrease(at, isNearZero(at, busiest) ? counter.reading(at) : Double.NaN));
        counter.warn(
                "counter reset",
                resets,
                "The counter is taken to have restarted from 0, and the interval is left out if that would make it"
                        + " the busiest.");
    }
}
