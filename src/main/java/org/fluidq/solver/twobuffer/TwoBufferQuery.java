package org.fluidq.solver.twobuffer;

import java.util.List;
import org.fluidq.model.Checks;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * Where to give the joint law of the two buffers.
 *
 * @param dataLevels null for {@link #GRID_LEVELS} evenly spaced ones that cover the data buffer's tail
 * @param creditLevels the same for the credit buffer
 * @param states states of the source with which to give each point's joint probabilities
 */
@PublicApi
public record TwoBufferQuery(
        @Nullable List<Double> dataLevels,
        @Nullable List<Double> creditLevels,
        List<Integer> states,
        Tolerance tolerance) {

    public static final int GRID_LEVELS = 21;
    public static final Tolerance DEFAULT_TOLERANCE = Tolerance.relative(1e-9);

    public TwoBufferQuery {
        dataLevels = dataLevels == null ? null : Checks.positions("dataLevels", dataLevels);
        creditLevels = creditLevels == null ? null : Checks.positions("creditLevels", creditLevels);
        states = List.copyOf(states);
    }
}
