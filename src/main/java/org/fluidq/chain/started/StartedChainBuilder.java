package org.fluidq.chain.started;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluidq.chain.Chain;
import org.fluidq.chain.ChainBuilder;
import org.fluidq.chain.OnOffChain;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.chain.Phases;
import org.fluidq.chain.ProductChain;
import org.fluidq.chain.Stacked;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Refusal.Reason;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.numerics.Scaled;
import org.fluidq.numerics.Vectors;

/** Writes out more of a source than it can reach by a horizon, and then cuts what it will hardly visit. */
final class StartedChainBuilder {

    /** No chain is cut more often than this on its way, and each cut gets an equal share of the allowance. */
    private static final int MOST_CUTS = 5;

    private static final double FIRST_NEGLIGIBLE = 1e-30;
    private static final double LARGEST_SHRINK = 1e-60;
    private static final int FIRST_HEADROOM = 32;

    /** A long-run chain, and the most that its own cut matters from the start. */
    private record Wide(Chain chain, double cutError) {

        StartedChain startingIn(double[] law) {
            return new StartedChain(chain.phases(), law, cutError, cutError == 0);
        }
    }

    private final SortedMap<Integer, Double> stateLaw;
    private final double horizon;
    private final double share;
    private final PhaseLimits limits;

    StartedChainBuilder(SortedMap<Integer, Double> stateLaw, double horizon, double allowance, PhaseLimits limits) {
        this.stateLaw = stateLaw;
        this.horizon = horizon;
        this.share = allowance / MOST_CUTS;
        this.limits = limits;
    }

    StartedChain build(FluidModel model) {
        if (stateLaw.isEmpty()) {
            return stationary(model);
        }
        StartedChain input = started(model.source());
        Source output = model.output();
        if (output != null) {
            return trimmed(product(
                    trimmed(input), stationary(builder -> builder.build(output).map(Phase::asOutput))));
        }
        Double outputRate = model.outputRate();
        Phase link = Phase.of(0, 0, outputRate == null ? 0 : outputRate);
        Phases linked = input.phases().map(phase -> phase.beside(link));
        return trimmed(new StartedChain(linked, input.law(), input.cutError(), input.proved()));
    }

    private StartedChain stationary(FluidModel model) {
        try {
            return stationary(builder -> builder.build(model));
        } catch (Refusal refusal) {
            boolean noLongRun = refusal.reason() == Reason.UNSTABLE || refusal.reason() == Reason.REDUCIBLE;
            if (noLongRun && model.output() == null && !(model.source() instanceof Superposition)) {
                throw new Refusal(refusal.reason(), refusal.detail() + " Or give the start, in initial.state.");
            }
            throw refusal;
        }
    }

    private StartedChain stationary(Function<ChainBuilder, Chain> build) {
        Wide wide = wideEnough(negligible -> build.apply(new ChainBuilder(negligible, limits)), chain -> 1);
        double[] visits = Visits.whenStationary(wide.chain, horizon);
        return wide.startingIn(wide.chain.law()).select(Cut.of(wide.chain.phases(), visits, horizon, share));
    }

    private StartedChain started(Source source) {
        if (source instanceof OnOffSource onOff) {
            Wide wide = wideEnough(
                    negligible -> OnOffChain.of(onOff, negligible, limits),
                    chain -> StartingLaw.largestRatio(stateLaw, chain));
            return wide.startingIn(StartingLaw.of(stateLaw, wide.chain.phases(), wide.chain::scaledLaw));
        }
        return Stacked.of(source).map(this::stacked).orElseGet(() -> whole(Phases.of((MarkovSource) source, limits)));
    }

    private StartedChain whole(Phases phases) {
        return new StartedChain(phases, StartingLaw.of(stateLaw, phases), 0, true);
    }

    /**
     * Cuts a long-run chain ever less, until the flow through its cut is negligible. A law that is at most some ratio
     * times the stationary one at the start stays so for ever.
     */
    private Wide wideEnough(DoubleFunction<Chain> cutAt, ToDoubleFunction<Chain> ratio) {
        double negligible = FIRST_NEGLIGIBLE;
        while (true) {
            Chain chain = cutAt.apply(negligible);
            double moves = Vectors.max(chain.phases().rates().rowSums()) * horizon;
            double cutError = chain.cutMass() == 0 ? 0 : chain.cutMass() * (1 + moves) * ratio.applyAsDouble(chain);
            if (cutError <= share || negligible == 0) {
                return new Wide(chain, cutError);
            }
            negligible *= Math.max(LARGEST_SHRINK, share / cutError / 100);
            negligible = negligible < Double.MIN_NORMAL ? 0 : negligible;
        }
    }

    /** Takes ever more states, until the top one is out of reach and the phases of the start no longer depend on it. */
    private StartedChain stacked(Stacked stack) {
        int lastState = stack.lastState();
        double[] earlierLaw = {};
        for (long headroom = FIRST_HEADROOM; ; headroom *= 2) {
            int height = (int) Math.min(lastState, Math.max(stack.leastHeight(), stateLaw.lastKey()) + headroom);
            limits.requireSparse(
                    stack.phasesUpTo(height),
                    "Ask for earlier times, start in a lower state, or use fewer servers or customers.");
            Phases phases = stack.upTo(height, limits);
            if (height == lastState) {
                return whole(phases);
            }
            double[] law = StartingLaw.of(stateLaw, phases);
            double[] visits = Visits.from(phases.rates(), law, horizon);
            double toTop = IntStream.range(0, law.length)
                    .filter(phase -> phases.get(phase).state() == height)
                    .mapToDouble(phase -> visits[phase])
                    .sum();
            double[] sortedLaw = Arrays.stream(law).filter(p -> p > 0).sorted().toArray();
            boolean exactLaw = sortedLaw.length == stateLaw.size();
            double change = exactLaw ? 0 : distance(earlierLaw, sortedLaw);
            if (toTop <= share && change <= Math.max(share, StartingLaw.ROUNDING)) {
                return new StartedChain(phases, law, toTop + change, exactLaw);
            }
            earlierLaw = sortedLaw;
        }
    }

    private static double distance(double[] one, double[] other) {
        return one.length != other.length
                ? 1
                : IntStream.range(0, one.length)
                        .mapToDouble(at -> Math.abs(one[at] - other[at]))
                        .sum();
    }

    private StartedChain product(StartedChain input, StartedChain output) {
        Chain product = ProductChain.of(List.of(weighted(input), weighted(output)), 0, limits);
        return new StartedChain(
                product.phases(),
                product.law(),
                input.cutError() + output.cutError(),
                input.proved() && output.proved());
    }

    /** A product multiplies its parts' laws, whether or not they are stationary. */
    private static Chain weighted(StartedChain chain) {
        return new Chain(
                chain.phases(),
                Arrays.stream(chain.law()).mapToObj(Scaled.ONE::times).toList(),
                0);
    }

    private StartedChain trimmed(StartedChain chain) {
        double[] visits = Visits.from(chain.phases().rates(), chain.law(), horizon);
        return chain.select(Cut.of(chain.phases(), visits, horizon, share));
    }
}
