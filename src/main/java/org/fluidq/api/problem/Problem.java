package org.fluidq.api.problem;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "Why there is no answer, as RFC 9457 problem details.")
public record Problem(
        @Schema(description = "Always `about:blank`; `code` tells problems apart.")
        String type,

        @Schema(description = "The name of the HTTP status.")
        String title,

        @Schema(description = "The HTTP status.") int status,

        @Schema(
                description =
                        "`invalid-request`, `unauthorized`, `too-large`, `unstable`, `reducible`, `infeasible`, `unsupported`, `busy`, `timeout`, `abandoned`, `not-found` or `internal`.")
        String code,

        @Schema(description = "What is wrong, with the numbers, and what would mend it.")
        String detail,

        @Schema(description = "The fields at fault, if any are: the first 100.") @Nullable
        List<FieldError> errors) {

    @Schema(description = "What is wrong with one field.")
    public record FieldError(
            @Schema(description = "Its path, such as `model.source.arrivals.rate`.")
            String field,

            @Schema(description = "What is wrong with it.") String message) {}
}
