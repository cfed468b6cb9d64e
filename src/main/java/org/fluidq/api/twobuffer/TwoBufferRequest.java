package org.fluidq.api.twobuffer;

import static org.fluidq.api.Inputs.orEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.api.json.ToleranceRange;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.model.Credit;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.twobuffer.TwoBufferQuery;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(description = "A data buffer, the credit buffer that it drives, and where to give their joint distribution.")
record TwoBufferRequest(
        ModelRequest model,
        CreditRequest credit,

        @Schema(description = "Levels of the data buffer. If left out: 21, up to where its tail has fallen by 1e-9.")
        @Nullable
        @Quantity(Dimension.FLUID)
        List<@PositiveOrZero Double> dataLevels,

        @Schema(description = "Levels of the credit buffer. If left out: 21, up to where its tail has fallen by 1e-9.")
        @Nullable
        @Quantity(Dimension.FLUID)
        List<@PositiveOrZero Double> creditLevels,

        @Schema(description = "States of the source with which to give each point's joint probabilities.") @Nullable
        List<@PositiveOrZero Integer> states,

        @Schema(description = "The relative error to aim for in each tail.", defaultValue = "1e-9")
        @ToleranceRange
        @Nullable
        @Quantity(Dimension.SHARE)
        Double tolerance) {

    @Schema(name = "Credit", description = "The rates of the credit buffer, which is unlimited.")
    record CreditRequest(
            @Schema(description = "The rate at which credit builds up while the data buffer is empty.")
            @Positive
            @Quantity(Dimension.RATE)
            double fillRate,

            @Schema(description = "The rate at which it is used up otherwise.") @Positive @Quantity(Dimension.RATE)
            double drainRate) {}

    double rows() {
        double data = dataLevels == null ? TwoBufferQuery.GRID_LEVELS : dataLevels.size();
        double credits = creditLevels == null ? TwoBufferQuery.GRID_LEVELS : creditLevels.size();
        return data * Math.max(1, credits) * (1 + orEmpty(states).size()) + data + credits;
    }

    Credit toCredit() {
        return Refusal.within("credit", () -> new Credit(credit.fillRate(), credit.drainRate()));
    }

    TwoBufferQuery toQuery() {
        return new TwoBufferQuery(
                dataLevels,
                creditLevels,
                orEmpty(states),
                tolerance == null ? TwoBufferQuery.DEFAULT_TOLERANCE : Tolerance.relative(tolerance));
    }
}
