package org.fluidq.solver.timedependent;

import java.util.stream.IntStream;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QbdSource;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.numerics.SparseMatrix;

/**
 * How regular a duration in a model can be, as a number of Erlang stages. A duration of k phases has a squared
 * coefficient of variation of at least 1/k.
 */
final class Stages {

    /** A move marks a stage if it takes this share of its phase's moves, and its reverse at most the second share. */
    private static final double ONWARD = 0.6;

    private static final double BACK = 0.1;

    private Stages() {}

    static int of(FluidModel model) {
        Source output = model.output();
        return Math.max(of(model.source()), output == null ? 1 : of(output));
    }

    private static int of(Source source) {
        if (source instanceof OnOffSource onOff) {
            return Math.max(of(onOff.on()), of(onOff.off()));
        }
        if (source instanceof QueueSource queue) {
            return Math.max(of(queue.arrivals()), of(queue.service()));
        }
        if (source instanceof QbdSource qbd) {
            return qbd.blocks().stream().mapToInt(QbdSource.Block::phases).max().orElseThrow();
        }
        if (source instanceof Superposition all) {
            return all.sources().stream().mapToInt(Stages::of).max().orElseThrow();
        }
        SparseMatrix rates = ((MarkovSource) source).rates();
        double[] leaving = rates.rowSums();
        int[] stages = {1};
        rates.forEach((from, to, rate) -> {
            if (rate >= ONWARD * leaving[from] && rateOf(rates, to, from) <= BACK * leaving[to]) {
                stages[0]++;
            }
        });
        return stages[0];
    }

    private static int of(PhaseType duration) {
        return duration.rates().entries() == 0 ? 1 : duration.phases();
    }

    private static double rateOf(SparseMatrix rates, int from, int to) {
        return IntStream.range(rates.start(from), rates.start(from + 1))
                .filter(entry -> rates.columnAt(entry) == to)
                .mapToDouble(rates::valueAt)
                .sum();
    }
}
