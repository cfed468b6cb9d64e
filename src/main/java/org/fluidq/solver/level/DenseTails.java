package org.fluidq.solver.level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;

/** Turns the vectors h(x) of a dense method into tails, a batch of levels at a time. */
public final class DenseTails {

    private static final int BATCH = 256;

    private DenseTails() {}

    /**
     * The tails at some levels.
     *
     * @param valuesAt gives a row h(x) for each level x
     * @param weights those of the marginal tail
     * @param stateWeights those of the tail jointly with a state
     */
    public static List<Tails> at(
            double[] levels,
            List<Integer> states,
            Function<double[], DMatrixRMaj> valuesAt,
            double[] weights,
            IntFunction<double[]> stateWeights,
            ErrorModel errors) {
        Work.reserve((double) Double.BYTES * weights.length * states.size());
        List<double[]> joint = states.stream().map(stateWeights::apply).toList();
        List<Tails> tails = new ArrayList<>(levels.length);
        for (int first = 0; first < levels.length; first += BATCH) {
            DMatrixRMaj values =
                    valuesAt.apply(Arrays.copyOfRange(levels, first, Math.min(first + BATCH, levels.length)));
            for (int row = 0; row < values.numRows; row++) {
                double[] rise = Matrices.row(values, row);
                tails.add(new Tails(
                        errors.of(Vectors.dot(weights, rise)),
                        joint.stream().map(each -> Vectors.dot(each, rise)).toList()));
            }
        }
        return tails;
    }
}
