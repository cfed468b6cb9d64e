package org.fluidq.model;

import java.util.List;
import java.util.OptionalLong;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Any finite Markov chain, with an input rate in each state.
 *
 * @param rates the generator without its diagonal
 * @param outputRates the output rate in each state, or null if the model gives the output
 */
@PublicApi
public record MarkovSource(
        SparseMatrix rates,
        List<Double> inputRates,
        @Nullable List<Double> outputRates) implements Source {

    public MarkovSource {
        if (inputRates.isEmpty()) {
            throw Refusal.invalid("inputRates", "must have one entry for each state, but is empty");
        }
        Checks.length("inputRates", inputRates, rates.rows());
        inputRates = Checks.nonNegative("inputRates", inputRates);
        Checks.offDiagonalRates("generator", rates, inputRates.size());
        if (outputRates != null) {
            Checks.length("outputRates", outputRates, inputRates.size());
            outputRates = Checks.nonNegative("outputRates", outputRates);
        }
    }

    @Override
    public OptionalLong states() {
        return OptionalLong.of(inputRates.size());
    }

    @Override
    public boolean hasOutputRates() {
        return outputRates != null;
    }

    @Override
    public long bytes() {
        return rates.bytes() + 56L * inputRates.size();
    }
}
