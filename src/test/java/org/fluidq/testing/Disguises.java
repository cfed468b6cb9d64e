package org.fluidq.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.numerics.SparseMatrix;

/** Other ways to write a model with a markov source, which change nothing about its buffer. */
public final class Disguises {

    /** A model, and for each of its states the one of the original that it stands for. */
    public record Disguise(String name, FluidModel model, List<Integer> originals) {

        /** A state that stands for one of the original's. */
        public int stateFor(int original) {
            return originals.indexOf(original);
        }
    }

    private final FluidModel model;
    private final MarkovSource source;
    private final int size;
    private final Random random;

    public Disguises(FluidModel model, long seed) {
        this.model = model;
        this.source = (MarkovSource) model.source();
        this.size = source.inputRates().size();
        this.random = new Random(seed);
    }

    public List<Disguise> all() {
        return List.of(relabelled(), split(), crossed(2 + random.nextInt(3), Math.pow(10, random.nextInt(6) - 2)));
    }

    public Disguise relabelled() {
        List<Integer> originals =
                new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(originals, random);
        SparseMatrix.Builder rates = SparseMatrix.builder(size, size);
        source.rates().forEach((from, to, rate) -> rates.add(originals.indexOf(from), originals.indexOf(to), rate));
        return disguise("relabelled", rates, originals);
    }

    /** One state in two copies, which share each way in unevenly. */
    public Disguise split() {
        int twin = random.nextInt(size);
        SparseMatrix.Builder rates = SparseMatrix.builder(size + 1, size + 1);
        source.rates().forEach((from, to, rate) -> {
            double share = to == twin ? random.nextInt(1, 8) / 8.0 : 0;
            rates.add(from, to, rate * (1 - share));
            rates.add(from, size, rate * share);
            if (from == twin) {
                rates.add(size, to, rate);
            }
        });
        return disguise(
                "split",
                rates,
                IntStream.rangeClosed(0, size)
                        .mapToObj(state -> state < size ? state : twin)
                        .toList());
    }

    /** Beside a cycle of some states that turns at a rate and sends nothing. */
    public Disguise crossed(int states, double turning) {
        SparseMatrix.Builder rates = SparseMatrix.builder(size * states, size * states);
        for (int at = 0; at < states; at++) {
            int place = at;
            source.rates().forEach((from, to, rate) -> rates.add(from * states + place, to * states + place, rate));
            for (int state = 0; state < size; state++) {
                rates.add(state * states + place, state * states + (place + 1) % states, turning);
            }
        }
        return disguise(
                "crossed with " + states + " states at " + turning,
                rates,
                IntStream.range(0, size * states)
                        .mapToObj(state -> state / states)
                        .toList());
    }

    private Disguise disguise(String name, SparseMatrix.Builder rates, List<Integer> originals) {
        List<Double> outputs = source.outputRates();
        MarkovSource written = new MarkovSource(
                rates.build(),
                originals.stream().map(source.inputRates()::get).toList(),
                outputs == null ? null : originals.stream().map(outputs::get).toList());
        return new Disguise(name, new FluidModel(written, model.outputRate(), null, model.bufferSize()), originals);
    }
}
