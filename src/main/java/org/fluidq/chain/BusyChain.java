package org.fluidq.chain;

import org.fluidq.model.FluidModel;

/** The long-run chain as seen from a busy period, which is what matters however seldom the buffer fills. */
public final class BusyChain {

    /** Filling phases that are less likely than this may be missed. */
    public static final double RAREST = 1e-200;

    /** Phases are cut when they are this much less likely than the filling ones. */
    private static final double NEGLIGIBLE_SHARE = 1e-22;

    private static final double[] THRESHOLDS = {1e-25, 1e-75, RAREST};

    private BusyChain() {}

    public static Chain of(FluidModel model, PhaseLimits limits) {
        for (int attempt = 0; ; attempt++) {
            Chain chain = new ChainBuilder(THRESHOLDS[attempt], limits).build(model);
            double negligible = NEGLIGIBLE_SHARE * chain.mean(phase -> phase.netRate() > 0 ? 1 : 0);
            if (chain.cutMass() == 0 || negligible >= THRESHOLDS[attempt]) {
                return chain;
            }
            if (negligible > 0) {
                return new ChainBuilder(negligible, limits).build(model);
            }
            if (attempt == THRESHOLDS.length - 1) {
                return chain;
            }
        }
    }
}
