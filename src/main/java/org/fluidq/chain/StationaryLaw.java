package org.fluidq.chain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.core.Sum;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.Scaled;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.GthFactors;
import org.fluidq.numerics.matrix.Matrices;

/** Finds the long-run law, π, of a finite chain, with every probability to its own relative precision. */
public final class StationaryLaw {

    /** A chain with at least so many phases, and this share of all possible moves, is eliminated in dense blocks. */
    private static final int LEAST_DENSE = 64;

    private static final double DENSE_SHARE = 0.15;
    private static final int DENSE_COPIES = 4;
    private static final double WIDEST_RATIO = 1e150;

    private StationaryLaw() {}

    /** π for the rates of an irreducible chain. */
    public static double[] probabilities(SparseMatrix rates) {
        return values(ofIrreducible(rates));
    }

    /** The chain on the one closed class of these phases. Those that it leaves for good are dropped. */
    static Chain of(Phases phases) {
        List<int[]> closed = Graphs.closedClasses(phases.rates());
        if (closed.size() > 1) {
            throw new Refusal(
                    Refusal.Reason.REDUCIBLE,
                    "The source has more than one closed class, so its long run depends on where it starts: one holds "
                            + name(phases, closed.get(0)[0], closed.get(1)[0]) + " and another "
                            + name(phases, closed.get(1)[0], closed.get(0)[0]) + ". Add a transition that joins them.");
        }
        Phases recurrent = closed.get(0).length == phases.size() ? phases : phases.select(closed.get(0));
        return new Chain(recurrent, ofIrreducible(recurrent.rates()), 0);
    }

    /** A phase's state, and its place within the state if the other phase shares it. */
    private static String name(Phases phases, int phase, int other) {
        int state = phases.get(phase).state();
        long place = phases.list().subList(0, phase).stream()
                .filter(earlier -> earlier.state() == state)
                .count();
        return (phases.get(other).state() == state ? "phase " + place + " of state " : "state ") + state;
    }

    public static List<Scaled> ofIrreducible(SparseMatrix rates) {
        int[] order = Graphs.farthestFirst(rates, 0);
        SparseMatrix ordered = rates.select(order, order);
        boolean dense = order.length >= LEAST_DENSE && rates.entries() >= DENSE_SHARE * order.length * order.length;
        List<Scaled> weights = (dense ? Work.briefly(() -> byDenseFactors(ordered)) : Optional.<List<Scaled>>empty())
                .orElseGet(() -> StateReduction.stationaryWeights(ordered));
        Scaled[] inPlace = new Scaled[order.length];
        for (int at = 0; at < order.length; at++) {
            inPlace[order[at]] = weights.get(at);
        }
        return normalized(Arrays.asList(inPlace));
    }

    /** The time in each phase for a unit of it in the last. Empty if those are too far apart for plain doubles. */
    private static Optional<List<Scaled>> byDenseFactors(SparseMatrix rates) {
        int last = rates.rows() - 1;
        Work.reserve((double) DENSE_COPIES * Double.BYTES * last * last);
        DMatrixRMaj all = rates.toDense();
        GthFactors others = GthFactors.of(all, Matrices.block(all, 0, last, last, 1).data);
        double[] weights = Arrays.copyOf(others.solveRow(Matrices.block(all, last, 0, 1, last).data), last + 1);
        weights[last] = 1;
        return Arrays.stream(weights).allMatch(weight -> weight > 1 / WIDEST_RATIO && weight < WIDEST_RATIO)
                ? Optional.of(Arrays.stream(weights).mapToObj(Scaled.ONE::times).toList())
                : Optional.empty();
    }

    static List<Scaled> normalized(List<Scaled> weights) {
        Scaled largest = weights.stream()
                .filter(weight -> !weight.isZero())
                .max(Comparator.comparingLong(Scaled::exponent))
                .orElseThrow();
        Scaled unit = new Scaled(1, largest.exponent());
        Sum sum = Sum.create();
        weights.forEach(weight -> sum.add(weight.over(unit).value()));
        Scaled total = unit.times(sum.getAsDouble());
        return weights.stream().map(weight -> weight.over(total)).toList();
    }

    static double[] values(List<Scaled> law) {
        return Vectors.of(law, Scaled::value);
    }
}
