package org.fluidq.api.model;

import static org.fluidq.api.Inputs.absentIfEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Refusal;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "RandomDuration",
        description = "A random length of time: `mean` or `rate`, each with an optional `scv`;"
                + " or `initial` and `generator`, for any phase-type law.")
record DurationRequest(
        @Schema(description = "The mean length.") @Nullable @Positive
        Double mean,

        @Schema(description = "1 / mean.") @Nullable @Positive
        Double rate,

        @Schema(
                description =
                        "The squared coefficient of variation: 1 or left out is exponential, 1/k is Erlang(k), and above 1 is two exponential branches with balanced means.")
        @Nullable
        @Positive
        Double scv,

        @Schema(description = "The probability of starting in each phase.") @Nullable
        List<@PositiveOrZero Double> initial,

        @Schema(
                description =
                        "Rates between phases, by rows. The duration ends at the rate by which a row sums to less than 0.")
        @Nullable
        List<List<Double>> generator) {

    DurationRequest {
        initial = absentIfEmpty(initial);
        generator = absentIfEmpty(generator);
    }

    PhaseType toPhaseType(Place place) {
        if (initial == null && generator == null) {
            PhaseType fitted = scv == null ? PhaseType.exponential(givenRate()) : PhaseType.of(givenRate(), scv);
            Matrices.reserve(fitted.phases());
            return fitted;
        }
        if (mean != null || rate != null || scv != null) {
            throw Refusal.invalid(
                    "", "give mean or rate (with scv), or else initial and generator, but not both forms");
        }
        if (initial == null || generator == null) {
            throw Refusal.invalid(
                    initial == null ? "initial" : "generator",
                    "is required: a phase-type law needs both initial and generator");
        }
        Matrices.reserve(initial.size());
        return Generators.ofDuration(initial, generator, place);
    }

    private double givenRate() {
        if (mean != null && rate == null) {
            return PhaseType.rateOf(mean);
        }
        if (mean == null && rate != null) {
            return rate;
        }
        throw Refusal.invalid("", "give exactly one of mean and rate, or else initial and generator");
    }
}
