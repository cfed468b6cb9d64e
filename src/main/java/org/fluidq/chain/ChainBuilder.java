package org.fluidq.chain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.QbdSource;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.numerics.Graphs;

/** Builds the long-run chain of each kind of source, and cuts the phases whose probability is below a threshold. */
final class ChainBuilder {

    /** A chain this small is cheap to solve whole, and then its tails keep their digits down to 1e-290. */
    private static final int LARGEST_UNCUT = 150;

    private final double negligible;
    private final PhaseLimits limits;

    ChainBuilder(double negligible, PhaseLimits limits) {
        this.negligible = negligible;
        this.limits = limits;
    }

    Chain build(FluidModel model) {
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

    Chain build(Source source) {
        if (source instanceof Superposition all) {
            return product(all.sources().stream().map(this::build).toList());
        }
        if (source instanceof OnOffSource onOff) {
            return cut(OnOffChain.of(onOff, threshold(OnOffChain.phases(onOff)), limits));
        }
        if (source instanceof QueueSource queue) {
            return stacked(source, new QueuePhases(queue), 0);
        }
        if (source instanceof QbdSource qbd) {
            return stacked(source, new QbdPhases(qbd), qbd.blocks().size());
        }
        MarkovSource markov = (MarkovSource) source;
        limits.requireSparse(markov.inputRates().size());
        return cut(StationaryLaw.of(Phases.of(markov)));
    }

    private Chain stacked(Source source, Stacked stack, int leastHeight) {
        int lastState = (int) (source.states().orElse(Integer.MAX_VALUE) - 1);
        return cut(StackedChain.of(stack, leastHeight, lastState, threshold(stack.phasesUpTo(lastState)), limits));
    }

    private Chain product(List<Chain> parts) {
        double size = parts.stream().mapToDouble(Chain::size).reduce(1, (one, other) -> one * other);
        Chain product = ProductChain.of(parts, threshold(size), limits);
        Chain joined = likeliestClass(product);
        return isNegligibleLoss(product, joined) ? joined : ProductChain.of(parts, 0, limits);
    }

    private double threshold(double phases) {
        return phases <= LARGEST_UNCUT ? 0 : negligible;
    }

    /** Drops the negligible phases, unless they are the only way between phases that matter. */
    private Chain cut(Chain chain) {
        double threshold = chain.cutMass() > 0 ? negligible : threshold(chain.size());
        int[] kept = IntStream.range(0, chain.size())
                .filter(phase -> !chain.scaledProbability(phase).isZero() && chain.probability(phase) >= threshold)
                .toArray();
        if (kept.length == chain.size() && chain.cutMass() == 0) {
            return chain;
        }
        Chain smaller = chain.select(kept, Math.max(threshold, Double.MIN_NORMAL) * (chain.size() - kept.length));
        Chain joined = likeliestClass(smaller);
        return isNegligibleLoss(smaller, joined) ? joined : chain;
    }

    /** A cut can strand phases at its edge, and the chain must not be trapped in them. */
    private static Chain likeliestClass(Chain chain) {
        List<int[]> classes = Graphs.classes(chain.phases().rates());
        if (classes.size() == 1) {
            return chain;
        }
        int[] likeliest = classes.stream()
                .max(Comparator.comparingDouble(members -> mass(chain, members)))
                .orElseThrow();
        double stranded = classes.stream()
                .filter(members -> members[0] != likeliest[0])
                .mapToDouble(members -> mass(chain, members))
                .sum();
        return chain.select(likeliest, stranded);
    }

    private static boolean isNegligibleLoss(Chain before, Chain after) {
        return after.cutMass() <= before.size() * before.cutMass();
    }

    private static double mass(Chain chain, int[] members) {
        return Arrays.stream(members).mapToDouble(chain::probability).sum();
    }
}
