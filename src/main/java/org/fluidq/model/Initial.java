package org.fluidq.model;

import static org.fluidq.model.Refusal.number;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * The buffer and its source at time 0. With neither a state nor probabilities, the source is in its stationary law.
 * The phases within a state, and an output source, always are.
 *
 * @param probabilities of each state, from state 0 on
 */
@PublicApi
public record Initial(
        double level, @Nullable Integer state, @Nullable List<Double> probabilities) {

    /** An empty buffer and a stationary source. */
    public static final Initial DEFAULT = new Initial(0, null, null);

    public Initial {
        level = Checks.nonNegative("level", level);
        if (state != null && probabilities != null) {
            throw Refusal.invalid("state", "give either state or probabilities, not both");
        }
        if (probabilities != null) {
            probabilities = Checks.probabilities("probabilities", probabilities);
        }
    }

    public static Initial of(double level, int state) {
        return new Initial(level, state, null);
    }

    /** Refuses a start that the model cannot be in. */
    public void requireWithin(FluidModel model) {
        Double bufferSize = model.bufferSize();
        if (bufferSize != null && level > bufferSize) {
            throw Refusal.invalid(
                    "initial.level",
                    "must be at most the bufferSize of " + number(bufferSize) + ", but is " + number(level));
        }
        if (state != null) {
            model.source().requireState("initial.state", state);
        }
        if (probabilities != null) {
            model.source().requireState("initial.probabilities", 0);
            long states = model.source().states().orElse(probabilities.size());
            if (states != probabilities.size()) {
                throw Refusal.invalid(
                        "initial.probabilities",
                        "must have one entry for each of the " + states + " states, but has " + probabilities.size());
            }
        }
    }

    /** The probability of each state in which the source may start; empty for the stationary law. */
    public SortedMap<Integer, Double> stateLaw() {
        SortedMap<Integer, Double> law = new TreeMap<>();
        if (state != null) {
            law.put(state, 1.0);
        }
        for (int each = 0; probabilities != null && each < probabilities.size(); each++) {
            if (probabilities.get(each) > 0) {
                law.put(each, probabilities.get(each));
            }
        }
        return law;
    }

    /** About how much memory the description holds. */
    public long bytes() {
        return 48 + (probabilities == null ? 0 : 28L * probabilities.size());
    }
}
