package org.fluidq.planning.links;

import java.util.List;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * The links of one export, in its order.
 *
 * @param total their sum on one link, or null if they have none
 * @param sharingSaves the required rates of the links in that sum, added up, less its own
 */
@PublicApi
public record LinkPlans(
        List<LinkPlan> links,
        @Nullable LinkPlan total,
        @Nullable Double sharingSaves,
        List<String> warnings) {}
