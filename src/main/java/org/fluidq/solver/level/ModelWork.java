package org.fluidq.solver.level;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Chain.Depth;
import org.fluidq.chain.ChainSize;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Memo;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.walk.FewDrainingPhases;
import org.fluidq.walk.LevelWalk;

/** The cache's entry for the long run of one model. Each part is computed once, by the first method that needs it. */
public final class ModelWork implements SolverCache.Entry {

    /** A chain of up to this many times the dense limit is built in a moment, which tells its size exactly. */
    private static final int QUICKLY_BUILT = 4;

    private record Key(Class<?> type, Object variant) {}

    private record Part(Object value, LongSupplier bytes) {}

    private final FluidModel model;
    private final PhaseLimits limits;
    private final Depth depth;
    private final Map<Key, Memo<Part>> parts = new ConcurrentHashMap<>();

    /** Work that no cache keeps. */
    public ModelWork(FluidModel model, PhaseLimits limits) {
        this(model, limits, Depth.DEEPEST);
    }

    private ModelWork(FluidModel model, PhaseLimits limits, Depth depth) {
        this.depth = depth;
        this.model = model;
        this.limits = limits;
    }

    public static Lease<ModelWork> lease(SolverCache cache, FluidModel model, PhaseLimits limits) {
        return cache.lease(ModelWork.class, List.of(model, limits), () -> new ModelWork(model, limits));
    }

    public FluidModel model() {
        return model;
    }

    public PhaseLimits limits() {
        return limits;
    }

    public Depth depth() {
        return depth;
    }

    /** The work on the same model with its chain cut at another depth, which is kept as a part of this. */
    public ModelWork at(Depth other) {
        return part(ModelWork.class, other, () -> new ModelWork(model, limits, other), ModelWork::bytes);
    }

    /** The part of a type, computed first if need be. {@code bytes} tells how much memory it holds at any time. */
    public <T> T part(Class<T> type, Supplier<T> compute, ToLongFunction<T> bytes) {
        return part(type, type, compute, bytes);
    }

    /** The same where there are several of one type, each under an immutable key. */
    public <T> T part(Class<T> type, Object variant, Supplier<T> compute, ToLongFunction<T> bytes) {
        Part part = parts.computeIfAbsent(new Key(type, variant), absent -> new Memo<>())
                .get(() -> {
                    T value = compute.get();
                    return new Part(value, () -> bytes.applyAsLong(value));
                });
        return type.cast(part.value);
    }

    public Chain chain() {
        return part(Chain.class, () -> Chain.of(model, depth, limits), Chain::bytes);
    }

    /** The chain must have a filling phase and a draining one. */
    public LevelWalk walk() {
        return part(LevelWalk.class, () -> new LevelWalk(chain()), LevelWalk::bytes);
    }

    /** The chain's size: estimated if it is a large product that exact methods cannot take, and otherwise exact. */
    public ChainSize size() {
        return part(ChainSize.class, this::measure, size -> 64);
    }

    /** Whether the level has room to move, and phases that move it both ways. */
    public boolean moves() {
        return size().moves() && !Objects.equals(model.bufferSize(), 0.0);
    }

    @Override
    public long bytes() {
        return model.bytes()
                + parts.values().stream()
                        .map(Memo::peek)
                        .filter(Objects::nonNull)
                        .mapToLong(part -> part.bytes.getAsLong())
                        .sum();
    }

    private ChainSize measure() {
        if (ChainSize.isProduct(model)) {
            ChainSize estimate = ChainSize.estimate(model, depth.negligible(), limits);
            boolean dense = estimate.moves()
                    && estimate.draining() > FewDrainingPhases.MOST
                    && !Objects.equals(model.bufferSize(), 0.0);
            if (estimate.phases() > QUICKLY_BUILT * (double) (dense ? limits.dense() : limits.sparse())) {
                return estimate;
            }
        }
        return ChainSize.of(chain());
    }
}
