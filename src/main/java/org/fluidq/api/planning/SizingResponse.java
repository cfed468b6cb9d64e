package org.fluidq.api.planning;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.CacheResponse;
import org.fluidq.api.PrecisionResponse;
import org.fluidq.api.SummaryResponse;
import org.fluidq.api.model.ClassRequest;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.planning.PrioritySizer.SharedSizing;
import org.fluidq.planning.Sizing;
import org.fluidq.solver.Report;
import org.jspecify.annotations.Nullable;

@Schema(description = "The value that meets the target, and the model with that value in place.")
record SizingResponse(
        @Schema(description = "The smallest buffer or rate, or the largest count, that is sure to meet the target.")
        double value,

        @Schema(description = "The most by which `value` can be more cautious than the exact answer.")
        double error,

        @Schema(description = "The loss ratio, tail or chance of overflow at `value`.")
        double achieved,

        double achievedError,

        @Schema(description = "How many models were solved in the search.")
        int solves,

        @Schema(description = "Absent for `classes`.") @Nullable
        ModelRequest model,

        @Schema(
                description =
                        "For `classes`: the name of the one that needs `value`, or else its place, as in `classes[1]`.")
        @Nullable
        String decidedBy,

        @Nullable SummaryResponse summary,
        PrecisionResponse precision,
        CacheResponse cache,

        List<String> warnings) {

    static SizingResponse of(Sizing sizing, OpenModel model, Report report) {
        return of(sizing, model.completedWith(sizing.value().value()), null, report);
    }

    static SizingResponse of(SharedSizing shared, List<ClassRequest> classes, Report report) {
        String name = classes.get(shared.decidedBy()).name();
        return of(shared.sizing(), null, name == null ? "classes[" + shared.decidedBy() + "]" : name, report);
    }

    private static SizingResponse of(
            Sizing sizing, @Nullable ModelRequest model, @Nullable String decidedBy, Report report) {
        return new SizingResponse(
                sizing.value().value(),
                sizing.value().error(),
                sizing.achieved().value(),
                sizing.achieved().error(),
                sizing.solves(),
                model,
                decidedBy,
                sizing.summary() == null ? null : SummaryResponse.of(sizing.summary()),
                PrecisionResponse.of(report.precision()),
                CacheResponse.of(report.cache()),
                report.warnings());
    }
}
