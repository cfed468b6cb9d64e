package org.fluidq.trace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/**
 * Fits a Markov source to a trace. A state is a cluster of rates and sends at their mean; the peak is a cluster of its
 * own. With P the share of moves between the states of consecutive samples, the generator is (P - I) / interval.
 *
 * <p>The last sample is followed by the first. Each state is then entered as often as it is left, so the chain is
 * irreducible, its stationary law is the states' shares of the samples, and its mean rate is the trace's.
 */
@PublicApi
public final class MarkovFit {

    public static final int DEFAULT_STATES = 16;
    public static final int MOST_STATES = 256;

    /** The levels of load that a slow time scale tells apart. */
    private static final int LOADS = 4;

    /**
     * Clusters are also cut where these shares of the samples lie above. A few huge bursts would otherwise take most of
     * them, and leave a wide one around the busiest hundredth, which sizes most links.
     */
    private static final List<Double> TOP_SHARES = List.of(0.016, 0.011, 0.007);

    private static final int FEWEST_TO_CUT = 12;

    private MarkovFit() {}

    /** A source with at most this many states, in order of rising rate. From two states on it reaches the peak. */
    public static MarkovSource of(Trace trace, int states) {
        requireStates(states);
        return states == 2 ? onOff(trace) : chain(trace, rateClasses(trace, states));
    }

    /**
     * A source that also remembers slow changes of load, in at most 64 states: each is a cluster of rates at one of four
     * levels of the moving average.
     *
     * @param window the number of samples in that average
     */
    public static MarkovSource withSlowScale(Trace trace, int window) {
        int[] classes = rateClasses(trace, DEFAULT_STATES);
        double[] average = movingAverage(trace.rates(), window);
        int[] loads = classes(average, RateClusters.ceilings(average, LOADS));
        Arrays.setAll(classes, sample -> classes[sample] * LOADS + loads[sample]);
        return chain(trace, classes);
    }

    public static void requireStates(int states) {
        if (states < 1 || states > MOST_STATES) {
            throw Refusal.invalid("states", "must lie between 1 and " + MOST_STATES + ", but is " + states);
        }
    }

    private static int[] rateClasses(Trace trace, int states) {
        double[] rest = Arrays.stream(trace.rates())
                .filter(rate -> rate < trace.peakRate())
                .sorted()
                .toArray();
        if (states == 1 || rest.length == 0) {
            return new int[trace.samples()];
        }
        double[] ceilings = RateClusters.ceilings(rest, states - 1);
        if (states >= FEWEST_TO_CUT
                && Arrays.stream(rest).distinct().skip(states - 1L).findAny().isPresent()) {
            DoubleStream cuts = TOP_SHARES.stream()
                    .mapToDouble(share -> rest[Math.min(rest.length - 1, (int) ((1 - share) * trace.samples()) - 1)]);
            ceilings = DoubleStream.concat(
                            Arrays.stream(RateClusters.ceilings(rest, states - 1 - TOP_SHARES.size())), cuts)
                    .sorted()
                    .distinct()
                    .toArray();
        }
        return classes(trace.rates(), ceilings);
    }

    /** For each value, how many of the ceilings lie below it. */
    private static int[] classes(double[] values, double[] ceilings) {
        return Arrays.stream(values)
                .mapToInt(value -> Arrays.binarySearch(ceilings, value))
                .map(found -> found >= 0 ? found : -found - 1)
                .toArray();
    }

    /** Two states leave none to spare: the busy one sends at the peak, for as many of the samples as keep the mean. */
    private static MarkovSource onOff(Trace trace) {
        double[] rates = trace.rates();
        double[] sorted = Arrays.stream(rates).sorted().toArray();
        int affordable = (int) ((trace.meanRate() - sorted[0]) / (trace.peakRate() - sorted[0]) * rates.length);
        double ceiling =
                Math.max(RateClusters.ceilings(rates, 2)[0], sorted[Math.max(0, rates.length - 1 - affordable)]);
        if (ceiling == trace.peakRate()) {
            return chain(trace, rateClasses(trace, 2));
        }
        double busy = Arrays.stream(rates).filter(rate -> rate > ceiling).count() / (double) rates.length;
        double quietRate = Math.max(0, (trace.meanRate() - busy * trace.peakRate()) / (1 - busy));
        SparseMatrix moves =
                chain(trace, classes(rates, new double[] {ceiling})).rates();
        return Refusal.within("source", () -> new MarkovSource(moves, List.of(quietRate, trace.peakRate()), null));
    }

    /** Centred on each sample, and over fewer samples near the ends. */
    private static double[] movingAverage(double[] rates, int window) {
        double[] sumBefore =
                DoubleStream.concat(DoubleStream.of(0), Arrays.stream(rates)).toArray();
        for (int i = 1; i < sumBefore.length; i++) {
            sumBefore[i] += sumBefore[i - 1];
        }
        return Vectors.of(rates.length, sample -> {
            int from = Math.max(0, sample - window / 2);
            int to = Math.min(rates.length, sample + (window + 1) / 2);
            return (sumBefore[to] - sumBefore[from]) / (to - from);
        });
    }

    /** One state for each class that some sample has. */
    private static MarkovSource chain(Trace trace, int[] classes) {
        Work.spend(50.0 * classes.length);
        BitSet found = new BitSet();
        Arrays.stream(classes).forEach(found::set);
        int[] used = found.stream().toArray();
        int states = used.length;
        List<DoubleSummaryStatistics> members =
                Stream.generate(DoubleSummaryStatistics::new).limit(states).toList();
        int[][] moves = new int[states][states];
        int previous = Arrays.binarySearch(used, classes[classes.length - 1]);
        for (int sample = 0; sample < classes.length; sample++) {
            int state = Arrays.binarySearch(used, classes[sample]);
            members.get(state).accept(trace.rate(sample));
            moves[previous][state]++;
            previous = state;
        }
        List<Double> inputRates = members.stream().map(MarkovFit::mean).toList();
        return Refusal.within("source", () -> new MarkovSource(generator(moves, trace.interval()), inputRates, null));
    }

    /** Rounding must not move the mean of equal rates away from them. */
    private static double mean(DoubleSummaryStatistics rates) {
        return Math.max(rates.getMin(), Math.min(rates.getMax(), rates.getAverage()));
    }

    private static SparseMatrix generator(int[][] moves, double interval) {
        SparseMatrix.Builder rates = SparseMatrix.builder(moves.length, moves.length);
        for (int from = 0; from < moves.length; from++) {
            double timeInState = Arrays.stream(moves[from]).sum() * interval;
            for (int to = 0; to < moves.length; to++) {
                rates.addRate(from, to, moves[from][to] / timeInState);
            }
        }
        return rates.build();
    }
}
