package org.fluidq.chain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fluidq.model.MarkovSource;
import org.fluidq.numerics.Scaled;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;

/**
 * A source written out phase by phase.
 *
 * @param rates the generator, Q, without its diagonal
 */
public record Phases(SparseMatrix rates, List<Phase> list) {

    public static Phases of(MarkovSource source, PhaseLimits limits) {
        List<Double> inputs = source.inputRates();
        limits.requireSparse(inputs.size());
        List<Double> outputs = source.outputRates();
        return new Phases(
                source.rates(),
                IntStream.range(0, inputs.size())
                        .mapToObj(state -> Phase.of(state, inputs.get(state), outputs == null ? 0 : outputs.get(state)))
                        .toList());
    }

    public int size() {
        return list.size();
    }

    public Phase get(int phase) {
        return list.get(phase);
    }

    /** One number for each phase. */
    public double[] each(ToDoubleFunction<Phase> measure) {
        return Vectors.of(list, measure);
    }

    /** These phases alone, in this order. Moves to any other are dropped, which reflects the chain there. */
    public Phases select(int[] kept) {
        return new Phases(
                rates.select(kept, kept),
                Arrays.stream(kept).mapToObj(list::get).toList());
    }

    public long bytes() {
        return rates.bytes() + 96L * size();
    }

    public Phases map(UnaryOperator<Phase> change) {
        return new Phases(rates, list.stream().map(change).toList());
    }

    /** Weights on the phases, added up for each state that has any phase. */
    public Map<Integer, Scaled> massByState(List<Scaled> weights) {
        Map<Integer, Scaled> masses = new HashMap<>();
        for (int phase = 0; phase < size(); phase++) {
            masses.merge(get(phase).state(), weights.get(phase), Scaled::plus);
        }
        return masses;
    }
}
