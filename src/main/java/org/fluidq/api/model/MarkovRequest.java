package org.fluidq.api.model;

import static org.fluidq.api.Inputs.absentIfEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.ArrayList;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.Checks;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "MarkovSource",
        description = "Any finite Markov chain, given by `generator` or by `transitions`. States count from 0.")
public record MarkovRequest(
        @Schema(description = "The input rate in each state.")
        @NotEmpty(message = "must have one entry for each state, but is empty")
        @Quantity(Dimension.RATE)
        List<@PositiveOrZero Double> inputRates,

        @Schema(description = "The output rate in each state, in place of the model's `outputRate`.")
        @Nullable
        @Quantity(Dimension.RATE)
        List<@PositiveOrZero Double> outputRates,

        @Schema(
                description =
                        "Row i holds the rates from state i. The diagonal is minus the rest of its row, or all zeros.")
        @Nullable
        @Quantity(Dimension.FREQUENCY)
        List<List<Double>> generator,

        @Schema(description = "The moves between states. Rates of the same move add up.") @Nullable
        List<Transition> transitions)
        implements SourceRequest {

    @Schema(name = "Transition", description = "A move from one state to another.")
    record Transition(
            @Schema(description = "The state that is left.") @PositiveOrZero
            int from,

            @Schema(description = "The state that is entered.") @PositiveOrZero
            int to,

            @Schema(description = "Moves per unit of time spent in `from`.")
            @PositiveOrZero
            @Quantity(Dimension.FREQUENCY)
            double rate) {

        private Transition checked(int states) {
            requireState("from", from, states);
            requireState("to", to, states);
            if (from == to) {
                throw Refusal.invalid("to", "must differ from `from`: the diagonal is implied by the other rates");
            }
            Checks.nonNegative("rate", rate);
            return this;
        }

        private static void requireState(String field, int state, int states) {
            if (state >= states) {
                throw Refusal.invalid(
                        field, "there is no state " + state + "; inputRates gives states 0 to " + (states - 1));
            }
        }
    }

    public MarkovRequest {
        outputRates = absentIfEmpty(outputRates);
        generator = absentIfEmpty(generator);
        transitions = generator == null ? transitions : absentIfEmpty(transitions);
    }

    /** The source as users would write it. */
    public static MarkovRequest of(MarkovSource source) {
        List<Transition> transitions = new ArrayList<>();
        source.rates().forEach((from, to, rate) -> transitions.add(new Transition(from, to, rate)));
        return new MarkovRequest(source.inputRates(), source.outputRates(), null, transitions);
    }

    @Override
    public Source toSource(Place place) {
        Matrices.reserve(inputRates.size());
        return new MarkovSource(rates(place), inputRates, outputRates);
    }

    private SparseMatrix rates(Place place) {
        if (generator != null && transitions == null) {
            return Generators.ofChain(generator, place);
        }
        if (generator != null || transitions == null) {
            throw Refusal.invalid("generator", "give exactly one of generator and transitions");
        }
        int states = inputRates.size();
        SparseMatrix.Builder rates = SparseMatrix.builder(states, states);
        for (Transition move : place.enterEach("transitions", transitions, (given, at) -> given.checked(states))) {
            rates.add(move.from(), move.to(), move.rate());
        }
        return rates.build();
    }
}
