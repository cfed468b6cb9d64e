package org.fluidq.api;

import io.swagger.v3.oas.annotations.media.Schema;
import org.fluidq.api.json.RequestUnits;
import org.jspecify.annotations.Nullable;

@Schema(name = "Units", description = "The units of the answer. It is absent where the request named none.")
public record UnitsResponse(
        @Schema(description = "`s`, once any quantity had a unit of time or of rate.") @Nullable
        String time,

        @Schema(description = "`bit`, once any quantity had a unit of fluid or of rate.") @Nullable
        String fluid) {

    public static @Nullable UnitsResponse of(RequestUnits units) {
        return units.hasTime() || units.hasFluid()
                ? new UnitsResponse(units.hasTime() ? "s" : null, units.hasFluid() ? "bit" : null)
                : null;
    }
}
