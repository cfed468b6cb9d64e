package org.fluidq.solver.timedependent;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fluidq.chain.started.StartedChain;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/** A buffer with its source and its start, and what can be said of the level without solving anything. */
final class Scenario {

    private static final Drift HELD = new Drift(0, 0, List.of());

    private final StartedChain chain;
    private final double startLevel;
    private final double bufferSize;
    private final List<Drift> drifts;
    private final List<Drift> edges = new ArrayList<>();
    private final double[] netRates;
    private final double fastestMove;
    private final int mostNeighbours;

    /** The buffer's size is infinite if it has no limit. */
    Scenario(StartedChain chain, double startLevel, double bufferSize) {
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

    StartedChain chain() {
        return chain;
    }

    int size() {
        return chain.phases().size();
    }

    SparseMatrix rates() {
        return chain.phases().rates();
    }

    double[] netRates() {
        return netRates;
    }

    /** λ, the largest rate at which a phase is left. */
    double fastestMove() {
        return fastestMove;
    }

    /** The most moves into or out of any one phase. */
    int mostNeighbours() {
        return mostNeighbours;
    }

    double startLevel() {
        return startLevel;
    }

    double bufferSize() {
        return bufferSize;
    }

    List<Drift> drifts() {
        return drifts;
    }

    /** The speeds at which the level can leave its start, in rising order. A boundary there turns some into 0. */
    List<Drift> edges() {
        return edges;
    }

    /** For how long the level can reach no boundary but one at which it starts. */
    double timeToBoundary() {
        double falling = -lowest().rate();
        double rising = highest().rate();
        return Math.min(
                falling > 0 ? startLevel / falling : Double.POSITIVE_INFINITY,
                rising > 0 ? (bufferSize - startLevel) / rising : Double.POSITIVE_INFINITY);
    }

    /** Whether the buffer can be both above a level and not, at a time. */
    boolean isOpen(double time, double level) {
        return canBeAbove(time, level) && !lowest().isAbove(startLevel, time, level);
    }

    /** The tail at a level: none of the source's probability, all of it, or else what a method computes. */
    Reading tail(double time, double level, Reading source, Supplier<Reading> computed) {
        if (isOpen(time, level)) {
            return computed.get();
        }
        double[] certain = canBeAbove(time, level) ? source.values().clone() : new double[source.values().length];
        certain[0] = Math.rint(certain[0]);
        return Reading.exactly(certain);
    }

    /** The size of level against which a mean is judged: the backlog, or the most that one short stay adds. */
    double levelScale(double horizon) {
        double stay = highest().rate() * Math.min(horizon, 1 / fastestMove);
        return Math.min(bufferSize, Math.max(startLevel, stay));
    }

    /** A value of the level's mean, brought within the buffer. */
    double withinBuffer(double level) {
        return Math.max(0, Math.min(bufferSize, level));
    }

    /** A row for each phase: 1, and then whether the phase is of each of some states. */
    SparseMatrix membership(List<Integer> states) {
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

    long bytes() {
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

    private Drift lowest() {
        return edges.get(0);
    }

    private Drift highest() {
        return edges.get(edges.size() - 1);
    }
}
