package org.fluidq.chain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.core.Sum;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.Scaled;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;

/** Finds the long-run law, π, of a finite chain, with every probability to its own relative precision. */
public final class StationaryLaw {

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
        List<Scaled> weights = StateReduction.stationaryWeights(rates.select(order, order));
        Scaled[] inPlace = new Scaled[order.length];
        for (int at = 0; at < order.length; at++) {
            inPlace[order[at]] = weights.get(at);
        }
        return normalized(Arrays.asList(inPlace));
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
        return law.stream().mapToDouble(Scaled::value).toArray();
    }
}
