package org.fluidq.planning.links;

import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * What the bursts within a link's samples add to its plan.
 *
 * @param atLeast whether bursts that matter may have gone unseen, so that rates are lower bounds and the headroom an upper one
 * @param outputRate the least that meets the target with the bursts; null unless they are described or captured
 * @param safeUtilization the highest steady load that meets it; null without bursts or a capacity
 * @param maxFlowRate the fastest flows, of any size, that meet it; null with bursts, or without a capacity
 */
@PublicApi
public record WithinSamples(
        Sight sight,
        boolean atLeast,
        @Nullable Double outputRate,
        @Nullable Double safeUtilization,
        @Nullable Double maxFlowRate,
        @Nullable LoadCurve curve) {

    /** How the bursts are known. */
    public enum Sight {
        DESCRIBED,
        CAPTURED,
        /** The samples are fine enough for the target. */
        RESOLVED,
        UNSEEN
    }
}
