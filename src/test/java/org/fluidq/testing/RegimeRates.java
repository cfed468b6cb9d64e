package org.fluidq.testing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Threshold;
import org.jspecify.annotations.Nullable;

/** What holds above a level in a model with a markov source, read from the model without the solver's help. */
public record RegimeRates(double level, MarkovSource source, double admit, List<Double> outputs) {

    /** The model's own regime, and then that of each threshold. */
    public static List<RegimeRates> of(FluidModel model) {
        MarkovSource own = (MarkovSource) model.source();
        RegimeRates last = new RegimeRates(0, own, 1, requireNonNull(outputs(own, model.outputRate())));
        List<RegimeRates> regimes = new ArrayList<>(List.of(last));
        for (Threshold threshold : model.thresholds()) {
            MarkovSource source = (MarkovSource) requireNonNullElse(threshold.source(), last.source);
            boolean keepsOutput = threshold.outputRate() == null && threshold.source() == null;
            last = new RegimeRates(
                    threshold.level(),
                    source,
                    requireNonNullElse(threshold.admit(), last.admit),
                    keepsOutput
                            ? last.outputs
                            : requireNonNullElse(outputs(source, threshold.outputRate()), last.outputs));
            regimes.add(last);
        }
        return regimes;
    }

    public int states() {
        return outputs.size();
    }

    public BigDecimal offered(int state) {
        return new BigDecimal(source.inputRates().get(state));
    }

    public BigDecimal admitted(int state) {
        return offered(state).multiply(new BigDecimal(admit));
    }

    public BigDecimal net(int state) {
        return admitted(state).subtract(new BigDecimal(outputs.get(state)));
    }

    public BigMatrix generator() {
        var dense = source.rates().toDense();
        BigMatrix rates = new BigMatrix(states(), states(), (i, j) -> new BigDecimal(dense.get(i, j)));
        BigMatrix sums = rates.times(new BigMatrix(states(), 1, (i, j) -> BigDecimal.ONE));
        return new BigMatrix(
                states(), states(), (i, j) -> i.equals(j) ? sums.get(i, 0).negate() : rates.get(i, j));
    }

    private static @Nullable List<Double> outputs(MarkovSource source, @Nullable Double rate) {
        return rate == null
                ? source.outputRates()
                : Collections.nCopies(source.inputRates().size(), rate);
    }
}
