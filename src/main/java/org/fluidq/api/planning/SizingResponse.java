package org.fluidq.api.planning;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.CacheResponse;
import org.fluidq.api.PrecisionResponse;
import org.fluidq.api.Rows;
import org.fluidq.api.SummaryResponse;
import org.fluidq.api.UnitsResponse;
import org.fluidq.api.model.ClassRequest;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.planning.PrioritySizer.SharedSizing;
import org.fluidq.planning.Sizing;
import org.fluidq.planning.SlaSizer.SlaSizing;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.jspecify.annotations.Nullable;

@Schema(description = "The value that meets the target, and the model with that value in place.")
record SizingResponse(
        @Schema(
                description =
                        "The smallest buffer or rate, or the largest count or load, that is sure to meet the target.")
        double value,

        @Schema(
                description =
                        "The most by which `value` can be more cautious than the exact answer. Absent in an approximation.")
        @Nullable
        Double error,

        @Schema(description = "The loss ratio, tail or chance of overflow at `value`.")
        double achieved,

        @Nullable Double achievedError,

        @Schema(description = "How many models were solved in the search.")
        int solves,

        @Schema(description = "Absent for `classes`.") @Nullable
        ModelRequest model,

        @Schema(
                description =
                        "For `classes`: the name of the one that needs `value`, or else its place, as in `classes[1]`.")
        @Nullable
        String decidedBy,

        @Schema(description = "For `targets`: the position of the one that decides `value`. `achieved` is its measure.")
        @Nullable
        Integer decidedByTarget,

        @Schema(description = "For `targets`: the loss ratio, tail or chance of overflow of each at `value`.") @Nullable
        List<Double> achievedByTarget,

        @Nullable SummaryResponse summary,
        PrecisionResponse precision,
        CacheResponse cache,

        List<String> warnings,
        @Nullable UnitsResponse units) {

    static SizingResponse of(Sizing sizing, OpenModel model, Report report, @Nullable UnitsResponse units) {
        return of(sizing, model.completedWith(sizing.value().value()), null, null, report, units);
    }

    static SizingResponse of(SlaSizing all, OpenModel model, Report report, @Nullable UnitsResponse units) {
        return of(all.sizing(), model.completedWith(all.sizing().value().value()), null, all, report, units);
    }

    static SizingResponse of(
            SharedSizing shared, List<ClassRequest> classes, Report report, @Nullable UnitsResponse units) {
        String name = classes.get(shared.decidedBy()).name();
        return of(
                shared.sizing(),
                null,
                name == null ? "classes[" + shared.decidedBy() + "]" : name,
                null,
                report,
                units);
    }

    private static SizingResponse of(
            Sizing sizing,
            @Nullable ModelRequest model,
            @Nullable String decidedBy,
            @Nullable SlaSizing all,
            Report report,
            @Nullable UnitsResponse units) {
        return new SizingResponse(
                sizing.value().value(),
                Rows.error(sizing.value().error()),
                sizing.achieved().value(),
                Rows.error(sizing.achieved().error()),
                sizing.solves(),
                model,
                decidedBy,
                all == null ? null : all.decidedBy(),
                all == null ? null : Rows.of(all.achieved(), Estimate::value),
                sizing.summary() == null ? null : SummaryResponse.of(sizing.summary()),
                PrecisionResponse.of(report.precision()),
                CacheResponse.of(report.cache()),
                report.warnings(),
                units);
    }
}
