package org.fluidq.chain.started;

import org.fluidq.chain.Chain;
import org.fluidq.chain.ChainBuilder;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;

/** The long-run chain as seen from a busy period, which is what matters however seldom the buffer fills. */
public final class BusyChain {

    /** Filling phases that are less likely than this may be missed. */
    public static final double RAREST = 1e-200;

    /** Phases are cut when they are this much less likely than the filling ones. */
    private static final double NEGLIGIBLE_SHARE = 1e-22;

    private static final double FIRST_NEGLIGIBLE = 1e-25;

    private BusyChain() {}

    /** Cuts ever less until some filling phases are in sight, and then in proportion to them. */
    public static Chain of(FluidModel model, PhaseLimits limits) {
        double negligible = FIRST_NEGLIGIBLE;
        while (true) {
            Chain chain = new ChainBuilder(negligible, limits).build(model);
            double wanted = NEGLIGIBLE_SHARE * fillingShare(chain);
            if (chain.cutMass() == 0 || negligible <= Math.max(wanted, NEGLIGIBLE_SHARE * RAREST)) {
                return chain;
            }
            negligible = wanted > 0 ? wanted / 2 : Math.max(negligible * negligible, NEGLIGIBLE_SHARE * RAREST);
        }
    }

    /** The long-run probability that the input exceeds the output. */
    public static double fillingShare(Chain chain) {
        return chain.mean(phase -> phase.netRate() > 0 ? 1 : 0);
    }
}
