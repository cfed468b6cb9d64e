package org.fluidq.api.model;

import static org.fluidq.api.Inputs.absentIfEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import java.util.Locale;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Refusal;
import org.fluidq.model.StandIn;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "RandomDuration",
        description = "A random length of time, or a size: `mean` or `rate`, each with an optional `scv` or `law`;"
                + " or `initial` and `generator`, for any phase-type law.")
record DurationRequest(
        @Schema(description = "The mean length or size.") @Nullable @Positive @Quantity(Dimension.TIME)
        Double mean,

        @Schema(description = "1 / mean.") @Nullable @Positive @Quantity(Dimension.FREQUENCY)
        Double rate,

        @Schema(
                description =
                        "The squared coefficient of variation: 1 or left out is exponential, 1/k is Erlang(k), above 1 is two exponential branches with balanced means, and 0 is constant.")
        @Nullable
        @PositiveOrZero
        Double scv,

        @Schema(description = "The probability of starting in each phase.") @Nullable @Quantity(Dimension.SHARE)
        List<@PositiveOrZero Double> initial,

        @Schema(
                description =
                        "Rates between phases, by rows. The duration ends at the rate by which a row sums to less than 0.")
        @Nullable
        @Quantity(Dimension.FREQUENCY)
        List<List<Double>> generator,

        @Schema(
                description =
                        "A heavy tail: `pareto` with a `shape`, or `lognormal` with an `scv`. A phase-type law with the same mean stands in for it.")
        @Nullable
        Law law,

        @Schema(description = "The exponent of a Pareto law, above 1.") @Positive @Nullable
        Double shape,

        @Schema(description = "Where a Pareto law is cut off. If left out: 10,000 times the mean.")
        @Positive
        @Nullable
        @Quantity(Dimension.TIME)
        Double max) {

    enum Law {
        PARETO,
        LOGNORMAL
    }

    DurationRequest {
        initial = absentIfEmpty(initial);
        generator = absentIfEmpty(generator);
    }

    PhaseType toPhaseType(Place place) {
        if (law != Law.PARETO && (shape != null || max != null)) {
            throw Refusal.invalid(shape != null ? "shape" : "max", "goes with \"law\": \"pareto\" alone");
        }
        if (initial == null && generator == null && (law != null || (scv != null && scv == 0))) {
            return standingIn(place);
        }
        if (initial == null && generator == null) {
            PhaseType fitted = scv == null ? PhaseType.exponential(givenRate()) : PhaseType.of(givenRate(), scv);
            Matrices.reserve(fitted.phases());
            return fitted;
        }
        if (mean != null || rate != null || scv != null || law != null) {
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

    private PhaseType standingIn(Place place) {
        double rateGiven = givenRate();
        double average = mean == null ? 1 / rateGiven : mean;
        StandIn standIn = law == Law.PARETO
                ? pareto(average)
                : law == Law.LOGNORMAL ? lognormal(average) : StandIn.constant(average);
        place.warn(String.format(
                Locale.ROOT,
                "A phase-type law of %d phases and the same mean stands in for the %s one, and each error is about that law."
                        + " The chance that one under way goes on by any given amount is right to within %.2g.",
                standIn.law().phases(),
                law == Law.PARETO ? "Pareto" : law == Law.LOGNORMAL ? "lognormal" : "constant",
                standIn.gap()));
        return standIn.law();
    }

    private StandIn pareto(double average) {
        if (scv != null) {
            throw Refusal.invalid("scv", "must be left out of a Pareto law, whose shape and max set it");
        }
        if (shape == null) {
            throw Refusal.invalid("shape", "is required in a Pareto law, such as 1.5");
        }
        return StandIn.pareto(average, shape, max == null ? StandIn.USUAL_CUT_OFF * average : max);
    }

    private StandIn lognormal(double average) {
        if (scv == null) {
            throw Refusal.invalid("scv", "is required in a lognormal law, such as 10");
        }
        return StandIn.lognormal(average, scv);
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
