package org.fluidq.solver.stationary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Memo;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.stationary.Answer.Facts;
import org.fluidq.solver.stationary.finite.FiniteBuffer;
import org.fluidq.solver.stationary.finite.SlabLaw;
import org.fluidq.solver.stationary.law.DecayRate;
import org.fluidq.solver.stationary.law.LevelLaw;
import org.fluidq.solver.stationary.law.PinnedLaw;
import org.fluidq.solver.stationary.law.TermCount;
import org.fluidq.solver.stationary.series.RescaledLaw;
import org.fluidq.solver.stationary.series.UnlimitedBuffer;
import org.fluidq.solver.stationary.series.UnlimitedLaw;
import org.fluidq.walk.Cost;
import org.fluidq.walk.FewDrainingPhases;
import org.fluidq.walk.FirstReturn;
import org.fluidq.walk.LevelWalk;
import org.jspecify.annotations.Nullable;

/** The cached work on one model, and the choice among the methods that apply to it. */
final class ChainSolution implements SolverCache.Entry {

    private final FluidModel model;
    private final PhaseLimits limits;
    private final Chain chain;
    private final long fixedBytes;

    /** Null if the level never moves. */
    private final @Nullable LevelWalk walk;

    private final Memo<UnlimitedBuffer> unlimited = new Memo<>();
    private final Memo<FiniteBuffer> finite = new Memo<>();
    private final Facts facts;

    ChainSolution(FluidModel model, PhaseLimits limits) {
        this.model = model;
        this.limits = limits;
        this.chain = Chain.of(model, limits);
        Double bufferSize = model.bufferSize();
        double[] netRates = chain.phases().each(Phase::netRate);
        long filling = Arrays.stream(netRates).filter(rate -> rate > 0).count();
        boolean fills = filling > 0;
        long draining = Arrays.stream(netRates).filter(rate -> rate < 0).count();
        if (fills && bufferSize == null) {
            chain.meanRates().requireStable();
        }
        boolean moves = fills && draining > 0 && (bufferSize == null || bufferSize > 0);
        if (moves && draining > FewDrainingPhases.MOST) {
            limits.requireDense((double) (filling + draining));
        }
        this.walk = moves ? new LevelWalk(chain) : null;
        this.fixedBytes = model.bytes() + chain.bytes() + (walk == null ? 0 : walk.bytes());

        List<String> warnings = new ArrayList<>();
        boolean decays = bufferSize == null && model.source().isFinite() && (fills || chain.cutMass() > 0);
        Double decayRate = decays ? decayRate(warnings) : null;
        this.facts = new Facts(chain.meanRates(), chain::stateProbability, chain.size(), decayRate, warnings);
    }

    Facts facts() {
        return facts;
    }

    /** The ways to the level's law, in the order to try them until one meets the tolerance. */
    List<Supplier<LevelLaw>> methods(StationaryQuery query, TermCount effort) {
        Double bufferSize = model.bufferSize();
        LevelWalk moving = walk;
        if (moving == null) {
            effort.read(PinnedLaw.METHOD, 0);
            return List.of(() -> new PinnedLaw(chain, bufferSize));
        }
        if (bufferSize == null) {
            return List.of(() -> UnlimitedLaw.of(unlimited(moving), query, limits, effort));
        }
        Supplier<LevelLaw> byDoubling = () -> byDoubling(moving, bufferSize, effort);
        if (!suitsRescaling(moving, bufferSize, query)) {
            return List.of(byDoubling);
        }
        Supplier<LevelLaw> byRescaling = () -> new RescaledLaw(
                unlimited(moving).series(),
                unlimited(moving).averages(),
                bufferSize,
                -moving.drift(),
                chain::stateProbability,
                effort);
        return moving.size() <= limits.dense() ? List.of(byRescaling, byDoubling) : List.of(byRescaling);
    }

    @Override
    public long bytes() {
        UnlimitedBuffer withoutLimit = unlimited.peek();
        FiniteBuffer withLimit = finite.peek();
        return fixedBytes
                + (withoutLimit == null ? 0 : withoutLimit.bytes())
                + (withLimit == null ? 0 : withLimit.bytes());
    }

    private UnlimitedBuffer unlimited(LevelWalk moving) {
        return unlimited.get(() -> new UnlimitedBuffer(moving, FirstReturn.of(moving, limits)));
    }

    private LevelLaw byDoubling(LevelWalk moving, double bufferSize, TermCount effort) {
        limits.requireDense(moving.size());
        FiniteBuffer buffer = finite.get(() -> {
            FiniteBuffer built = new FiniteBuffer(moving, bufferSize);
            effort.computed(built.doublings());
            return built;
        });
        effort.read(SlabLaw.METHOD, buffer.doublings());
        return new SlabLaw(buffer);
    }

    private boolean suitsRescaling(LevelWalk moving, double bufferSize, StationaryQuery query) {
        if (moving.draining() > 1 || !facts.meanRates().isStable()) {
            return false;
        }
        if (moving.size() > limits.dense()) {
            return true;
        }
        double cost = unlimited(moving).series().cost(bufferSize, query.states());
        if (query.method() == StationaryQuery.Method.SERIES) {
            return cost <= Cost.BEARABLE;
        }
        return finite.peek() == null && cost <= Math.max(Cost.SLIGHT, FiniteBuffer.cost(moving, bufferSize));
    }

    private @Nullable Double decayRate(List<String> warnings) {
        OptionalDouble rate =
                walk == null ? OptionalDouble.empty() : unlimited(walk).decayRate();
        try {
            rate = rate.isPresent() ? rate : DecayRate.byBandwidths(model, limits);
        } catch (Refusal refusal) {
            if (refusal.reason() != Refusal.Reason.TOO_LARGE) {
                throw refusal;
            }
            warnings.add("decayRate is left out: it depends on every state of the source, and they are too many.");
        }
        return rate.isPresent() ? rate.getAsDouble() : null;
    }
}
