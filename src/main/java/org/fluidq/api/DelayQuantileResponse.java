package org.fluidq.api;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.solver.stationary.StationaryResult.DelayQuantile;
import org.jspecify.annotations.Nullable;

@Schema(name = "DelayQuantile", description = "A percentile of the wait.")
public record DelayQuantileResponse(
        @Schema(description = "The share that was asked for.")
        double tail,

        @Schema(description = "The least delay that no more than that share of the fluid exceeds.")
        double delay) {

    /** Null if there are none, so that the field is left out. */
    public static @Nullable List<DelayQuantileResponse> of(List<DelayQuantile> quantiles) {
        return Rows.orAbsent(quantiles, row -> new DelayQuantileResponse(row.tail(), row.delay()));
    }
}
