package org.fluidq.api.trace;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.Rows;
import org.fluidq.api.UnitsResponse;
import org.fluidq.planning.links.LinkPlan;
import org.fluidq.planning.links.LinkPlans;
import org.jspecify.annotations.Nullable;

@Schema(description = "Every link of an export. Time is in seconds.")
record PlanResponse(
        @Schema(description = "One row for each series, in the export's order.")
        List<LinkRow> rows,

        @Schema(description = "The sum of the series on one link, where they share their unit and their stamps.")
        @Nullable
        LinkRow total,

        @Schema(description = "The required rates of the rows, added up, less that of the total.") @Nullable
        Double sharingSaves,

        @Schema(description = "With `charts=true`: one for each row, in their order.") @Nullable
        List<LinkChart> charts,

        @Schema(description = "With `charts=true`: that of the total.") @Nullable
        LinkChart totalChart,

        @Schema(description = "What to know about the answer as a whole. Each row has its own too.")
        List<String> warnings,

        @Nullable UnitsResponse units) {

    static PlanResponse of(LinkPlans plans, boolean charts, @Nullable UnitsResponse units) {
        LinkPlan total = plans.total();
        return new PlanResponse(
                Rows.of(plans.links(), LinkRow::of),
                total == null ? null : LinkRow.of(total),
                plans.sharingSaves(),
                charts ? Rows.of(plans.links(), LinkChart::of) : null,
                charts && total != null ? LinkChart.of(total) : null,
                plans.warnings(),
                units);
    }
}
