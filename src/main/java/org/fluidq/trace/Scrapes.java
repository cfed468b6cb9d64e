package org.fluidq.trace;

import static org.fluidq.model.Refusal.number;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/**
 * Finds the scrapes behind a counter that was read more often than it was updated. It then changes only at some places
 * of a cycle of steps: scraped each 20 s and read each 15 s, at three places in a cycle of four.
 */
final class Scrapes {

    private static final int LONGEST_CYCLE = 300;
    private static final int FEWEST_CYCLES = 3;

    /** The counter changes at this share of the scrapes or more. With half the true cycle it would be a half. */
    private static final double CHANGING = 0.6;

    /** The most that the chance may be that changes at random times keep to the places. */
    private static final double COINCIDENCE = 1e-3;

    /** Places are the scrapes of different counters if their mean increases differ by this factor, and not by chance. */
    private static final double UNEQUAL = 1.1;

    private static final double STANDARD_ERRORS = 4;

    /** A pattern of rises that takes longer than this to repeat may well be the traffic's own. */
    private static final double LONGEST_HIDDEN_SCRAPE = 120;

    private final Timeline timeline;
    private final int[] changes;
    private final long repeats;

    private Scrapes(Timeline timeline) {
        this.timeline = timeline;
        changes = IntStream.range(1, timeline.size())
                .filter(at -> tick(at) == tick(at - 1) + 1 && timeline.value(at) != timeline.value(at - 1))
                .toArray();
        repeats = IntStream.range(1, timeline.size())
                .filter(at -> timeline.value(at) == timeline.value(at - 1))
                .count();
    }

    /** The counter with one reading for each scrape, or empty if its changes keep to no cycle. */
    static Optional<Counter> find(Timeline timeline) {
        if (!IntStream.range(1, timeline.size()).allMatch(at -> Spacing.isWhole(timeline.stepsBefore(at)))) {
            return Optional.empty();
        }
        Scrapes scrapes = new Scrapes(timeline);
        return IntStream.rangeClosed(2, Math.min(LONGEST_CYCLE, timeline.size() / FEWEST_CYCLES))
                .mapToObj(scrapes::withCycle)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private long tick(int position) {
        return Math.round((timeline.time(position) - timeline.time(0)) / timeline.step());
    }

    private int place(int position, int cycle) {
        return (int) (tick(position) % cycle);
    }

    private Optional<Counter> withCycle(int cycle) {
        BitSet changing = new BitSet(cycle);
        for (int i = 0; i < changes.length && changing.nextClearBit(0) < cycle; i++) {
            changing.set(place(changes[i], cycle));
        }
        int[] places = changing.stream().toArray();
        double share = (double) places.length / cycle;
        Work.spend(places.length == cycle ? cycle : 10.0 * changes.length);
        if (Math.pow(share, changes.length - places.length) > COINCIDENCE
                || changes.length < CHANGING * share * timeline.size()
                || repeats < CHANGING * (1 - share) * timeline.size()
                || timeline.step() / share > Standstills.LOOKBACK_SECONDS) {
            return Optional.empty();
        }
        IntSummaryStatistics pauses = IntStream.range(0, places.length)
                .map(i -> pauseAfter(i, places, cycle))
                .summaryStatistics();
        boolean oneScraper = pauses.getMax() - pauses.getMin() <= 1;
        if (timeline.sampling() == Meaning.Sampling.QUERIED_SUM
                && !(oneScraper && neverFalls() && risesEqually(places, cycle))) {
            int last = IntStream.range(0, places.length)
                    .filter(i -> pauseAfter(i, places, cycle) == pauses.getMax())
                    .findFirst()
                    .orElseThrow();
            return Optional.of(readAt(new int[] {places[last]}, cycle, false));
        }
        return oneScraper
                ? Optional.of(withHiddenCycle(places, cycle).orElseGet(() -> readAt(places, cycle, true)))
                : Optional.empty();
    }

    /** Counters that are scraped in even turns look like one that is scraped more often, but for their rises. */
    private Optional<Counter> withHiddenCycle(int[] places, int cycle) {
        boolean sum = timeline.sampling() == Meaning.Sampling.QUERIED_SUM;
        for (int longer = 2 * cycle;
                sum && longer * timeline.step() <= LONGEST_HIDDEN_SCRAPE && longer <= LONGEST_CYCLE;
                longer += cycle) {
            int[] repeated = Vectors.indicesWhere(longer, place -> Arrays.binarySearch(places, place % cycle) >= 0);
            if (!risesEqually(repeated, longer)) {
                return Optional.of(readAt(new int[] {places[0]}, longer, false));
            }
        }
        return Optional.empty();
    }

    /** A sum that falls has lost a part, so it has several. */
    private boolean neverFalls() {
        return Arrays.stream(changes).allMatch(at -> timeline.value(at) > timeline.value(at - 1));
    }

    private static int pauseAfter(int index, int[] places, int cycle) {
        return index + 1 < places.length ? places[index + 1] - places[index] : places[0] + cycle - places[index];
    }

    /** By the logarithms of the rises, on which a rare leap has little pull. */
    private boolean risesEqually(int[] places, int cycle) {
        Work.spend(50.0 * changes.length);
        double[] sums = new double[cycle];
        double[] squares = new double[cycle];
        int[] counts = new int[cycle];
        for (int at : changes) {
            double log = Math.log(Math.abs(timeline.value(at) - timeline.value(at - 1)));
            sums[place(at, cycle)] += log;
            squares[place(at, cycle)] += log * log;
            counts[place(at, cycle)]++;
        }
        int[] seen = Arrays.stream(places)
                .filter(place -> counts[place] >= FEWEST_CYCLES)
                .toArray();
        DoubleSummaryStatistics means = Arrays.stream(seen)
                .mapToDouble(place -> sums[place] / counts[place])
                .summaryStatistics();
        double variance = Arrays.stream(seen)
                .mapToDouble(place -> (squares[place] - sums[place] * sums[place] / counts[place])
                        / counts[place]
                        / (counts[place] - 1))
                .average()
                .orElse(0);
        return means.getMax() - means.getMin()
                <= Math.max(Math.log(UNEQUAL), STANDARD_ERRORS * Math.sqrt(2 * Math.max(0, variance)));
    }

    /**
     * Keeps the readings at some places of the cycle, and spaces them evenly.
     *
     * @param withFirst whether the first reading counts wherever it lies, as that of the scrape before it
     */
    private Counter readAt(int[] places, int cycle, boolean withFirst) {
        double step = timeline.step() * cycle / places.length;
        int[] positions = Vectors.indicesWhere(
                timeline.size(), at -> (at == 0 && withFirst) || Arrays.binarySearch(places, place(at, cycle)) >= 0);
        long first = scrapesUpTo(0, places, cycle);
        double[] times = Arrays.stream(positions)
                .mapToDouble(at -> timeline.time(0) + (scrapesUpTo(at, places, cycle) - first) * step)
                .toArray();
        timeline.warn("The samples are " + number(timeline.step()) + " s apart, but the counter is updated less"
                + " often, so it was read once in " + number(step) + " s. Export it with that step.");
        return new Counter(timeline, positions, times, step);
    }

    private long scrapesUpTo(int position, int[] places, int cycle) {
        int found = Arrays.binarySearch(places, place(position, cycle));
        return tick(position) / cycle * places.length + Math.abs(found + 1);
    }
}
