package org.fluidq.api;

import io.swagger.v3.oas.annotations.media.Schema;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Tolerance;

@Schema(name = "Precision", description = "How the answer was reached, and how far it can be trusted.")
public record PrecisionResponse(
        @Schema(description = "The method that was used.") String method,

        @Schema(description = "The tolerance that was asked for.")
        double tolerance,

        @Schema(description = "Whether the tolerance is a share of each tail or an absolute error.")
        Tolerance.Kind toleranceKind,

        @Schema(description = "Whether every `error` in the answer is within the tolerance.")
        boolean toleranceMet,

        @Schema(
                description =
                        "`bound` where every part of each `error` is proved, `confidence` where it is four standard errors of a simulation, `approximation` where there are no errors, else `estimate`.")
        Precision.ErrorKind errorKind,

        @Schema(description = "Terms of the series, or steps of a method that has none.")
        long terms,

        @Schema(description = "Phases of the chain that was solved, after negligible ones were cut.")
        int phases) {

    public static PrecisionResponse of(Precision precision) {
        return new PrecisionResponse(
                precision.method(),
                precision.tolerance().value(),
                precision.tolerance().kind(),
                precision.toleranceMet(),
                precision.errorKind(),
                precision.terms(),
                precision.phases());
    }
}
