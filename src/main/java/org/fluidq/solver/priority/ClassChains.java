package org.fluidq.solver.priority;

import org.fluidq.chain.Chain;
import org.fluidq.chain.ChainBuilder;
import org.fluidq.chain.ChainSize;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.delay.ServedChain;
import org.fluidq.solver.delay.UnlimitedDelay;
import org.fluidq.solver.delay.VaryingOutput;
import org.fluidq.walk.Cost;

/** The chain of a model's merged queue, in which the classes above the lowest are that one's service. */
final class ClassChains {

    /** Phases less likely than this are cut. It leaves nine orders of margin below 1e-6 of a tail of 1e-15. */
    private static final double NEGLIGIBLE = 1e-30;

    private ClassChains() {}

    static ServedChain of(PriorityModel model, PhaseLimits limits) {
        return model.shared() ? inEnvironment(model, limits) : independent(model, limits);
    }

    /** About what the lowest class's delays and means cost, with so many trials for quantiles, told without building a chain; see {@link Cost}. */
    static double cost(PriorityModel model, double[] delays, int trials, PhaseLimits limits) {
        ChainSize merged = size(model, model.size() - 1, limits);
        if (!merged.moves()) {
            return Cost.ofChain(merged, limits);
        }
        double above = size(model, model.size() - 2, limits).phases();
        return VaryingOutput.cost(merged, limits)
                + UnlimitedDelay.transformCost(above, delays)
                + trials * UnlimitedDelay.transformCost(above, new double[] {1});
    }

    private static ChainSize size(PriorityModel model, int position, PhaseLimits limits) {
        return ChainSize.estimate(FluidModel.of(model.upTo(position), model.outputRate()), NEGLIGIBLE, limits);
    }

    /** The cut is deeper for a class that seldom sends, since delays count its fluid and not time. */
    private static ServedChain independent(PriorityModel model, PhaseLimits limits) {
        int last = model.size() - 1;
        Chain own = Chain.of(model.classes().get(last), limits);
        double peak = Vectors.max(own.phases().each(Phase::inputRate));
        ChainBuilder builder =
                new ChainBuilder(NEGLIGIBLE * (peak == 0 ? 1 : own.mean(Phase::inputRate) / peak), limits);
        Phase link = Phase.of(0, 0, model.outputRate());
        Chain service = builder.build(model.upTo(last - 1));
        return ServedChain.independent(service.map(phase -> phase.beside(link)), own, builder);
    }

    private static ServedChain inEnvironment(PriorityModel model, PhaseLimits limits) {
        Chain states = Chain.whole(model.classes().get(0), limits);
        return ServedChain.shared(
                states.map(phase -> sum(model, model.size(), phase.state())),
                states.phases().map(phase -> sum(model, model.size() - 1, phase.state())));
    }

    /** The link and so many of the highest classes, in one state of the environment. */
    private static Phase sum(PriorityModel model, int classes, int state) {
        return model.classes().stream()
                .limit(classes)
                .map(source ->
                        Phase.of(state, ((MarkovSource) source).inputRates().get(state), 0))
                .reduce(Phase.of(state, 0, model.outputRate()), Phase::beside);
    }
}
