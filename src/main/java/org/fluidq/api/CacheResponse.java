package org.fluidq.api;

import io.swagger.v3.oas.annotations.media.Schema;
import org.fluidq.solver.CacheUse;

@Schema(name = "CacheUse", description = "What the cache saved this answer.")
public record CacheResponse(
        @Schema(description = "Whether earlier work on the model was found.")
        boolean hit,

        @Schema(description = "Terms or steps taken from that work.")
        long termsReused,

        @Schema(description = "Terms or steps computed for this answer.")
        long termsComputed) {

    public static CacheResponse of(CacheUse use) {
        return new CacheResponse(use.hit(), use.termsReused(), use.termsComputed());
    }
}
