package org.fluidq.solver.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.chain.started.StartedChain;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Ordinate;

/** A buffer with its source and its start, and what can be said of the level without solving anything. */
public final class Scenario {

    /** The share of the least error allowed that cutting phases may take. */
    private static final double CUT_SHARE = 0.1;

    private static final Drift HELD = new Drift(0, 0, List.of());

    /** Time 0 is answered from a chain for a moment so short, cut so little, that the start comes back as it is. */
    private static final double INSTANT = 1e-100;

    private static final double INSTANT_ALLOWANCE = 1e-18;

    private final StartedChain chain;
    private final double startLevel;
    private final double bufferSize;
    private final List<Drift> drifts;
    private final List<Drift> edges = new ArrayList<>();
    private final double[] netRates;
    private final double fastestMove;
    private final int mostNeighbours;

    private Scenario(StartedChain chain, double startLevel, double bufferSize) {
        this.chain = chain;
        this.startLevel = startLevel;
        this.bufferSize = bufferSize;
        this.drifts = Drift.of(chain.phases());
        this.netRates = new double[size()];
        this.fastestMove = Vectors.max(rates().rowSums());
        this.mostNeighbours = Math.max(longestRow(rates()), longestRow(rates().transpose()));
        for (Drift drift : drifts) {
            drift.phases().forEach(phase -> netRates[phase] = drift.rate());
            boolean held = drift.rate() < 0 ? startLevel == 0 : drift.rate() == 0 || startLevel == bufferSize;
            if (!held) {
                edges.add(drift);
            } else if (!edges.contains(HELD)) {
                edges.add(HELD);
            }
        }
    }

    /** On the phases that matter up to a horizon, which is 0 for time 0. The least error is that which any answer may have. */
    public static Scenario of(
            FluidModel model, Initial initial, double horizon, double leastError, PhaseLimits limits) {
        double allowance = CUT_SHARE * leastError;
        StartedChain chain = horizon == 0
                ? StartedChain.of(model, initial, INSTANT, Math.min(allowance, INSTANT_ALLOWANCE), limits)
                : StartedChain.of(model, initial, horizon, allowance, limits);
        return new Scenario(chain, initial.level(), model.room());
    }

    /** Refuses a chain that is too large for a transform. */
    public void requireDense(PhaseLimits limits) {
        limits.requireDense(size(), "Ask for earlier times, or use fewer sources, servers or customers.");
    }

    public StartedChain chain() {
        return chain;
    }

    public int size() {
        return chain.phases().size();
    }

    public SparseMatrix rates() {
        return chain.phases().rates();
    }

    public double[] netRates() {
        return netRates;
    }

    /** λ, the largest rate at which a phase is left. */
    public double fastestMove() {
        return fastestMove;
    }

    /** The most moves into or out of any one phase. */
    public int mostNeighbours() {
        return mostNeighbours;
    }

    public double startLevel() {
        return startLevel;
    }

    /** Infinite if the buffer has no limit. */
    public double bufferSize() {
        return bufferSize;
    }

    public List<Drift> drifts() {
        return drifts;
    }

    /** The speeds at which the level can leave its start, in rising order. A boundary there turns some into 0. */
    public List<Drift> edges() {
        return edges;
    }

    /** For how long the level can reach no boundary but one at which it starts. */
    public double timeToBoundary() {
        double falling = -lowest().rate();
        double rising = highest().rate();
        return Math.min(
                falling > 0 ? startLevel / falling : Double.POSITIVE_INFINITY,
                rising > 0 ? (bufferSize - startLevel) / rising : Double.POSITIVE_INFINITY);
    }

    /** Whether the buffer can be both above a level and not, at a time. */
    public boolean isOpen(double time, double level) {
        return canBeAbove(time, level) && !lowest().isAbove(startLevel, time, level);
    }

    /** The tail at a level: none of the source's probability, all of it, or else what a method computes. */
    public Ordinate tail(double time, double level, Ordinate source, Supplier<Ordinate> computed) {
        if (isOpen(time, level)) {
            return computed.get();
        }
        double[] certain = canBeAbove(time, level) ? source.parts().clone() : new double[source.parts().length];
        certain[0] = Math.rint(certain[0]);
        return new Ordinate(certain, 0);
    }

    /** Whether any fluid can be lost by a time. */
    public boolean canOverflow(double time) {
        return time * fastestFilling() > bufferSize - startLevel;
    }

    /** The amount against which a mean or a loss is judged: the backlog, or the most that one short stay adds. */
    public double levelScale(double time) {
        double scale = Math.max(startLevel, fastestFilling() * Math.min(2 * time, 1 / fastestMove));
        return bufferSize > 0 ? Math.min(bufferSize, scale) : scale;
    }

    /** A value of the level's mean, brought within the buffer. */
    public double withinBuffer(double level) {
        return Math.max(0, Math.min(bufferSize, level));
    }

    /** A row for each phase: 1, and then whether the phase is of each of some states. */
    public SparseMatrix membership(List<Integer> states) {
        SparseMatrix.Builder membership = SparseMatrix.builder(size(), 1 + states.size());
        for (int phase = 0; phase < size(); phase++) {
            Work.spend(4.0 * states.size());
            membership.add(phase, 0, 1);
            for (int at = 0; at < states.size(); at++) {
                membership.add(phase, 1 + at, chain.phases().get(phase).state() == states.get(at) ? 1 : 0);
            }
        }
        return membership.build();
    }

    public long bytes() {
        return chain.bytes() + 32L * size() + 80L * drifts.size();
    }

    private static int longestRow(SparseMatrix matrix) {
        return IntStream.range(0, matrix.rows())
                .map(row -> matrix.start(row + 1) - matrix.start(row))
                .max()
                .orElse(0);
    }

    private boolean canBeAbove(double time, double level) {
        return level < bufferSize && highest().isAbove(startLevel, time, level);
    }

    private double fastestFilling() {
        return Math.max(0, drifts.get(drifts.size() - 1).rate());
    }

    private Drift lowest() {
        return edges.get(0);
    }

    private Drift highest() {
        return edges.get(edges.size() - 1);
    }
}
