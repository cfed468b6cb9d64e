package org.fluidq.api.timedependent;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.api.json.ToleranceRange;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.timedependent.PeriodQuery;
import org.fluidq.solver.timedependent.TransientQuery;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(description = "A stable model with an unlimited buffer, and which of its periods to describe.")
record BusyPeriodRequest(
        ModelRequest model,

        @Schema(description = "Lengths of time, in any order.") @NotEmpty @Quantity(Dimension.TIME)
        List<@PositiveOrZero Double> times,

        @Schema(description = "A `cycle` is a busy period and the idle one after it.", defaultValue = "busy")
        PeriodQuery.@Nullable Period period,

        @Schema(description = "The absolute error to aim for in each tail.", defaultValue = "1e-8")
        @ToleranceRange
        @Nullable
        @Quantity(Dimension.SHARE)
        Double tolerance) {

    PeriodQuery toQuery() {
        return new PeriodQuery(
                times,
                period == null ? PeriodQuery.Period.BUSY : period,
                tolerance == null ? TransientQuery.DEFAULT_TOLERANCE : Tolerance.absolute(tolerance));
    }
}
