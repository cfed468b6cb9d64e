package org.fluidq.chain;

import java.util.List;
import org.fluidq.model.Copies;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;

/** Builds the long-run chain of each kind of source, and cuts the phases whose probability is below a threshold. */
public record ChainBuilder(Chain.Depth depth, PhaseLimits limits) {

    /** A chain this small is cheap to solve whole, and then its tails keep their digits down to 1e-290. */
    private static final int LARGEST_UNCUT = 150;

    /** For chains that tell all of their states apart. */
    public ChainBuilder(double negligible, PhaseLimits limits) {
        this(Chain.Depth.DEEPEST.at(negligible), limits);
    }

    public Chain build(FluidModel model) {
        Chain input = build(model.source());
        Source output = model.output();
        if (output != null) {
            return product(List.of(input, build(output).map(Phase::asOutput)));
        }
        Double outputRate = model.outputRate();
        if (outputRate == null) {
            return input;
        }
        Phase link = Phase.of(0, 0, outputRate);
        return input.map(phase -> phase.beside(link));
    }

    public Chain build(Source source) {
        if (source instanceof Superposition) {
            return product(Copies.of(source).stream()
                    .map(part -> copies(
                            part.unit() instanceof OnOffSource onOff ? OnOffChain.single(onOff) : build(part.unit()),
                            part.count()))
                    .toList());
        }
        if (source instanceof OnOffSource onOff) {
            return copies(OnOffChain.single(onOff), onOff.count());
        }
        if (source instanceof QueueSource queue && queue.isFlows()) {
            return cut(FlowChain.of(queue, depth.negligible(), limits));
        }
        return cut(Stacked.of(source)
                .map(this::stacked)
                .orElseGet(() -> StationaryLaw.of(Phases.of((MarkovSource) source, limits))));
    }

    private Chain copies(Chain single, int count) {
        return cut(CopiesChain.of(single, count, threshold(Occupancy.count(count, single.size())), limits));
    }

    private Chain stacked(Stacked stack) {
        double threshold = threshold(stack.phasesUpTo(stack.lastState()));
        int top = Math.max(depth.lastState(), stack.repeatsFrom());
        return StackedChain.statesSaved(stack, threshold, top) > LARGEST_UNCUT
                ? StackedChain.withBusyPeriod(stack, threshold, top, limits)
                : StackedChain.of(stack, threshold, limits);
    }

    /** Independent chains side by side. The states are those of the first. */
    public Chain product(List<Chain> parts) {
        double size = parts.stream().mapToDouble(Chain::size).reduce(1, (one, other) -> one * other);
        return Pruning.connected(ProductChain.of(parts, threshold(size), limits))
                .orElseGet(() -> ProductChain.of(parts, 0, limits));
    }

    private double threshold(double phases) {
        return phases <= LARGEST_UNCUT ? 0 : depth.negligible();
    }

    private Chain cut(Chain chain) {
        return Pruning.below(chain.cutMass() > 0 ? depth.negligible() : threshold(chain.size()), chain);
    }
}
