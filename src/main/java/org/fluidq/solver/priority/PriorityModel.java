package org.fluidq.solver.priority;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.model.Checks;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.SparseMatrix;

/**
 * Classes that share a link.
 *
 * @param classes highest first
 * @param shared whether one chain drives them all, so that each is a markov source with the same transitions. If not,
 *     they are independent.
 */
@PublicApi
public record PriorityModel(List<Source> classes, boolean shared, double outputRate) {

    /** Each class is solved with all those above it, so the work grows at least with the square of their number. */
    public static final int MOST_CLASSES = 64;

    public PriorityModel {
        classes = List.copyOf(classes);
        if (classes.isEmpty() || classes.size() > MOST_CLASSES) {
            throw Refusal.invalid("classes", "must have 1 to " + MOST_CLASSES + " classes, but has " + classes.size());
        }
        Checks.positive("outputRate", outputRate);
        for (int at = 0; at < classes.size(); at++) {
            String field = "classes[" + at + "].source";
            if (classes.get(at).hasOutputRates()) {
                throw Refusal.invalid(field, "must not have outputRates: the classes share the link's outputRate");
            }
            if (shared
                    && !(classes.get(at) instanceof MarkovSource own
                            && own.rates().equals(((MarkovSource) classes.get(0)).rates()))) {
                throw Refusal.invalid(field, "must be a markov source with the transitions of the environment");
            }
        }
    }

    public static PriorityModel independent(List<Source> classes, double outputRate) {
        return new PriorityModel(classes, false, outputRate);
    }

    /**
     * Classes whose rates all follow one chain.
     *
     * @param rates its generator without the diagonal
     * @param inputRates for each class, its rate in each state
     */
    public static PriorityModel inEnvironment(SparseMatrix rates, List<List<Double>> inputRates, double outputRate) {
        List<Source> classes = IntStream.range(0, inputRates.size())
                .mapToObj(at -> Refusal.<Source>within(
                        "classes[" + at + "]", () -> new MarkovSource(rates, inputRates.get(at), null)))
                .toList();
        return new PriorityModel(classes, true, outputRate);
    }

    public PriorityModel withOutputRate(double newRate) {
        return new PriorityModel(classes, shared, newRate);
    }

    public int size() {
        return classes.size();
    }

    /** The classes from the top to this position as one source. Independent ones must be finite, if there are several. */
    public Source upTo(int position) {
        List<Source> merged = classes.subList(0, position + 1);
        if (position == 0) {
            return merged.get(0);
        }
        if (!shared) {
            return new Superposition(merged);
        }
        SparseMatrix rates = ((MarkovSource) merged.get(0)).rates();
        List<Double> sums = IntStream.range(0, rates.rows())
                .mapToObj(state -> merged.stream()
                        .mapToDouble(one -> ((MarkovSource) one).inputRates().get(state))
                        .sum())
                .toList();
        return new MarkovSource(rates, sums, null);
    }

    /** Whether the classes are parts of a sum, as the paths of a simulation need. */
    PriorityModel withoutBelow(int position) {
        return new PriorityModel(classes.subList(0, position + 1), shared, outputRate);
    }
}
