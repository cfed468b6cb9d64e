package org.fluidq.trace;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.SparseMatrix;

/**
 * Fits a Markov source to a trace. A state is a cluster of rates and sends at their mean. With P the share of moves
 * between the states of consecutive samples, the generator is (P - I) / interval.
 *
 * <p>The last sample is followed by the first. Each state is then entered as often as it is left, so the chain is
 * irreducible, its stationary law is the states' shares of the samples, and its mean rate is the trace's.
 */
public final class MarkovFit {

    public static final int DEFAULT_STATES = 16;
    public static final int MOST_STATES = 256;

    private MarkovFit() {}

    /** A source with at most this many states, in order of rising rate. */
    public static MarkovSource of(Trace trace, int states) {
        if (states < 1 || states > MOST_STATES) {
            throw Refusal.invalid("states", "must lie between 1 and " + MOST_STATES + ", but is " + states);
        }
        double[] ceilings = RateClusters.ceilings(trace.rates(), states);
        List<DoubleSummaryStatistics> members = Stream.generate(DoubleSummaryStatistics::new)
                .limit(ceilings.length)
                .toList();
        int[][] moves = new int[ceilings.length][ceilings.length];
        int previous = stateOf(trace.rates()[trace.samples() - 1], ceilings);
        for (double rate : trace.rates()) {
            int state = stateOf(rate, ceilings);
            members.get(state).accept(rate);
            moves[previous][state]++;
            previous = state;
        }
        List<Double> inputRates = members.stream().map(MarkovFit::mean).toList();
        return Refusal.within("source", () -> new MarkovSource(generator(moves, trace.interval()), inputRates, null));
    }

    private static int stateOf(double rate, double[] ceilings) {
        int found = Arrays.binarySearch(ceilings, rate);
        return found >= 0 ? found : -found - 1;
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
